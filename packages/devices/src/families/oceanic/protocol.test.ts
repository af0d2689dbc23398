import { toHex } from "@dive/core/text";
import { describe, expect, test } from "vitest";
import { createEmulator, defineEmulator, generateDives } from "../../emulator/index.js";
import { likelyModels } from "../../models/likely-models.js";
import { connect, downloadFrom } from "../../testing/download.testing.js";
import { findModel, models, openDevice } from "../../vendors/oceanic.js";
import { emulateAtom2 } from "./emulation/atom2-device.js";
import { buildMemory } from "./emulation/build-memory.js";
import { generateDive } from "./emulation/generate-dive.js";
import { ATOM2_MODELS } from "./models/atom2.js";
import { VTPRO_MODELS } from "./models/vtpro.js";

const specOf = (product) => [...ATOM2_MODELS, ...VTPRO_MODELS].find((spec) => spec.product === product);
const ascii = (text) => new TextEncoder().encode(text);
const generated = (model, count) => generateDives(model, count).map(toHex);
const i470 = findModel("Aqualung i470TC");

/** Downloads everything, and gives the raw dives and what the host wrote. */
async function watch(model, options, changes = {}) {
  const emulator = createEmulator(model, options);
  const writes = [];
  const write = (data) => {
    writes.push(toHex(data));
    return emulator.write(data);
  };
  const device = await openDevice(model, { ...emulator, write, ...changes });
  const hex = [];
  for await (const { raw } of device.download()) hex.push(toHex(raw.data));
  await device.close();
  return { writes, hex };
}

/** An emulator of a model whose row has been changed. */
const variantOf = (product, changes) =>
  defineEmulator({
    family: "oceanic_atom2",
    models: [{ ...specOf(product), ...changes }],
    generate: generateDive,
    emulate: emulateAtom2,
  });

/** The number of reads after each handshake. */
function readsPerHandshake(writes) {
  const codes = writes.map((packet) => packet.slice(8, 10)).join(" ");
  return codes
    .split("e5")
    .slice(1)
    .map((run) => run.match(/b[148]/g)?.length ?? 0);
}

test.each([
  ["Atom 2.0", 38_400],
  ["Veo 250", 9600],
  ["VT Pro", 9600],
  ["i770R", 115_200],
])("the cable of the %s is reset by an RTS pulse, at %i baud", async (name, baudRate) => {
  const emulator = createEmulator(findModel(name), { dives: 0 });
  const levels = [];
  const setRts = (on) => {
    levels.push(`${on} at ${emulator.traffic().elapsed} ms`);
    return emulator.setRts(on);
  };
  const { info } = await openDevice(findModel(name), { ...emulator, setRts });
  expect(levels).toEqual(["false at 0 ms", "true at 100 ms"]);
  expect(emulator.line()).toMatchObject({ dtr: true, settings: { baudRate } });
  expect(info.serial).toBe("012345");
});

test.each([
  ["Atom 2.0", "Aqualung i550"],
  ["Veo 250", "Sherwood Insight"],
  ["VT Pro", "Sherwood Wisdom"],
])("opened as %s, the %s names itself and is read by its own layout", async (named, actual) => {
  const model = findModel(actual);
  const device = await openDevice(findModel(named), createEmulator(model, { dives: 1 }));
  expect(device.info).toEqual({ model, serial: "012345", firmware: "1A" });
  expect(toHex((await device.download().next()).value.raw.data)).toBe(generated(model, 1)[0]);
});

test.each(["Atom 2.0", "Veo 250", "VT Pro"])(
  "%s: a very late answer passes for no other page",
  async (name) => {
    const model = findModel(name);
    for (let milliseconds = 1100; milliseconds < 40_000; milliseconds += 1300) {
      const { hex, errors } = await downloadFrom(model, {
        dives: 2,
        faults: [{ kind: "delay", at: 12, milliseconds }],
      });
      expect(hex.length + errors.length).toBe(2);
      expect(generated(model, 2)).toEqual(expect.arrayContaining(hex));
    }
  },
);

