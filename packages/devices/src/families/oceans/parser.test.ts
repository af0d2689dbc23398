import { expect, test } from "vitest";
import { testRecordedValues } from "../../testing/recorded-values.testing.js";
import { findModel, models, parseDive } from "../../vendors/oceans.js";
import recordings from "./recorded-values.json" with { type: "json" };

const parseText = (text) => parseDive(findModel("S1"), new TextEncoder().encode(text));
const lines = (...samples) => [
  "divelog v1,10s/sample",
  " dive 7,0,32,1750000000",
  ...samples,
  " enddive 910,60",
  "endlog",
];
const parse = (...samples) => parseText(lines(...samples).join("\n"));

testRecordedValues(models, recordings);

test("a scuba dive has its number, local start and one gas, and no invented NDL", () => {
  const dive = parse("  250,18,1", "  910,-1,4096");
  expect(dive).toMatchObject({
    number: 7,
    start: "2025-06-15T15:06:40",
    mode: "oc",
    maxDepth: 9.1,
    duration: 60,
  });
  expect(dive).not.toHaveProperty("utcOffset");
  expect(dive.computer.fingerprint).toBe("00000000684ee180");
  expect(dive.gases).toEqual([{ o2: 0.32, he: 0 }]);
  expect(dive.samples).toStrictEqual([
    { time: 10, depth: 2.5, temperature: 18, gas: 0 },
    { time: 20, depth: 9.1, temperature: -1 },
  ]);
});

test("a freedive has no gas, and an unknown mode neither gas nor mode", () => {
  expect(parseText("dive 1,1,21,1750000000")).toMatchObject({ mode: "freedive", gases: [] });
  const other = parseText("dive 1,5,21,1750000000");
  expect([other.mode, other.gases]).toEqual([undefined, []]);
});

test("a continue line is filled with samples at depth 0, up to a day of them", () => {
  expect(parse("250,18,0", "continue 180,25").samples.slice(1)).toStrictEqual([
    { time: 20, depth: 0 },
    { time: 30, depth: 0 },
    { time: 40, depth: 1.8 },
  ]);
  expect(() => parse("continue 180,4000000000")).toThrow("the limit is 86400");
});

test("stops begin and end with their flags, and a deco stop outranks a safety stop", () => {
  const { samples, events } = parse("600,18,32", "500,18,96", "500,18,64", "100,18,0");
  expect(samples.map(({ stopKind }) => stopKind)).toEqual([undefined, undefined, "safety", undefined]);
  expect(samples.flatMap(({ stopDepth, stopTime }) => stopDepth ?? stopTime ?? [])).toEqual([]);
  expect(events.map(({ time, type, phase }) => [time, type, phase].join(" "))).toEqual([
    "10 deco begin",
    "20 safety-stop begin",
    "30 deco end",
    "40 safety-stop end",
  ]);
});

test("pings, a resumed dive, a low battery and the backlight are events", () => {
  const { events } = parse("500,18,12", "500,18,144", "500,18,384");
  expect(events.map(({ time, name, severity }) => [time, name, severity].join(", "))).toEqual([
    "10, Dive resumed, state",
    "10, Buddy ping sent, info",
    "20, Buddy ping received, info",
    "20, Low battery, warning",
    "30, Backlight, state",
  ]);
});

test.each(["\r\n", "\r", "\n   \n"])("lines may end with %j", (end) => {
  expect(parseText(lines("250, 18, +0,9").join(end)).samples).toEqual(parse("250,18,0").samples);
});

test("a line that cannot be read is quoted without its control characters", () => {
  expect(() => parse("250,\x1b[2J")).toThrow('sample line that cannot be read: "250,?[2J"');
  expect(() => parseText("divelog v2,10s/sample")).toThrow("divelog line");
  expect(() => parseText("divelog v1,0s/sample")).toThrow("sample interval of 0");
  expect(() => parseText("250,18,0")).toThrow('no "dive" line');
});
