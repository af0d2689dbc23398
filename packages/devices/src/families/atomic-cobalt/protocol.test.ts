import { toHex } from "@dive/core/text";
import { createMemoryPair } from "@dive/iostream";
import { expect, test } from "vitest";
import { concatBytes } from "../../backend/bytes/byte-arrays.js";
import { createEmulator, generateDives } from "../../emulator/index.js";
import { likelyModels } from "../../models/likely-models.js";
import { connect, downloadFrom } from "../../testing/download.testing.js";
import { findModel, models, openDevice } from "../../vendors/atomic.js";

const cobalt = findModel("Cobalt");
const dives = generateDives(cobalt, 4);
const allBut = (index) => dives.toSpliced(index, 1).map(toHex);

/** Downloads while `change` may alter each transfer, and notes the control requests. */
async function watch(change = (transfer) => transfer) {
  const stream = createEmulator(cobalt, { dives });
  const setups = [];
  const controlOut = (setup, ...rest) => {
    setups.push(setup);
    return stream.usb.controlOut(setup, ...rest);
  };
  const readPacket = async (options) => change(await stream.readPacket(options));
  const device = await openDevice(cobalt, { ...stream, readPacket, usb: { ...stream.usb, controlOut } });
  const results = [];
  for await (const { raw, error } of device.download()) results.push(error?.code ?? toHex(raw.data));
  return { setups, results, traffic: stream.traffic() };
}

test("both models are USB 0471:0888, and the version answer tells which it is", async () => {
  expect(likelyModels(models, { vendorId: 0x0471, productId: 0x0888 })).toHaveLength(2);
  const model = findModel("Cobalt 2");
  const { info } = await openDevice(cobalt, createEmulator(model, { dives: 0 }));
  expect(info).toEqual({ model, serial: "1042-0317", firmware: "1.17" });
});

test("commands are the vendor control requests 0x01, 0x09 and 0x0A, and nothing is written in bulk", async () => {
  const { setups, traffic } = await watch();
  const common = { requestType: "vendor", recipient: "device", value: 0, index: 0 };
  expect(setups).toEqual([1, 9, 10, 10, 10, 10].map((request) => ({ ...common, request })));
  expect(traffic.bytesWritten).toBe(0);
});

test("a stream without control requests is refused by name", async () => {
  const { host } = createMemoryPair({ transport: "serial" });
  await expect(openDevice(cobalt, host)).rejects.toThrow('lacks the "usb" capability');
});

test("a short version answer is an error", async () => {
  await expect(watch(() => Uint8Array.of(1, 1, 0))).rejects.toMatchObject({ code: "protocol" });
});

test("a dive whose answer is a multiple of 8,192 bytes ends with silence", async () => {
  const padded = [8192, 16_384, 8192 + 64].map((size) =>
    concatBytes([dives[3], new Uint8Array(size - 2 - dives[3].length)]),
  );
  expect((await downloadFrom(cobalt, { dives: padded })).hex).toEqual(padded.map(toHex));
});

test("a dive with a lasting bad checksum is reported and hides no older one", async () => {
  const isSecond = (transfer) => toHex(transfer.subarray(20, 26)) === toHex(dives[1].subarray(20, 26));
  const { results } = await watch((transfer) => (isSecond(transfer) ? transfer.with(0, 1) : transfer));
  expect(results).toEqual(dives.map(toHex).with(1, "protocol"));
});

test.each([0, 1, 3])(
  "a dive that is never sent, here number %i from the newest, costs no other",
  async (at) => {
    const download = await downloadFrom(cobalt, { dives, faults: [{ kind: "refuse-dive", at }] });
    expect(download).toMatchObject({ thrown: undefined, hex: allBut(at), errors: [{ code: "timeout" }] });
  },
);

test("a refused first request is never followed by a bare request for the next dive", async () => {
  const download = await downloadFrom(cobalt, { dives, faults: [{ kind: "refuse", at: 1, count: 4 }] });
  expect(download).toMatchObject({ thrown: undefined, hex: allBut(0), errors: [{ code: "refused" }] });
});

test("a device that refuses every dive ends the download with an error", async () => {
  const faults = [{ kind: "refuse", at: 1, count: Number.POSITIVE_INFINITY }];
  expect((await downloadFrom(cobalt, { dives, faults })).thrown).toMatchObject({ code: "refused" });
});

test("a dive shorter than its header is kept as raw bytes and costs no other", async () => {
  const held = dives.with(1, dives[1].subarray(0, 100));
  const download = await downloadFrom(cobalt, { dives: held });
  expect(download).toMatchObject({ hex: held.map(toHex), errors: [{ code: "format" }] });
  expect(download.dives).toHaveLength(3);
});

test("a download after an abandoned one starts at the newest dive again", async () => {
  const { device } = await connect(cobalt, { dives });
  for (let round = 0; round < 2; round++) {
    const download = device.download();
    expect((await download.next()).value.raw.data).toEqual(dives[0]);
    await download.return();
  }
});
