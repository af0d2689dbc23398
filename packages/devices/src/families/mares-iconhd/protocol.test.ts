import { toHex } from "@dive/core/text";
import { expect, test } from "vitest";
import { ByteWriter, concatBytes } from "../../backend/index.js";
import { createEmulator, generateDives } from "../../emulator/index.js";
import { downloadFrom } from "../../testing/download.testing.js";
import { findModel, openDevice } from "../../vendors/mares.js";

const puck = findModel("Puck Pro");
const sirius = findModel("Sirius");
const dives = generateDives(puck, 3);
const RING = { begin: 0xa000, end: 0x40000 };

/** A small memory with dives, newest first, written on from the ring's start. */
function imageOf(held, pointerAddress = 0x3001) {
  const memory = new ByteWriter(RING.end, 0xff);
  const log = concatBytes(held.toReversed());
  const addressOf = (offset) => RING.begin + (offset % (RING.end - RING.begin));
  for (let offset = 0; offset < log.length; offset++) memory.data[addressOf(offset)] = log[offset];
  return { memory: memory.u32le(pointerAddress, addressOf(log.length)).data };
}

/** Downloads, and lists the host's writes and the sizes of its reads. */
async function callsOf(model, options) {
  const emulator = createEmulator(model, options);
  const calls = [];
  const note = (text, result) => calls.push(text) && result;
  const device = await openDevice(model, {
    ...emulator,
    write: (data) => note(toHex(data), emulator.write(data)),
    read: (size) => note(size, emulator.read(size)),
  });
  for await (const _ of device.download());
  return calls;
}

test("a download reads only the dives it needs, not a whole dump", async () => {
  const all = await downloadFrom(puck, { dives });
  expect(all.traffic.bytesRead).toBeLessThan(concatBytes(dives).length + 1000);
  const none = await downloadFrom(puck, { dives }, { stopAt: all.fingerprints[0] });
  // Version, serial number, two write pointers and one block.
  expect(none.traffic.requests).toBe(5);
});

test("blocks are counted back from the write pointer, and the last starts at the ring's start", async () => {
  const dive = dives[1];
  const calls = await callsOf(puck, { image: imageOf([dive]) });
  const addresses = calls
    .filter((call) => /^.{8}00010000$/.test(call))
    .map((hex) => Buffer.from(hex, "hex").readUInt32LE());
  expect(addresses.slice(0, 2)).toEqual([RING.begin + dive.length - 256, RING.begin + dive.length - 512]);
  expect(addresses.slice(-2)).toEqual([RING.begin, RING.end - 256]);
});

test("the model comes from the version answer, and a name matches only whole", async () => {
  const detected = async (named, actual) =>
    (await openDevice(findModel(named), createEmulator(findModel(actual), { dives: 0 }))).info;
  expect(await detected("Puck Pro", "Puck 2")).toMatchObject({
    model: { product: "Puck 2" },
    firmware: "01.02.00",
  });
  expect((await detected("Smart", "Smart Air")).model.product).toBe("Smart Air");
  expect((await detected("Puck Pro +", "Puck Pro")).model.product).toBe("Puck Pro +");
  expect(await detected("Puck 4", "Puck Pro EZ")).toMatchObject({
    model: { product: "Puck Pro EZ" },
    serial: "49321",
  });
});

test("an unknown name keeps the model that the user chose", async () => {
  const emulator = createEmulator(puck, { dives: 0 });
  const read = async (size) =>
    size === 141 ? (await emulator.read(size)).with(0x46, 0x58) : emulator.read(size);
  expect((await openDevice(findModel("Matrix"), { ...emulator, read })).info.model.product).toBe("Matrix");
});

test("on serial the payload waits for AA, and through the BLE adapter it does not", async () => {
  const serialRequest = async (transport) => (await callsOf(puck, { transport, dives: 0 })).slice(3, 7);
  expect(await serialRequest("serial")).toEqual(["e742", 1, "0c00000004000000", 5]);
  expect(await serialRequest("ble")).toEqual(["e742", "0c00000004000000", 1, 5]);
});

test("stray bytes before AA are skipped, but not for ever", async () => {
  const withNoise = (count) => {
    const emulator = createEmulator(puck, { dives: 0 });
    let left = count;
    return { ...emulator, read: async (size) => (left-- > 0 ? Uint8Array.of(0) : emulator.read(size)) };
  };
  const stream = withNoise(20);
  await openDevice(puck, stream);
  expect(stream.traffic().requests).toBe(2);
  await expect(openDevice(puck, withNoise(Number.POSITIVE_INFINITY))).rejects.toThrow(/bytes of noise/);
});

