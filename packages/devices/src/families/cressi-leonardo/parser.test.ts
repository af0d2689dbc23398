import { expect, test } from "vitest";
import { findModel, parseDive } from "../../vendors/cressi.js";

function parse(product, records, interval = 2) {
  const header = new Uint8Array(82);
  header.set([3, 0, 24, 12, 3, 8, 59], 0x06);
  header.set([interval, 0, 32], 0x17);
  header.set([194, 0, 29], 0x20);
  return parseDive(findModel(product), Uint8Array.from([...header, ...records]));
}

test("a scuba dive has one gas and a sample every 20 s", () => {
  const dive = parse("Leonardo", [34, 0, 0x90, 0x39]);
  expect(dive).toMatchObject({
    start: "2024-12-03T08:59:00",
    duration: 60,
    maxDepth: 19.4,
    minTemperature: 29,
  });
  expect(dive.gases).toEqual([{ o2: 0.32, he: 0 }]);
  expect(dive.samples).toEqual([
    { time: 20, depth: 3.4, gas: 0 },
    { time: 40, depth: 40 },
  ]);
});

test("only the highest level of the ascent indicator is a warning", () => {
  expect(parse("Giotto", [50, 0x40, 30, 0x80, 10, 0xc0]).events).toEqual([
    { time: 20, name: "Ascent rate", type: "ascent", severity: "info", value: 1 },
    { time: 40, name: "Ascent rate", type: "ascent", severity: "info", value: 2 },
    { time: 60, name: "Ascent rate", type: "ascent", severity: "warning", value: 3 },
  ]);
});

test("a Drake record is a whole freedive session, with a surface interval before each descent", () => {
  const dive = parse("Drake", [0, 0, 0, 0xff, 50, 0, 20, 0, 15, 0xfa, 0, 0xff, 80, 0]);
  expect(dive.mode).toBe("freedive");
  expect(dive.samples.map(({ time, depth }) => `${time}:${depth}`).join(" ")).toBe("0:0 2:5 4:2 139:0 141:8");
});

test("the Drake's sample interval comes from the header, and there is no gas", () => {
  expect(parse("Drake", [50, 0], 5)).toMatchObject({ duration: 15, gases: [], samples: [{ time: 5 }] });
  expect(() => parse("Drake", [50, 0], 0)).toThrow("sample interval of 0 s");
});
