import { expect, test } from "vitest";
import { ByteWriter, concatBytes } from "../../backend/index.js";
import { generateDives } from "../../emulator/index.js";
import { findModel, parseDive } from "../../vendors/mares.js";
import { encodeRecord } from "./emulation/encode-object-dive.js";
import { RECORDS } from "./objects/format.js";

const column = (dive, key) => dive.samples.map((sample) => sample[key]);
const words = (...values) => values.flatMap((value) => [value & 0xff, (value >> 8) & 0xff]);

function ringDive(product, samples, footer) {
  const length = new ByteWriter(4).u32le(0, 4 + samples.length + footer.data.length);
  return parseDive(findModel(product), concatBytes([length.data, samples, footer.data]));
}

/** Mode and count, then 13:07 on 18 July 2025, and an interval of 20 s. */
const footerOf = (size, mode, count) =>
  new ByteWriter(size).bytes(0, words(mode, count, 0, 13, 7, 18, 6, 125)).u16le(0x10, 0x0c00);

function objectDive(records, { settings = 0, version = 0x0100, count = 100 } = {}) {
  const header = new ByteWriter(0xc8).u16le(0, 1).u8(3, 1).u32le(0x0c, settings).u16le(0x20, count);
  header.u32le(0x54, 0x20_0000 | 32).bytes(0x58, words(20_000, 5000));
  return parseDive(findModel("Genius"), concatBytes([header.data, words(0, version), ...records]));
}

const sample = (fill?) => encodeRecord(RECORDS.sample, fill);
const generated = (product, index) =>
  parseDive(findModel(product), generateDives(findModel(product), index + 1)[0]);

test("three minutes at the surface are not part of the duration", () => {
  const dive = ringDive("Puck Pro", new Uint8Array(8 * 12), footerOf(0x5c, 0, 12));
  expect(dive).toMatchObject({ start: "2025-07-18T13:07:00", duration: 60 });
  expect(dive.samples[0].time).toBe(20);
});

test("a recording shorter than the surface time lasts as long as its samples", () => {
  expect(ringDive("Puck Pro", new Uint8Array(16), footerOf(0x5c, 0, 2)).duration).toBe(40);
});

test("from profile 1.0 the time at the surface is the one that was set", () => {
  expect(objectDive([], { settings: 5 << 13 }).duration).toBe(200);
  expect(objectDive([], { settings: 5 << 13, version: 0x0002 }).duration).toBe(320);
});

test("air mode ignores the stored nitrox mixes, and nitrox mode ends them at a disabled one", () => {
  const inMode = (mode) =>
    ringDive("Puck Pro", [], footerOf(0x5c, mode, 0).bytes(0x14, words(32, 0, 50, 0, 0x8063)));
  expect([0, 1, 2].map((mode) => inMode(mode).gases.map(({ o2 }) => o2))).toEqual([[0.21], [], [0.32, 0.5]]);
});

test("salt or fresh water alone gives no density", () => {
  const dive = generated("Puck Pro", 3);
  expect(dive.fields).toEqual({ "Water type": "Fresh" });
  expect(dive).not.toHaveProperty("waterDensity");
  expect(objectDive([], { settings: 2 << 5 }).waterDensity).toBeCloseTo(1019.7, 1);
  expect(generated("Smart Apnea", 0).waterDensity).toBe(1025);
});

test("water below zero has its sign, and a gas that the dive lacks costs no sample", () => {
  const dive = ringDive("Puck Pro", words(50, 0x0ff1, 0, 0, 60, 0x2005, 0, 0), footerOf(0x5c, 0, 2));
  expect(dive.samples).toEqual([
    { time: 20, depth: 5, temperature: -1.5, gas: 0 },
    { time: 40, depth: 6, temperature: 0.5 },
  ]);
  expect(dive.fields["Damaged records"]).toBe("1");
});

test("a tank with start 0 and end 360 bar has no transmitter, and every fourth sample has a pressure", () => {
  const footer = footerOf(0x84, 0, 4).bytes(0x60, words(20_000, 6000, 0, 36_000, 0, 0, 80, 3000));
  const dive = ringDive("Quad Air", concatBytes([new Uint8Array(48), words(19_950, 0, 0, 0)]), footer);
  expect(dive.tanks).toEqual([
    {
      startPressure: 200,
      endPressure: 60,
      gas: 0,
      volume: expect.closeTo(11.1),
      workPressure: expect.closeTo(206.84),
    },
  ]);
  expect(column(dive, "pressures")).toEqual([
    undefined,
    undefined,
    undefined,
    [{ tank: 0, pressure: 199.5 }],
  ]);
});

