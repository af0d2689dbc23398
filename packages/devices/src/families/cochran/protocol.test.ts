import { toHex } from "@dive/core/text";
import { expect, test } from "vitest";
import { concatBytes } from "../../backend/bytes/byte-arrays.js";
import { ByteWriter } from "../../backend/bytes/byte-writer.js";
import { ringAdvance } from "../../backend/ring-buffer.js";
import { createEmulator, generateDives } from "../../emulator/index.js";
import { connect, downloadFrom } from "../../testing/download.testing.js";
import { findModel, openDevice } from "../../vendors/cochran.js";
import { readMemory, readOnce, wake } from "./commands.js";
import { buildImage, encodeConfiguration } from "./emulation/build-image.js";
import { COCHRAN_MODELS, SLOW_READ } from "./models.js";

const [tm, commander, emc] = ["Commander TM", "Commander II", "EMC-14"].map(findModel);
const specOf = ({ product }) => COCHRAN_MODELS.find((spec) => spec.product === product);
const { layout } = specOf(commander);

/** A Commander II's dive whose profile lies so many bytes into the ring. */
function diveAt(number, offset, size) {
  const pointer = (bytes) => ringAdvance(layout.ring, layout.ring.begin, offset + bytes);
  const entry = new ByteWriter(256).u16le(0, number).u16le(70, number - 1);
  entry.u32le(30, pointer(0)).u32le(6, pointer(0)).u32le(128, pointer(size));
  return concatBytes([entry.data, new Uint8Array(size).map((_, index) => (index + number) % 64)]);
}

/** The commands of a whole download, each with the baud rate at which its answer was read. */
async function commandsOf(model, dives = 1) {
  const emulator = createEmulator(model, { dives });
  const commands = [];
  let command = "";
  const write = (data) => {
    command += toHex(data);
    return emulator.write(data);
  };
  const read = (size) => {
    if (command) commands.push(`${command} at ${emulator.line().settings.baudRate}`);
    command = "";
    return emulator.read(size);
  };
  const device = await openDevice(model, { ...emulator, write, read });
  for await (const { error } of device.download()) expect(error).toBeUndefined();
  return commands;
}

test("the device is woken by a break at 9600 8N2, and stale heartbeats are discarded", async () => {
  const stream = createEmulator(emc, { dives: 0 });
  for (const on of [true, false]) await stream.setBreak(on);
  expect(await stream.poll(2000)).toBe(true);
  expect((await openDevice(emc, stream)).info.serial).toBe("102020");
  expect(stream.line()).toMatchObject({ breaks: 2, settings: { baudRate: 9600, stopBits: 2 } });
});

test("commands are sent byte by byte, since one sent at once is ignored", async () => {
  const stream = createEmulator(emc, { dives: 0 });
  await wake(stream);
  await stream.write(Uint8Array.of(0x05, 0x9d, 0xff, 0x00, 0x43, 0x00));
  expect(await stream.poll(2000)).toBe(false);
  await wake(stream);
  expect(await readOnce(stream, SLOW_READ, 0xff9d, 3)).toEqual(new TextEncoder().encode("(C)"));
});

test("the identification is looked for at 0xFF9D, then at 0x7FBD, and names the true model", async () => {
  expect((await commandsOf(commander, 0)).slice(0, 2)).toEqual([
    "059dff004300 at 9600",
    "05bd7f004300 at 9600",
  ]);
  const device = await openDevice(emc, createEmulator(tm, { dives: 0 }));
  expect(device.info).toEqual({ model: tm, serial: "102020", firmware: "05/25/07 11:00 AM" });
});

test("an unknown model code is unsupported", async () => {
  const image = buildImage(specOf(emc), []);
  const { thrown } = await downloadFrom(emc, { image: { ...image, id: image.id.with(0x3d, 0x39) } });
  expect(thrown).toMatchObject({ code: "unsupported", message: expect.stringContaining("393330") });
});

test("the configuration's size gives its pages, and the TM takes a bare 96", async () => {
  expect((await commandsOf(emc, 0)).slice(1)).toEqual(["9600 at 9600", "9601 at 9600"]);
  expect((await commandsOf(tm, 0)).slice(2)).toEqual(["96 at 9600"]);
});

test.each([
  [tm, "050000015a00 at 9600"],
  [commander, "1500000000010004 at 115200"],
  [emc, "15000000000002000005 at 850000"],
])("each model gets its own read command and data rate (%#)", async (model, logRequest) => {
  expect(await commandsOf(model)).toContain(logRequest);
});

test("a read of 0 bytes would return 32 KB, and is never sent", async () => {
  const stream = createEmulator(tm, { dives: 0 });
  expect(await readMemory(stream, SLOW_READ, 0x10000, 0)).toHaveLength(0);
  expect(stream.traffic().bytesWritten).toBe(0);
  await wake(stream);
  await readOnce(stream, SLOW_READ, 0x10000, 0);
  await stream.sleep(100);
  expect(stream.traffic().bytesRead).toBe(1 + 0x8000);
});

