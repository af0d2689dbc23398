import { toHex } from "@dive/core/text";
import { expect, test } from "vitest";
import { createEmulator, generateDives } from "../../emulator/index.js";
import { connect, downloadFrom } from "../../testing/download.testing.js";
import { findModel, openDevice } from "../../vendors/cressi.js";
import { buildMemory } from "./emulation/build-memory.js";
import { LEONARDO_MODELS } from "./models.js";
import { frame } from "./protocol.js";

const leonardo = findModel("Leonardo");
const text = (bytes) => new TextDecoder().decode(bytes);
const wordAt = (bytes, offset) => bytes[offset] | (bytes[offset + 1] << 8);

/** Dives, newest first, that follow each other from the start of the ring with so many bytes of samples each. */
function chain(...sizes) {
  const address = (used) => 0x1438 + (used % 26_824);
  let used = 0;
  const dives = sizes.map((size, index) => {
    const dive = new Uint8Array(82 + size).fill(index + 1);
    const view = new DataView(dive.buffer);
    view.setUint16(2, address(used), true);
    view.setUint16(4, address(used + 2 + size), true);
    used += size + 4;
    return dive;
  });
  return dives.reverse();
}

function downloadChanged(dives, change) {
  const memory = buildMemory(LEONARDO_MODELS[0], dives);
  change(memory);
  return downloadFrom(leonardo, { image: { memory } });
}

test("frames carry the CRC of their characters", () => {
  expect([frame("12"), frame("!")].map(text)).toEqual(["{123DBA}", "{!D5B3}"]);
});

test("the device needs a DTR pulse with RTS set", async () => {
  const emulator = createEmulator(leonardo);
  const levels = [];
  const setDtr = (on) => {
    levels.push({ dtr: on, rts: emulator.line().rts });
    return emulator.setDtr(on);
  };
  await openDevice(leonardo, { ...emulator, setDtr });
  expect(levels).toEqual([
    { dtr: true, rts: true },
    { dtr: false, rts: true },
  ]);
});

test("the memory names the true model", async () => {
  const device = await openDevice(leonardo, createEmulator(findModel("Drake"), { dives: 1 }));
  expect((await device.download().next()).value.dive.mode).toBe("freedive");
  expect(device.info).toEqual({ model: findModel("Drake"), serial: "108214" });
});

test("the emulator answers a short read", async () => {
  const { stream } = await connect(findModel("Newton"));
  await stream.write(frame("00000001"));
  expect(await stream.read(8)).toEqual(frame("05"));
});

test("a profile may wrap round the end of the memory", async () => {
  const dives = generateDives(leonardo, 2);
  expect(wordAt(dives[0], 4)).toBeLessThan(wordAt(dives[0], 2));
  expect((await downloadFrom(leonardo, { dives })).hex).toEqual(dives.map(toHex));
});

test("a dive whose profile was overwritten keeps its header", async () => {
  const dives = chain(100, 10_000, 10_000, 10_000);
  const download = await downloadFrom(leonardo, { dives });
  expect(download.errors).toEqual([]);
  expect(download.raws.map(({ data }) => data.length)).toEqual([10_082, 10_082, 82, 82]);
});

test("an old dive never gets the samples of a newer one in the very same place", async () => {
  const dives = chain(100, 26_716, 100);
  expect(wordAt(dives[1], 4)).toBe(0x7cfe);
  const { hex } = await downloadFrom(leonardo, { dives });
  expect(hex).toEqual([dives[0], dives[1], dives[2].subarray(0, 82)].map(toHex));
});

test("a logbook pointer just past the last entry means entry 0", async () => {
  const dives = generateDives(leonardo, 1);
  const { hex } = await downloadChanged(dives, (memory) => memory.set([0x38, 0x14], 0x64));
  expect(hex).toEqual(dives.map(toHex));
});

test("a logbook pointer between entries never reads as no dives", async () => {
  const { thrown } = await downloadChanged(chain(100), (memory) => memory.set([0x01, 0x01], 0x64));
  expect(thrown).toMatchObject({ code: "format" });
});

test("a full logbook gives its 60 dives", async () => {
  const dives = chain(...new Array(60).fill(100));
  expect((await downloadFrom(leonardo, { dives })).hex).toEqual(dives.map(toHex));
});

test.each([
  ["a wrong word in the ring", 0x1438 + 104],
  ["an address outside the ring", 0x100 + 82 + 3],
])("%s costs no other dive", async (_, address) => {
  const dives = chain(100, 100, 100);
  const download = await downloadChanged(dives, (memory) => memory.set([0], address));
  expect(download).toMatchObject({ hex: [dives[0], dives[2]].map(toHex), errors: [{ code: "format" }] });
});

test.each([0, 1])("an empty logbook entry, here %i from the newest, hides no older dive", async (age) => {
  const dives = chain(100, 100, 100);
  const download = await downloadChanged(dives, (memory) => {
    const address = wordAt(memory, 0x64) - 82 * age;
    memory.fill(0xff, address, address + 82);
  });
  expect(download.hex).toEqual(dives.toSpliced(age, 1).map(toHex));
});