test.each([
  ["Atom 2.0", "9105a5", "5a"],
  ["Veo 250", "91000000", "5aa5a5"],
  ["VT Pro", "6a080000", "5a51"],
])("the emulated %s answers a keep-alive", async (name, request, answer) => {
  const { stream } = await connect(findModel(name), { dives: 0 });
  await stream.write(Buffer.from(request, "hex"));
  expect(toHex(await stream.readPacket())).toBe(answer);
});

describe("Atom 2", () => {
  test("the i470TC is an Atom 2 model, number 0x4743, which its BLE name spells", () => {
    expect(i470).toMatchObject({ family: "oceanic_atom2", model: 0x4743 });
    expect(likelyModels(models, { transport: "ble", name: "GC001234" })).toEqual([i470]);
    expect(likelyModels(models, { transport: "ble", name: "GC Speaker" })).toEqual([]);
  });

  test("the BLE handshake is made from the digits in the BLE name", async () => {
    const { writes } = await watch(i470, { transport: "ble", dives: 0 });
    expect(writes.slice(0, 3)).toEqual(["cd40000184", "cd40010ae500010203040500000f", "cd400203b10000"]);
  });

  test("without a BLE name, the error says that the handshake needs one", async () => {
    const opening = watch(i470, { transport: "ble" }, { ble: { name: async () => undefined } });
    await expect(opening).rejects.toThrow("needs the digits of its Bluetooth name");
  });

  test("a refused handshake does not stop the download", async () => {
    const { hex } = await watch(i470, { transport: "ble", dives: 1, faults: [{ kind: "refuse", at: 1 }] });
    expect(hex).toEqual(generated(i470, 1));
  });

  test("the handshake is repeated every 50 reads, or the Pro Plus 4 falls silent", async () => {
    const model = findModel("Pro Plus 4");
    const { hex, writes } = await watch(model, { transport: "ble", dives: 12 });
    expect(hex).toEqual(generated(model, 12));
    expect(readsPerHandshake(writes).slice(0, 2)).toEqual([50, 50]);
  });

  test("any other model that falls silent is woken, and then gets the handshake every 50 reads", async () => {
    const emulator = variantOf("i470TC", { forgetsHandshake: true });
    const { hex, writes } = await watch(i470, { transport: "ble", dives: 3, emulator });
    expect(hex).toEqual(generated(i470, 3));
    expect(readsPerHandshake(writes).slice(0, 3)).toEqual([52, 50, 50]);
    expect(readsPerHandshake((await watch(i470, { transport: "ble", dives: 3 })).writes)).toHaveLength(1);
  });

  test("a device that has left download mode while idle is woken again", async () => {
    const { stream, device } = await connect(i470, { dives: 1 });
    await stream.write(Buffer.from("6a05a500", "hex"));
    await stream.read(1);
    expect((await device.download().next()).value).toHaveProperty("dive");
  });

  test.each(["Pro Plus X", "i770R"])(
    "a BLE answer of the %s may be longer than was asked for",
    async (name) => {
      const opened = (product) => connect(findModel(product), { transport: "ble", dives: 0 });
      const [padded, plain] = [await opened(name), await opened("i750TC")];
      expect(padded.stream.traffic().packets).toBe(plain.stream.traffic().packets + 1);
      expect(padded.device.info.firmware).toBe("1A");
    },
  );

  test.each([
    ["Atom 2.0", "2M ATOM r3H 512K"],
    ["Geo", "OCE GEO R2A 512K"],
    ["Manta", "MANTA  R2A  512K"],
  ])("the firmware revision decides where the profile ring of the %s ends", async (product, version) => {
    const older = { ...specOf(product), memory: specOf(product).olderMemory };
    const dive = generateDive(older, 0);
    const memory = buildMemory(older, [dive]);
    const download = (image) => downloadFrom(findModel(product), { image });
    expect((await download({ memory, version: ascii(version) })).hex).toEqual([toHex(dive)]);
    expect((await download({ memory })).hex).not.toEqual([toHex(dive)]);
  });

  test.each([
    ["Wisdom 2", "Wisdom 3", "3B"],
    ["Mundial 2", "Mundial 3", "3A"],
  ])("the %s and %s share a version string and are told apart", async (older, newer, firmware) => {
    const infoOf = async (named, actual) =>
      (await openDevice(findModel(named), createEmulator(findModel(actual)))).info;
    expect(await infoOf(older, newer)).toMatchObject({ model: { product: newer }, firmware });
    expect(await infoOf(newer, older)).toMatchObject({ model: { product: older }, firmware: "1A" });
  });

  test("an unknown version string gets a memory layout by its last four characters", async () => {
    const emulator = variantOf("i470TC", { version: "NEWMODEL ?? 1024" });
    const { hex, info } = await downloadFrom(i470, { dives: 2, emulator });
    expect(hex).toEqual(generated(i470, 2));
    expect(info).toEqual({ model: i470, serial: "012345" });
  });

  test("a dump of the Pro Plus X takes in its high memory", async () => {
    const model = findModel("Pro Plus X");
    const image = await (await connect(model, { dives: 2 })).device.dump();
    expect((await downloadFrom(model, { image })).hex).toEqual(generated(model, 2));
  });

  test.each(["Veo 1.0", "XR-1 NX"])(
    "the %s identifies itself, dumps, and says why it gives no dives",
    async (name) => {
      const model = findModel(name);
      const { device } = await connect(model);
      expect(device.info).toEqual({ model, serial: "012345", firmware: "1A" });
      await expect(device.download().next()).rejects.toMatchObject({
        code: "unsupported",
        message: expect.stringContaining("no logbook or profile is known in the 1024 bytes"),
      });
      expect((await device.dump()).memory).toHaveLength(1024);
    },
  );
});