test("an imperial tank without a working pressure keeps its pressures", () => {
  const footer = footerOf(0x80, 1, 0).bytes(0x5c, words(20_000, 6000, 0, 0, 0, 0, 80, 0));
  expect(ringDive("Icon HD Net Ready", [], footer).tanks).toEqual([{ startPressure: 200, endPressure: 60 }]);
});

test("a Smart's footer has its type and count at the end, in the other order", () => {
  const footer = new ByteWriter(0x2e).u16le(0x0c, 100).bytes(0x2a, words(2, 3));
  const dive = ringDive("Smart", words(120, 40, 10, 150, 60, 90), footer);
  expect(dive).toMatchObject({ mode: "freedive", duration: 100, fields: { Descents: "2" } });
  expect(column(dive, "time")).toEqual([10, 50, 140, 200]);
  expect(column(dive, "depth")).toEqual([0, 12, 0, 15]);
});

test("an apnea descent has several depths a second, and they stop at the footer", () => {
  const footer = new ByteWriter(0x50)
    .u16le(0x1c, 1 << 9)
    .u32le(0x24, 1)
    .u16le(0x4a, 1);
  const dive = ringDive("Smart Apnea", words(20, 500, 5, 0, 0, 0, 0, 10, 20), footer);
  expect(column(dive, "time")).toEqual([5, 5.5, 6]);
  expect(column(dive, "depth")).toEqual([0, 1, 2]);
});

test("a length that disagrees with the footer is refused", () => {
  expect(() => ringDive("Puck Pro", [], footerOf(0x5c, 0, 1))).toThrow(
    /96 bytes, but its footer describes 104/,
  );
});

test("a Genius sample has a no-stop time or a stop, and the pressure that follows it", () => {
  const dive = objectDive([
    sample((body) => body.u16le(0, 312).u16le(4, -12).u16le(0x0a, 7)),
    encodeRecord(RECORDS.pressure, (body) => body.u16le(0, 18_000)),
    sample((body) => body.u16le(0x0a, 2).u32le(0x14, (1 << 18) | (6 << 19))),
  ]);
  expect(dive.samples).toEqual([
    { time: 5, depth: 31.2, temperature: -1.2, gas: 0, ndl: 420, pressures: [{ tank: 0, pressure: 180 }] },
    { time: 10, depth: 0, temperature: 0, stopDepth: 6, stopTime: 120 },
  ]);
});

test("an alarm that stays set is one event", () => {
  const dive = objectDive(
    [0, 4, 4, 4 | (1 << 13)].map((alarms) => sample((body) => body.u32le(0x0c, alarms))),
  );
  expect(dive.events).toEqual([
    { time: 10, name: "Fast ascent", severity: "warning", type: "ascent" },
    { time: 20, name: "Tank at reserve", severity: "warning", type: "tank" },
  ]);
});

test.each([0, 5, 33])("a record damaged at byte %i is left out, and later samples keep their times", (at) => {
  const dive = objectDive([sample(), sample().with(at, 0x77), sample()]);
  expect(column(dive, "time")).toEqual([5, 15]);
  expect(dive.fields["Damaged records"]).toBe("1");
});

test("a profile of a later version is refused by name", () => {
  expect(() => objectDive([], { version: 0x0301 })).toThrow(/profile of type 0 and version 3\.1/);
});

test("a Horizon dive has a longer header, semi-closed mode and the time to surface", () => {
  expect(generated("Horizon", 5)).toMatchObject({ mode: "scr", gases: [{ o2: 0.4, he: 0 }] });
  const trimix = generated("Horizon", 1);
  expect(trimix.gases[0]).toEqual({ o2: 0.21, he: 0.35 });
  expect(trimix.samples.find(({ stopDepth }) => stopDepth).tts).toBeGreaterThan(60);
  expect(trimix.events).toContainEqual(expect.objectContaining({ type: "bookmark", value: 1 }));
});