test("a read too large for its size field is split", async () => {
  const memory = new Uint8Array(0x10000).map((_, index) => index % 251);
  const stream = createEmulator(tm, { image: { ...buildImage(specOf(tm), []), memory } });
  expect(toHex(await readMemory(stream, SLOW_READ, 0x10000, 0x10000))).toBe(toHex(memory));
  expect(stream.traffic().requests).toBe(2);
});

test.each([0, 2, 4, 5])("request %i is repeated from the wake when it times out", async (at) => {
  const dives = [diveAt(1, 0, 100)];
  const { hex } = await downloadFrom(commander, { dives, faults: [{ kind: "refuse", at }] });
  expect(hex).toEqual(dives.map(toHex));
});

test("the TM's memory ends at 0x018000", async () => {
  const { device } = await connect(tm, { dives: 1 });
  const sizes = Object.entries(await device.dump()).map(([part, { length }]) => [part, length]);
  expect(Object.fromEntries(sizes)).toEqual({ memory: 0x8000, id: 0x43, config0: 512 });
});

test("noise in a TM's log costs no sound dive, newer or older, and is reported with the first download", async () => {
  const image = buildImage(specOf(tm), generateDives(tm, 4));
  image.memory.fill(0x5a, 90, 3 * 90);
  const { dives, errors, fingerprints } = await downloadFrom(tm, { image });
  expect(dives.map(({ number }) => number)).toEqual([4, 1]);
  expect(errors).toMatchObject([{ code: "format", message: expect.stringMatching(/^2 entries/) }]);
  expect((await downloadFrom(tm, { image }, { known: new Set(fingerprints) })).errors).toEqual([]);
});

test("noise in place of a dive that is newer than all known ones is reported", async () => {
  const image = buildImage(specOf(tm), generateDives(tm, 3));
  const known = new Set((await downloadFrom(tm, { image })).fingerprints.slice(1));
  image.memory.fill(0x5a, 2 * 90, 3 * 90);
  expect((await downloadFrom(tm, { image }, { known })).errors).toMatchObject([{ code: "format" }]);
});

test("an unfinished dive is delivered, up to the next dive or the write pointer", async () => {
  const dives = [diveAt(3, 500, 80), diveAt(2, 300, 200), diveAt(1, 0, 100)];
  for (const dive of dives.slice(0, 2)) dive.fill(0xff, 128, 256);
  expect((await downloadFrom(commander, { dives })).hex).toEqual(dives.map(toHex));
});

test("a dive whose profile is overwritten, or erased ahead of the writer, keeps its summary", async () => {
  const ringSize = layout.ring.end - layout.ring.begin;
  const image = buildImage(specOf(commander), [
    diveAt(3, 0x3000, 100),
    diveAt(2, 0x2000, 100),
    diveAt(1, 0, 100),
  ]);
  // The newest dive now ends just short of the oldest one.
  image.memory.set(diveAt(3, ringSize - 0x1100, 0x1000).subarray(0, 256), 512);
  const state = { count: 3, writePointer: layout.ring.end - 0x100 };
  const { raws, dives } = await downloadFrom(commander, {
    image: { ...image, ...encodeConfiguration(layout.configuration, state) },
  });
  expect(raws.map(({ data }) => data.length - 256)).toEqual([0x1000, 100, 0]);
  expect(dives[2]).toMatchObject({ number: 1, samples: [] });
});

test("a profile that crosses the ring's end is joined, and one without bytes shifts no other", async () => {
  const dives = [diveAt(3, 200, 100), diveAt(2, 100, 0), diveAt(1, -50, 120)];
  expect((await downloadFrom(commander, { dives })).hex).toEqual(dives.map(toHex));
});

test.each([512, 515])("a full log still gives all its dives after %i were logged", async (count) => {
  const dives = Array.from({ length: 512 }, (_, index) => diveAt(count - index, (count - index) * 10, 4));
  const image = buildImage(specOf(commander), dives);
  for (const [index, dive] of dives.entries())
    image.memory.set(dive.subarray(0, 256), ((count - 1 - index) % 512) * 256);
  const configuration = encodeConfiguration(layout.configuration, {
    count,
    writePointer: layout.ring.begin + count * 10 + 4,
  });
  expect((await downloadFrom(commander, { image: { ...image, ...configuration } })).hex).toEqual(
    dives.map(toHex),
  );
});

test("neighbouring profiles share one read, and blocks without a wanted dive are left out", async () => {
  const dives = [
    diveAt(4, 200_100, 100),
    diveAt(3, 200_000, 100),
    diveAt(2, 100_000, 100),
    diveAt(1, 0, 100),
  ];
  const { traffic, hex } = await downloadFrom(commander, { dives }, { known: new Set(["020000000000"]) });
  expect(hex).toEqual([dives[0], dives[1], dives[3]].map(toHex));
  // Two identifications, two pages, the log and two blocks; a heartbeat with each of four wakes.
  expect(traffic).toMatchObject({ requests: 7, bytesRead: 2 * 0x43 + 1024 + 4 * 256 + 300 + 4 });
});

test("an emulator refuses more dives than its ring holds", () => {
  expect(() => createEmulator(tm, { dives: 24 })).toThrow(expect.objectContaining({ code: "limit" }));
});