test("a Veo 250 cable that does not answer its set-up command still works", async () => {
  const model = findModel("Veo 250");
  const { hex, writes } = await watch(model, { dives: 1, faults: [{ kind: "drop", at: 0 }] });
  expect([hex, writes.slice(0, 2)]).toEqual([generated(model, 1), ["5500", "9000"]]);
});

describe("VT Pro", () => {
  const ai500 = findModel("500 AI");

  test("calibration takes longer than the usual timeout, and is asked for once", async () => {
    const { stream } = await connect(findModel("VT Pro"));
    expect(stream.traffic().elapsed).toBeGreaterThan(6000);
    const { writes } = await watch(findModel("VT Pro"), { dives: 0 });
    expect(writes.slice(0, 6)).toEqual(["aa00", "8800", "72030000", "72031000", "1800", "340000000000"]);
  });

  test("the 500 AI's logbook comes from a command of its own, oldest first", async () => {
    const { hex, writes } = await watch(ai500, { dives: 3 });
    expect(writes).toContain("52000200");
    expect(hex).toEqual(generated(ai500, 3));
  });

  test("the 500 AI's serial number has swapped nibbles", async () => {
    const memory = buildMemory(specOf("500 AI"), []);
    memory.set([0x21, 0x43, 0x65], 11);
    const { device } = await connect(ai500, { image: { memory, logbook: new Uint8Array() } });
    expect(device.info).toEqual({ model: ai500, serial: "123456" });
  });

  test("a newest index below the oldest is an error that names both, and the memory can still be dumped", async () => {
    const memory = buildMemory(specOf("500 AI"), []);
    memory.set([9, 4], 0x112);
    const { device } = await connect(ai500, { image: { memory } });
    await expect(device.download().next()).rejects.toMatchObject({
      code: "format",
      message: "The newest logbook entry, 4, lies before the oldest, 9",
    });
    expect(toHex((await device.dump()).memory)).toBe(toHex(memory));
  });
});
