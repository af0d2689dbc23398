import { toHex } from "@dive/core/text";
import { expect, test } from "vitest";
import { createEmulator, generateDives } from "../../emulator/index.js";
import { connect, downloadFrom } from "../../testing/download.testing.js";
import { findModel, openDevice } from "../../vendors/suunto.js";
import { frame } from "./commands.js";
import { buildMemory } from "./emulation/build-memory.js";
import { D9_MODELS } from "./models.js";

const d9 = findModel("D9");
const dives = generateDives(d9, 5);
const hexOf = (...indexes) => indexes.map((index) => toHex(dives[index]));

/** `change` gets a function that stores a word, and the addresses of the records. */
function downloadChanged(change) {
  const { bytes, addresses } = buildMemory(D9_MODELS[0], dives);
  change((address, word) => new DataView(bytes.buffer).setUint16(address, word, true), addresses);
  return downloadFrom(d9, { image: { memory: bytes } });
}

test("a frame ends with the XOR of its bytes", () => {
  expect([frame(0x0f), frame(0x05, [0x01, 0x90, 0x08])].map(toHex)).toEqual(["0f00000f", "0500030190089f"]);
});

test("the D4f is model 0x20", async () => {
  const { device } = await connect(findModel("D4f"));
  expect(device.info).toMatchObject({ model: { model: 0x20 }, serial: "04510782", firmware: "1.5.4" });
});

test.each([
  ["D9", "DX", 115_200],
  ["D4f", "D6", 9600],
])("both baud rates are probed, so a %s turns out to be a %s", async (named, actual, baudRate) => {
  const emulator = createEmulator(findModel(actual), { dives: 1 });
  const device = await openDevice(findModel(named), emulator);
  expect(emulator.line().settings).toEqual({ baudRate });
  const { value } = await device.download().next();
  expect(value.dive).toMatchObject({ start: "2025-05-03T09:12:00", computer: { product: actual } });
});

test("DTR is on, and RTS is off for a write and on for the answer", async () => {
  const emulator = createEmulator(d9);
  const steps = [];
  const noting =
    (name) =>
    (...args) => {
      steps.push([name, emulator.line().dtr, emulator.line().rts]);
      return emulator[name](...args);
    };
  await openDevice(d9, { ...emulator, write: noting("write"), read: noting("read") });
  expect(steps.slice(0, 3)).toEqual([
    ["write", true, false],
    ["read", true, false],
    ["read", true, true],
  ]);
});

test.each(["setDtr", "setRts"])("the device is silent without %s", async (name) => {
  const stream = { ...createEmulator(d9), [name]: async () => {} };
  await expect(openDevice(d9, stream)).rejects.toThrow(/version request at 9600 or 115200 baud/);
});

test("the echo of each command is checked", async () => {
  const faults = [{ kind: "corrupt", at: 2, count: Number.POSITIVE_INFINITY }];
  await expect(connect(d9, { faults })).rejects.toThrow(/the cable's echo/);
});

test("a record may wrap round the ring's end at any byte", async () => {
  for (let size = 1470; size <= 1497; size++) {
    const pair = [dives[0].subarray(0, 130), new Uint8Array(size).fill(1)];
    expect((await downloadFrom(d9, { dives: pair })).hex).toEqual(pair.map(toHex));
  }
});

test("a full ring is not an empty one", async () => {
  const pair = [new Uint8Array(16_000).fill(2), new Uint8Array(0x7ffe - 0x19a - 16_008).fill(1)];
  expect((await downloadFrom(d9, { dives: pair })).hex).toEqual(pair.map(toHex));
});

test("a dive whose start is all zeros ends nothing", async () => {
  const undated = [dives[0].slice().fill(0, 0x11, 0x18), dives[1]];
  expect((await downloadFrom(d9, { dives: undated })).hex).toEqual(undated.map(toHex));
});

test("an unfinished dive does not hide older ones", async () => {
  const download = await downloadChanged((store, addresses) => store(addresses[1] + 2, addresses[1]));
  expect(download.hex).toEqual(hexOf(0, 2, 3, 4));
  expect(download.errors).toMatchObject([{ message: expect.stringContaining("unfinished") }]);
});

test.each([
  ["the oldest dive", () => 0x196],
  ["the newest dive", () => 0x190],
  ["a previous dive", (addresses) => addresses[1]],
])("a bad pointer to %s loses no dive", async (_, place) => {
  const download = await downloadChanged((store, addresses) => store(place(addresses), 0xffff));
  expect(download).toMatchObject({ thrown: undefined, errors: [], hex: hexOf(0, 1, 2, 3, 4) });
});

test("a record with a wrong end costs no other dive", async () => {
  const download = await downloadChanged((store, addresses) => store(addresses[2] + 2, addresses[2] + 50));
  expect(download).toMatchObject({ errors: [{ code: "format" }], hex: hexOf(0, 1, 3, 4) });
});

test("a head outside the ring never reads as no dives", async () => {
  expect((await downloadChanged((store) => store(0x194, 0))).thrown).toMatchObject({ code: "format" });
});

test("a dive that cannot be read costs no other", async () => {
  const download = await downloadFrom(d9, { dives, faults: [{ kind: "refuse-dive", at: 1 }] });
  expect(download).toMatchObject({ errors: [{ code: "timeout" }], hex: hexOf(0, 2, 3, 4) });
});
