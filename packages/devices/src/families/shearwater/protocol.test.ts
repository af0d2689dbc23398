import { toHex } from "@dive/core/text";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createEmulator, generateDives } from "../../emulator/index.js";
import { connect, downloadFrom, HOST_TIME } from "../../testing/download.testing.js";
import { findModel, openDevice } from "../../vendors/shearwater.js";
import { petrelEmulator } from "./emulator.js";
import { compress, Decompressor } from "./wire/compression.js";

const teric = findModel("Teric");
const predator = findModel("Predator");

/** Dives that differ only in their start, and are quick to transfer. */
function shortDives(count) {
  const [freedive] = generateDives(teric, 8);
  return Array.from({ length: count }, (_, index) => freedive.with(15, index));
}

async function recordWrites(model, transport, work) {
  const emulator = createEmulator(model, { transport, dives: 1 });
  const writes = [];
  const write = (data) => {
    writes.push(toHex(data));
    return emulator.write(data);
  };
  const device = await openDevice(model, { ...emulator, write });
  await work?.(device);
  await device.close();
  return { writes, emulator };
}

test("a dive deleted on the computer does not hide older ones", async () => {
  const dives = shortDives(5);
  const { hex } = await downloadFrom(teric, { dives, emulator: petrelEmulator({ deleted: [0, 2] }) });
  expect(hex).toEqual([dives[1], dives[3], dives[4]].map(toHex));
});

test.each([
  ["the newest", 0, 0x1234],
  ["the last of a page", 47, 0xa5c5],
  ["the oldest", 49, 0xe5c4],
])("a damaged manifest record, here %s, is reported and hides no older dive", async (_, index, mark) => {
  const dives = shortDives(50);
  const download = await downloadFrom(teric, {
    dives,
    emulator: petrelEmulator({ marks: { [index]: mark } }),
  });
  expect(download).toMatchObject({ hex: dives.toSpliced(index, 1).map(toHex), errors: [{ code: "format" }] });
});

test.each([47, 48, 49, 100])("all of %i dives come, though a manifest page holds 48", async (count) => {
  const dives = shortDives(count);
  expect((await downloadFrom(teric, { dives })).hex).toEqual(dives.map(toHex));
});

test("a lost answer never makes the manifest skip a page", async () => {
  const dives = shortDives(50);
  const known = new Set(dives.slice(1, -1).map((dive) => toHex(dive.subarray(12, 16))));
  for (let at = 0; at < 35; at++) {
    const { hex } = await downloadFrom(
      teric,
      { transport: "serial", dives, faults: [{ kind: "drop", at }] },
      { known },
    );
    expect(hex, `at ${at}`).toEqual([dives[0], dives[49]].map(toHex));
  }
});

test("a user may name a transport that the table omits", async () => {
  expect(teric.transports).not.toContain("serial");
  const dives = shortDives(2);
  expect((await downloadFrom(teric, { transport: "serial", dives })).hex).toEqual(dives.map(toHex));
});

test("a second download in one session sees the same dives", async () => {
  const { device } = await connect(teric, { dives: 2 });
  for (let round = 0; round < 2; round++) {
    const numbers = [];
    for await (const { dive } of device.download()) numbers.push(dive.number);
    expect(numbers).toEqual([2, 1]);
  }
});

test("firmware V100, one byte longer than V99, is accepted", async () => {
  const { info, dives } = await downloadFrom(teric, {
    emulator: petrelEmulator({ firmware: "V100 Classic BT" }),
  });
  expect(info).toMatchObject({ firmware: "100", serial: "2a51c0de" });
  expect(dives).toHaveLength(5);
});

test.each([false, true])("the computer names its own model (8060 refused: %s)", async (refusesModel) => {
  const stream = createEmulator(teric, { emulator: petrelEmulator({ refusesModel }) });
  expect((await openDevice(findModel("Perdix"), stream)).info.model).toBe(teric);
});

test("a dive that the computer refuses costs no other dive", async () => {
  const { dives, errors, thrown } = await downloadFrom(teric, {
    dives: 3,
    faults: [{ kind: "refuse-dive", at: 1 }],
  });
  expect(dives.map(({ number }) => number)).toEqual([3, 1]);
  expect(errors).toMatchObject([{ code: "refused" }]);
  expect(thrown).toBeUndefined();
});