test("a Quad that ignores the flash size command has the small memory", async () => {
  const device = await openDevice(
    findModel("Quad"),
    createEmulator(findModel("Quad"), { image: imageOf(dives) }),
  );
  expect((await device.dump()).memory.length).toBe(0x40000);
});

test.each([0x2001, 0x3001])("the write pointer is found at address %i", async (address) => {
  expect((await downloadFrom(puck, { image: imageOf(dives, address) })).hex).toEqual(dives.map(toHex));
});

test("erased pointers are a new computer, while one outside the ring is an error", async () => {
  const memory = new ByteWriter(RING.end, 0xff);
  expect(await downloadFrom(puck, { image: { memory: memory.data } })).toMatchObject({
    thrown: undefined,
    hex: [],
  });
  const { thrown } = await downloadFrom(puck, { image: { memory: memory.u32le(0x3001, RING.end).data } });
  expect(thrown.message).toMatch(/ends at 40000, outside/);
});

test("a dive that crosses the ring's end is joined, and the partly overwritten oldest one ends the log", async () => {
  const many = Array.from({ length: 200 }, (_, index) => dives[0].with(-0x5c + 14, index));
  const fitting = Math.floor((RING.end - RING.begin) / dives[0].length);
  expect(fitting).toBeLessThan(many.length);
  const { hex, errors, thrown } = await downloadFrom(puck, { image: imageOf(many) });
  expect({ errors, thrown }).toEqual({ errors: [], thrown: undefined });
  expect(hex).toEqual(many.slice(0, fitting).map(toHex));
});

test.each([
  ["length", 2],
  ["sample count", -0x5c + 3],
])("a dive with a damaged %s is reported and hides no older one", async (_, at) => {
  const { hex, errors } = await downloadFrom(puck, { dives: dives.with(1, dives[1].with(at, 0x70)) });
  expect(hex).toEqual([dives[0], dives[2]].map(toHex));
  expect(errors).toMatchObject([{ code: "format", message: expect.stringMatching(/2025-05-03T14:15/) }]);
});

test("a footer that has lost its date and its count is reported and hides no older dive", async () => {
  const held = dives.with(1, dives[1].slice().fill(0x70, -0x5c + 2));
  const download = await downloadFrom(puck, { image: imageOf(held) });
  expect(download).toMatchObject({ hex: [dives[0], dives[2]].map(toHex), errors: [{ code: "format" }] });
});

test("a log that does not end with a dive never reads as no dives", async () => {
  const download = await downloadFrom(puck, { image: imageOf([new Uint8Array(200).fill(0x70), ...dives]) });
  expect(download.errors).toMatchObject([{ code: "format" }]);
});

test.each([0x01, 0x40])("a sample count garbled by %i on the way is read again", async (bit) => {
  const emulator = createEmulator(puck, { dives });
  let isFirstBlock = true;
  async function read(size) {
    const answer = await emulator.read(size);
    if (size !== 257 || !isFirstBlock) return answer;
    isFirstBlock = false;
    return answer.with(256 - 0x5c + 3, answer[256 - 0x5c + 3] ^ bit);
  }
  const results = [];
  for await (const { raw } of (await openDevice(puck, { ...emulator, read })).download())
    results.push(raw.data);
  expect(results.map(toHex)).toEqual(dives.map(toHex));
});

test.each([puck, sirius])("a dive that the $product refuses costs no other", async (model) => {
  const { hex, errors } = await downloadFrom(model, { dives: 3, faults: [{ kind: "refuse-dive", at: 1 }] });
  expect(hex).toEqual(generateDives(model, 3).toSpliced(1, 1).map(toHex));
  expect(errors).toMatchObject([{ code: "timeout" }]);
});

test("segments on packet BLE may be shorter than the limit", async () => {
  const emulator = createEmulator(sirius, { dives: 1 });
  const sizes = [];
  const readPacket = () => emulator.readPacket().then((packet) => sizes.push(packet.length) && packet);
  const { value } = await (await openDevice(sirius, { ...emulator, readPacket })).download().next();
  expect(toHex(value.raw.data)).toBe(toHex(generateDives(sirius, 1)[0]));
  expect(sizes.slice(11, 15)).toEqual([244, 203, 244, 203]);
});

test("a repeated segment request does not duplicate data", async () => {
  const clean = await downloadFrom(sirius, { dives: 1 });
  const faulty = await downloadFrom(sirius, { dives: 1, faults: [{ kind: "drop", at: 20 }] });
  expect(faulty.hex).toEqual(clean.hex);
  expect(faulty.traffic.requests).toBe(clean.traffic.requests + 1);
});
