import { expect, test } from "vitest";
import { ByteWriter } from "../../backend/bytes/byte-writer.js";
import { testRecordedValues } from "../../testing/recorded-values.testing.js";
import { findModel, models, parseDive } from "../../vendors/mclean.js";
import recordings from "./recorded-values.json" with { type: "json" };

const extreme = findModel("Extreme");

/** A 30-minute dive to 30 m in fresh water, with a sample for each state byte. */
function build(states) {
  const writer = new ByteWriter(94 + 4 * states.length)
    .bytes(0x01, [21, 0, 18, 45, 50, 0, 21, 0])
    .bytes(0x13, [70, 130, 0, 0])
    .u16le(0x1e, 1000)
    .u32le(0x2d, 86_400)
    .u32le(0x39, 88_200)
    .u16le(0x43, 3942)
    .u16le(0x5c, states.length);
  for (const [index, state] of states.entries()) writer.bytes(94 + 4 * index, [0x2c, 0x01, 12, state]);
  return writer;
}
const parse = (writer) => parseDive(extreme, writer.data);

testRecordedValues(models, recordings);

test("the header's depths are pressures, read with the dive's own water", () => {
  const dive = parse(build([0]));
  expect(dive).toMatchObject({
    start: "2000-01-02T00:00:00",
    duration: 1800,
    waterDensity: 1000,
    mode: "oc",
  });
  expect(dive.maxDepth).toBeCloseTo(30, 3);
  expect(dive.samples).toEqual([{ time: 10, depth: 30, temperature: 12, gas: 0 }]);
  expect(parse(build([0]).u8(0x23, 2)).maxDepth).toBeCloseTo(30 / 1.03, 3);
});

test("only gases that were breathed are listed, and two slots with one mix stay two", () => {
  const { gases, samples } = parse(build([3 << 2, 3 << 2, 1 << 2, 0, 3 << 2]));
  expect(gases).toEqual([
    { o2: 0.21, he: 0 },
    { o2: 0.18, he: 0.45 },
    { o2: 0.21, he: 0 },
  ]);
  expect(samples.map(({ gas }) => gas)).toEqual([0, undefined, 1, 2, 0]);
});

test("leaving the loop is a bailout and ends the setpoint", () => {
  const { mode, samples } = parse(build([0x80, 0xa0, 0x28, 0x08, 0xa0]).u8(0x2c, 2));
  expect(mode).toBe("ccr");
  expect(samples.map(({ setpoint }) => setpoint)).toEqual([0.7, 1.3, undefined, undefined, 1.3]);
  expect(samples.map(({ mode }) => mode)).toEqual([undefined, undefined, "oc", undefined, "ccr"]);
});

test("an unknown water code costs only the density and the header's depths", () => {
  const dive = parse(build([0]).u8(0x23, 7).u16le(0x45, 2000));
  expect(dive).toMatchObject({ duration: 1800, maxDepth: 30, surfacePressure: 1 });
  expect([dive.waterDensity, dive.avgDepth]).toEqual([undefined, undefined]);
});

test("an end before the start leaves the duration to the samples", () => {
  expect(parse(build([0, 0]).u32le(0x39, 5)).duration).toBe(20);
});

test("a dive must have the samples that its header announces", () => {
  expect(() => parse(build([0]).u16le(0x5c, 2))).toThrow("has 98 bytes; its header announces 102");
});
