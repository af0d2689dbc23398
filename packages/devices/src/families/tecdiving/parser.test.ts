import { expect, test } from "vitest";
import { ByteWriter } from "../../backend/bytes/byte-writer.js";
import { testRecordedValues } from "../../testing/recorded-values.testing.js";
import { findModel, models, parseDive } from "../../vendors/tecdiving.js";
import recordings from "./recorded-values.json" with { type: "json" };

/** An ice dive with two samples, of which only the first has a ppO2 and a setpoint. */
const build = () =>
  new ByteWriter(116)
    .bytes(2, [26, 2, 14, 11, 30, 5])
    .u8(17, -12)
    .u16be(23, 41)
    .u16be(27, 1285)
    .u16be(29, 279)
    .bytes(41, [0xff, 3])
    .u8(47, 5)
    .bytes(100, [0xff, 12, 0x01, 0x17, 13, 0, 0, 0, 2, 0, 0, 30]);
const parse = (data) => parseDive(findModel("DiveComputer.eu"), data);

testRecordedValues(models, recordings);

test("the average and greatest depth keep their fractions", () => {
  expect(parse(build().data)).toMatchObject({
    start: "2026-02-14T11:30:05",
    duration: 2460,
    avgDepth: 12.85,
    maxDepth: 27.9,
  });
});

test("temperatures can be below freezing", () => {
  expect(parse(build().data)).toMatchObject({ airTemperature: -12, minTemperature: -1, maxTemperature: 3 });
});

test("a ppO2 or setpoint of 0 is unknown", () => {
  expect(parse(build().data).samples).toStrictEqual([
    { time: 5, depth: 27.9, temperature: -1, ppO2: 1.2, setpoint: 1.3 },
    { time: 10, depth: 3, temperature: 2 },
  ]);
});

test("half a sample at the end is left out, and half a header is refused", () => {
  expect(parse(build().data.subarray(0, 112)).samples).toHaveLength(1);
  expect(() => parse(build().data.subarray(0, 99))).toThrow("has 99 bytes");
});

test("samples without an interval are refused, and an impossible date is absent", () => {
  expect(() => parse(build().u8(47, 0).data)).toThrow("sample interval of 0");
  expect(parse(build().u8(3, 13).data)).not.toHaveProperty("start");
});
