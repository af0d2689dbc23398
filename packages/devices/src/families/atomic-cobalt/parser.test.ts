import { expect, test } from "vitest";
import { concatBytes } from "../../backend/bytes/byte-arrays.js";
import { ByteWriter } from "../../backend/bytes/byte-writer.js";
import { testRecordedValues } from "../../testing/recorded-values.testing.js";
import { findModel, models, parseDive } from "../../vendors/atomic.js";
import recordings from "./recorded-values.json" with { type: "json" };

const cobalt = findModel("Cobalt");

const gas = ({ id = 1, kind = 3, o2 = 21, size = 120, rated = 3000, sensor = 1 } = {}) =>
  new ByteWriter(18)
    .bytes(0, [id, 0, kind, 0, o2])
    .u16le(6, 3000)
    .u16le(8, size)
    .u16le(10, rated)
    .u16le(12, sensor)
    .u16le(14, 725).data;
const sample = ({ id = 1, psi = 2000, ndl = 20, flags = 0 } = {}) =>
  new ByteWriter(16).u16le(0, 3010).u16le(2, psi).bytes(4, [id, ndl]).u8(8, 68).u8(11, flags).data;

function build(gases, samples, count = samples.length) {
  const header = new ByteWriter(228)
    .ascii(4, "12345678")
    .u16le(0x14, 2026)
    .bytes(0x16, [5, 3, 15, 8, 30, 86])
    .u16le(0x1e, 117)
    .u16le(0x20, 105)
    .u16le(0x26, 1000)
    .bytes(0x2a, [gases.length, 1])
    .u16le(0x50, count)
    .bytes(0x52, [9, 5]);
  return concatBytes([header.data, ...gases, new Uint8Array(6), ...samples]);
}
const parse = (...parts) => parseDive(cobalt, build(...parts));

testRecordedValues(models, recordings);

test("the header names the computer and the no-fly time, but no water density", () => {
  const dive = parse([gas()], [sample()]);
  expect(dive).toMatchObject({ start: "2026-05-03T15:08:00", airTemperature: 30, surfacePressure: 1 });
  expect(dive.computer).toMatchObject({ serial: "1234-5678", firmware: "1.17", fingerprint: "ea0705030f08" });
  expect(dive.fields).toEqual({ "Boot version": "1.05", "No-fly time": "9:05" });
  expect(dive).not.toHaveProperty("waterDensity");
  expect(dive.samples[0]).toMatchObject({
    time: 30,
    depth: expect.closeTo(20, 2),
    temperature: 20,
    ndl: 1200,
  });
});

test("a tank's size is cubic feet of gas or litres of water, and one of unknown kind keeps its pressures", () => {
  const { tanks } = parse(
    [gas({ kind: 1, size: 80 }), gas(), gas({ kind: 9 }), gas({ kind: 2, rated: 0 })],
    [],
  );
  const pressures = { startPressure: expect.closeTo(206.84, 2), endPressure: expect.closeTo(49.99, 2) };
  expect(tanks).toEqual([
    { gas: 0, volume: expect.closeTo(11.1, 2), workPressure: expect.closeTo(206.84, 2), ...pressures },
    { gas: 1, volume: 12, ...pressures },
    { gas: 2, ...pressures },
    { gas: 3, ...pressures },
  ]);
});

test("samples name a gas by its id, not by its position", () => {
  const { samples } = parse(
    [gas({ id: 1 }), gas({ id: 0, o2: 50 })],
    [1, 1, 0].map((id) => sample({ id })),
  );
  expect(samples.map(({ gas }) => gas)).toEqual([0, undefined, 1]);
});

test("an id that no gas has is an event, and the profile stays", () => {
  const { samples, events } = parse(
    [gas()],
    [1, 7, 1].map((id) => sample({ id })),
  );
  expect(samples.map(({ gas }) => gas)).toEqual([0, undefined, 0]);
  expect(events).toEqual([
    { time: 60, name: "Switch to an unknown gas", severity: "warning", type: "gas", value: 7 },
  ]);
});

test("tank pressure stays with the computer's own sensor after a gas switch, and 0 is unknown", () => {
  const { samples } = parse(
    [gas({ id: 2, sensor: 0 }), gas()],
    [sample(), sample({ id: 2 }), sample({ psi: 0 })],
  );
  expect(samples.map(({ pressures }) => pressures?.[0].tank)).toEqual([1, 1, undefined]);
});

test("with no tank on the computer's own sensor, the readings get a tank without a gas", () => {
  const { tanks, samples } = parse([gas({ sensor: 0 })], [sample()]);
  expect(samples[0].pressures).toEqual([{ tank: 1, pressure: expect.closeTo(137.9, 1) }]);
  expect(tanks.map(({ gas }) => gas)).toEqual([0, undefined]);
});

test("decompression lasts until the NDL is above 0 again, and its stops are unknown", () => {
  const { samples, events } = parse(
    [gas()],
    [{ ndl: 0 }, { ndl: 0, flags: 2 }, { ndl: 0 }, { ndl: 9 }].map(sample),
  );
  expect(samples.map(({ ndl }) => ndl)).toEqual([0, undefined, undefined, 540]);
  expect(samples[1]).not.toHaveProperty("stopDepth");
  expect(events).toMatchObject([
    { time: 60, type: "deco", phase: "begin" },
    { time: 120, type: "deco", phase: "end" },
  ]);
});

test("each alarm is an event on every sample that has it", () => {
  const { events } = parse([gas()], [sample({ flags: 13 }), sample({ flags: 1 })]);
  expect(events.map(({ time, type, severity }) => [time, type, severity].join(" "))).toEqual([
    "30 ascent warning",
    "30 ceiling alarm",
    "30 ppo2 alarm",
    "60 ascent warning",
  ]);
});

test("the header's number of samples is a minimum, and its gas records must be there", () => {
  expect(parse([gas()], [sample(), sample()], 1).samples).toHaveLength(2);
  expect(() => parse([gas()], [sample()], 2)).toThrow("expected 32 at offset 252");
  expect(() => parseDive(cobalt, build([gas()], []).subarray(0, 235))).toThrow("has 235 bytes");
});
