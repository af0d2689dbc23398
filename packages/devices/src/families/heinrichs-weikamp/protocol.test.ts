import { toHex } from "@dive/core/text";
import { describe, expect, test } from "vitest";
import { createEmulator, generateDives } from "../../emulator/index.js";
import { connect, downloadFrom, HOST_TIME } from "../../testing/download.testing.js";
import { findModel, openDevice } from "../../vendors/heinrichs-weikamp.js";
import { frogEmulator, hwosEmulator } from "./emulator.js";

const ostc = findModel("OSTC");
const frog = findModel("Frog");
const ostc2 = findModel("OSTC 2");
const ostc4 = findModel("OSTC 4");

/** A whole session, by a user who took the emulated computer for `named`. */
async function session(model, options, named = model) {
  const emulator = createEmulator(model, { dives: 1, ...options });
  const writes = [];
  const write = (data) => {
    writes.push(toHex(data));
    return emulator.write(data);
  };
  const device = await openDevice(named, { ...emulator, write });
  const hex = [];
  for await (const { raw } of device.download()) hex.push(raw && toHex(raw.data));
  await device.close();
  return { writes: writes.join(" "), hex, info: device.info };
}

describe("the classic OSTC", () => {
  test.each([
    [90, 32_768],
    [91, 65_536],
  ])("the profile area doubles after firmware 1.90: 1.%i sends %i bytes", async (minor, size) => {
    const [dive] = generateDives(ostc, 1);
    const memory = new Uint8Array(266 + size).fill(0xff);
    memory.set([0xaa, 0xaa, 0xaa, 0xaa, 0xaa, 0x55]);
    memory.set([1, minor], 264);
    memory.set(dive, memory.length - dive.length);
    expect((await downloadFrom(ostc, { image: { memory } })).hex).toEqual([toHex(dive)]);
  });

  test("a garbled firmware number never reads as an empty computer", async () => {
    const { device } = await connect(findModel("OSTC 2N"), { dives: 1 });
    const memory = (await device.dump()).memory.with(264, 0);
    expect((await downloadFrom(ostc, { image: { memory } })).thrown).toMatchObject({ code: "protocol" });
  });

  test("the serial number tells the model", async () => {
    const { info } = await session(findModel("OSTC 2C"), {}, ostc);
    expect(info).toMatchObject({ model: { product: "OSTC 2C" }, serial: "7215", firmware: "2.80" });
  });

  test("sample bytes that look like markers do not cut a dive", async () => {
    const [newer, older] = generateDives(ostc, 2);
    const odd = Uint8Array.from([
      ...older.subarray(0, 47),
      0,
      1,
      5,
      0xfa,
      0xfa,
      0xfd,
      0xfd,
      0xfd,
      0xfd,
      0xfd,
    ]);
    expect((await downloadFrom(ostc, { dives: [newer, odd] })).hex).toEqual([newer, odd].map(toHex));
  });

  test("a dive that has lost its first byte is taken for the remains of an overwritten one", async () => {
    const [newer, older] = generateDives(ostc, 2);
    const download = await downloadFrom(ostc, { dives: [newer, older.subarray(1)] });
    expect(download).toMatchObject({ hex: [toHex(newer)], errors: [] });
  });

  test("an unfinished dive is reported and costs no other", async () => {
    const [newest, middle, oldest] = generateDives(ostc, 3);
    const download = await downloadFrom(ostc, { dives: [newest, middle.subarray(0, 300), oldest] });
    expect(download).toMatchObject({ hex: [newest, oldest].map(toHex), errors: [{ code: "format" }] });
  });

  test("a dive with a damaged header still comes with its bytes", async () => {
    const dives = [generateDives(ostc, 1)[0].with(2, 0x77)];
    expect(await downloadFrom(ostc, { dives })).toMatchObject({
      hex: dives.map(toHex),
      errors: [{ code: "format" }],
    });
  });
});

describe("the Frog", () => {
  test("the start and header commands are not echoed", async () => {
    const stream = createEmulator(frog, { dives: 1 });
    await stream.configure({ baudRate: 115_200 });
    await stream.write(Uint8Array.of(0xbb, 0x61));
    expect(toHex(await stream.read(3))).toBe("4dfafa");
    expect((await session(frog, {})).writes).toBe("bb 69 61 66 00 ff");
  });

  test("a slot with an impossible address costs no other dive", async () => {
    const [newest, middle, oldest] = generateDives(frog, 3);
    const download = await downloadFrom(frog, { dives: [newest, middle.with(4, 0x20), oldest] });
    expect(download).toMatchObject({ hex: [newest, oldest].map(toHex), errors: [{ code: "format" }] });
  });
});