test("a silent computer gets the advice to switch Bluetooth on", async () => {
  const { thrown } = await downloadFrom(teric, { faults: [{ kind: "drop", at: 0, count: 99 }] });
  expect(thrown.message).toBe(
    "Shearwater Teric did not answer the serial number request (3 tries). Is it in Bluetooth mode?",
  );
});

test("serial requests are SLIP frames at 115200 baud, and closing says goodbye", async () => {
  const { writes, emulator } = await recordWrites(findModel("Petrel 2"), "serial");
  expect(writes[0]).toBe("ff010400228010c0");
  expect(writes.at(-1)).toBe("ff0105002e902000c0");
  expect(emulator.line().settings).toEqual({ baudRate: 115_200 });
});

test("BLE writes have at most 32 bytes and begin with frame count and index", async () => {
  const { writes } = await recordWrites(teric, "ble", (device) => device.download().next());
  expect(writes[0]).toBe("0100ff010400228010c0");
  expect(writes.filter((hex) => hex.length > 64 || !hex.startsWith("0100"))).toEqual([]);
});

test("the Teric's clock is set as UTC and an offset, the others' as local time", async () => {
  const sync = (device) => device.syncTime(HOST_TIME);
  const written = async (model) => (await recordWrites(model, "serial", sync)).writes.join(" ");
  expect(await written(teric)).toMatch(/2e90316968b15e.*2e90320000003c.*2e903300000000/);
  expect(await written(findModel("Perdix"))).toContain("2e90306968bf6e");
});

test("a Predator dive whose closing block has another number costs no other dive", async () => {
  const dives = generateDives(predator, 3);
  dives[1][3] ^= 0x40;
  const download = await downloadFrom(predator, { dives });
  expect(download.dives.map(({ number }) => number)).toEqual([3, 1]);
  expect(download.errors).toMatchObject([{ code: "format" }]);
});

test.each([1, 2, 3])(
  "Predator dive %i without its closing block is reported and costs no other",
  async (lost) => {
    const { memory } = await (await connect(predator, { dives: 3 })).device.dump();
    const closing = memory.findIndex(
      (_, at) => at % 128 === 0 && toHex(memory.subarray(at, at + 4)) === `fffe000${lost}`,
    );
    const download = await downloadFrom(predator, {
      image: { memory: memory.fill(0, closing, closing + 128) },
    });
    expect(download.dives.map(({ number }) => number)).toEqual([3, 2, 1].filter((number) => number !== lost));
    expect(download.errors).toMatchObject([{ message: expect.stringContaining("no closing block") }]);
  },
);

test("a Predator's dives come whole wherever they lie in the ring", async () => {
  const { memory } = await (await connect(predator, { dives: 2 })).device.dump();
  const expected = generateDives(predator, 2).map(toHex);
  const ring = memory.slice(0, 0x1f600);
  const firstEmpty = ring.findIndex(
    (_, at) => at % 128 === 0 && ring.subarray(at, at + 128).every((byte) => byte === 0xff),
  );
  // The second turn puts the newest closing block on the ring's last block.
  for (const turn of [0x8000, firstEmpty]) {
    memory.set([...ring.subarray(turn), ...ring.subarray(0, turn)]);
    expect((await downloadFrom(predator, { image: { memory } })).hex).toEqual(expected);
  }
});

test("compression codes a changed byte, a run of zeros and the end in nine bits each", () => {
  expect(toHex(compress(Uint8Array.of(0xff, 0, 0, 0), 9))).toBe("ff80c0000000000000");
});

test("any bytes survive compression", () => {
  const bytes = fc.array(fc.oneof(fc.constant(0), fc.nat(255)), { maxLength: 700, size: "max" });
  const property = fc.property(bytes, fc.nat(600), (values, zeros) => {
    const data = Uint8Array.from([...values, ...new Uint8Array(zeros)]);
    const decompressor = new Decompressor();
    decompressor.push(compress(data, 144));
    expect(decompressor.isFinished).toBe(true);
    expect(toHex(decompressor.result())).toBe(toHex(data));
  });
  fc.assert(property);
});
