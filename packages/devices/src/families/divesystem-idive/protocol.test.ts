import { toHex } from "@dive/core/text";
import { createMemoryPair } from "@dive/iostream";
import { expect, test } from "vitest";
import { createEmulator, generateDives } from "../../emulator/index.js";
import { likelyModels } from "../../models/likely-models.js";
import { connect, downloadFrom, HOST_TIME } from "../../testing/download.testing.js";
import { findModel, models, openDevice } from "../../vendors/ratio.js";

const atom = findModel("ATOM");
const dives = generateDives(atom, 3);

/** A generated dive cut to so many records. */
const shortened = (dive, count) => dive.slice(0, 54 + 64 * count).with(1, count);

test("the Orca and the first iDive are DiveSystem, and later models of the same names are Ratio", () => {
  expect(findModel("Orca").vendor).toBe("DiveSystem");
  expect(findModel("DiveSystem iDive Pro").model).toBe(0x03);
  expect(findModel("Ratio iDive Pro").model).toBe(0x43);
  expect(likelyModels(models, { transport: "ble", name: "RATIO-012345" })[0].vendor).toBe("Ratio");
});

test("the firmware and the true model are part of the device information", async () => {
  const { info } = await openDevice(findModel("iX3M 2 Easy"), createEmulator(atom, { dives: 0 }));
  expect(info).toEqual({ model: atom, firmware: "4.1.26.16", serial: "184096" });
});

test("a frame ends with its CRC, high byte first", async () => {
  const stream = createEmulator(atom, { transport: "ble" });
  await stream.write(Uint8Array.of(0x55, 0x03, 0x79, 0x04, 0x00, 0x36, 0xe8));
  expect(toHex(await stream.read(5))).toBe("5503793015");
});

test.each([0, 1, 3, 4])(
  "APOS4 sends %i records three at a time, and the padding is dropped",
  async (count) => {
    const dive = shortened(dives[0], count);
    const { hex, traffic } = await downloadFrom(atom, { dives: [dive] });
    expect(hex).toEqual([toHex(dive)]);
    expect(traffic.requests).toBe(3 + Math.ceil(count / 3));
  },
);

test("a range refused as not available is an empty logbook", async () => {
  expect(await downloadFrom(atom, { dives: 0 })).toMatchObject({ errors: [], traffic: { requests: 2 } });
});

test("an unreadable dive is reported and costs no other", async () => {
  const { hex, errors } = await downloadFrom(atom, { dives, faults: [{ kind: "refuse-dive", at: 1 }] });
  expect(hex).toEqual([dives[0], dives[2]].map(toHex));
  expect(errors).toMatchObject([
    { code: "format", message: expect.stringMatching(/dive 256 with "unreadable"/) },
  ]);
});

test("a busy device is asked again", async () => {
  const { hex, errors } = await downloadFrom(atom, { dives, faults: [{ kind: "refuse", at: 4, count: 7 }] });
  expect({ hex, errors }).toEqual({ hex: dives.map(toHex), errors: [] });
});

test("a header that comes after it was given up is not taken for the next dive's", async () => {
  const { hex, errors } = await downloadFrom(atom, {
    dives,
    faults: [{ kind: "delay", at: 2, milliseconds: 8000 }],
  });
  expect(hex).toEqual(dives.slice(1).map(toHex));
  expect(errors).toMatchObject([{ code: "timeout" }]);
});

test("a dive whose start is 0 is delivered", async () => {
  const dive = shortened(dives[0], 1).fill(0, 7, 11);
  expect((await downloadFrom(atom, { dives: [dive] })).fingerprints).toEqual(["00000000"]);
});

test("the search for a frame's start is bounded", async () => {
  const { host, device } = createMemoryPair({ transport: "serial" });
  const write = () => device.write(new Uint8Array(2000));
  await expect(openDevice(atom, { ...host, write })).rejects.toThrow(/over 1024 bytes of noise/);
});

test("firmware without a travel zone gets the shorter clock request", async () => {
  const { stream, device } = await connect(findModel("iX3M GPS Easy"), { dives: 0 });
  await device.syncTime({ ...HOST_TIME, utcOffset: -12_600 });
  expect(stream.clock()).toBe("2026-01-15T05:50:30");
  expect(stream.traffic().requests).toBe(3);
});

test("an offset that the device has no zone for is refused", async () => {
  const { device } = await connect(atom, { dives: 0 });
  await expect(device.syncTime({ ...HOST_TIME, utcOffset: -9000 })).rejects.toThrow(
    /no time zone -150 minutes/,
  );
});