describe.each([
  ["Frog", frog, frogEmulator],
  ["OSTC 2", ostc2, hwosEmulator],
])("the logbook of the %s", (_, model, emulatorWith) => {
  const dives = generateDives(model, 4);

  test("an empty slot does not hide older dives, and the slots wrap round", async () => {
    const { hex } = await downloadFrom(model, { dives, emulator: emulatorWith({ slots: [3, 0, 255, 200] }) });
    expect(hex).toEqual(dives.map(toHex));
  });

  test("a dive that the computer refuses costs no other", async () => {
    const { hex, errors } = await downloadFrom(model, { dives, faults: [{ kind: "refuse-dive", at: 1 }] });
    expect(hex).toEqual(dives.toSpliced(1, 1).map(toHex));
    expect(errors).toHaveLength(1);
  });
});

describe("hwOS", () => {
  test("a download needs one exchange for each dive", async () => {
    const { writes, info } = await session(ostc2, { dives: 2 });
    expect(writes).toBe("bb 60 69 6d 66 01 66 00 ff");
    expect(info).toMatchObject({ serial: "11840", firmware: "3.10" });
  });

  test("firmware without compact headers or hardware commands still downloads", async () => {
    const { writes, hex } = await session(ostc2, { emulator: hwosEmulator({ lacks: [0x60, 0x6a, 0x6d] }) });
    expect(writes).toBe("bb 60 6a 69 6d 61 66 00 ff");
    expect(hex).toEqual(generateDives(ostc2, 1).map(toHex));
  });

  test("firmware below 0.93 sends three bytes fewer", async () => {
    const dive = generateDives(ostc2, 1)[0].slice();
    dive.set([0, 92], 48);
    const view = new DataView(dive.buffer);
    for (const at of [9, 256]) view.setUint16(at, view.getUint16(at, true) + 3, true);
    const { hex } = await session(ostc2, { dives: [dive], emulator: hwosEmulator({ lacks: [0x6d] }) });
    expect(hex).toEqual([toHex(dive)]);
  });

  test.each([
    ["OSTC 2", 261],
    ["OSTC 4", 256],
  ])("a dive whose profile was overwritten keeps its header on the %s", async (product, size) => {
    const emulator = hwosEmulator({ overwritten: [1] });
    const { raws, dives } = await downloadFrom(findModel(product), { dives: 3, emulator });
    expect(raws[1].data).toHaveLength(size);
    expect(dives.map(({ samples }) => samples.length > 0)).toEqual([true, false, true]);
    expect(dives[1].maxDepth).toBeGreaterThan(40);
  });

  test("a dive whose profile is damaged is asked for twice and keeps its header", async () => {
    const [dive] = generateDives(ostc2, 1);
    const { hex, writes } = await session(ostc2, { dives: [dive.with(-1, 0)] });
    expect(hex).toEqual([toHex(dive.subarray(0, 256))]);
    expect(writes).toContain("66 00 66 00");
  });

  test("hwOS 4 takes the last used slot for the newest, whatever the counters say", async () => {
    const dives = generateDives(ostc4, 3).reverse();
    expect((await downloadFrom(ostc4, { dives })).hex).toEqual(dives.map(toHex));
  });

  test.each([
    ["OSTC 5", "OSTC 3", "OSTC 5"],
    ["OSTC 5", "OSTC 4", "OSTC 5"],
    ["OSTC cR", "OSTC 4", "OSTC cR"],
    ["OSTC Sport", "OSTC 2", "OSTC Sport"],
    ["OSTC 2", "OSTC Nano", "OSTC Nano"],
  ])("an %s that was taken for an %s is reported as an %s", async (actual, named, reported) => {
    const { info, hex } = await session(findModel(actual), {}, findModel(named));
    expect(info.model.product).toBe(reported);
    expect(hex).toEqual(generateDives(findModel(actual), 1).map(toHex));
  });

  test("after a late echo a slot number is never sent where a command is due", async () => {
    // Packet 7 is the echo of the dive request, and 78 would reset the settings.
    const faults = [{ kind: "delay", at: 7, milliseconds: 3500 }];
    const { writes, hex } = await session(ostc2, { faults, emulator: hwosEmulator({ slots: [0x78] }) });
    expect(writes).toBe("bb 60 69 6d 66 69 69 66 78 ff");
    expect(hex).toEqual(generateDives(ostc2, 1).map(toHex));
  });

  test("a session that an earlier host left open is taken over", async () => {
    const { stream, device } = await connect(ostc2, { dives: 1 });
    await device.syncTime(HOST_TIME);
    const next = await openDevice(ostc2, stream);
    expect((await next.download().next()).value).toHaveProperty("dive");
  });

  test("a dump must come before anything that starts download mode", async () => {
    const { device } = await connect(ostc2, { dives: 1 });
    await device.syncTime(HOST_TIME);
    await expect(device.dump()).rejects.toThrow("ask for the dump first");
  });
});
