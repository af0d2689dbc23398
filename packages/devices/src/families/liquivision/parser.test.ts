import { expect, test } from "vitest";
import { ByteWriter } from "../../backend/bytes/byte-writer.js";
import { generateDives } from "../../emulator/index.js";
import { testRecordedValues } from "../../testing/recorded-values.testing.js";
import { findModel, models, parseDive } from "../../vendors/liquivision.js";
import recordings from "./recorded-values.json" with { type: "json" };

testRecordedValues(models, recordings);

/** 1 m and −1 °C. */
const SAMPLE = [100, 0, 0xf6, 0xff];
const event = (type, ...data) => [type, 0x80, 0, 0, 0, 0, ...data];

/** A Lynx dive with a sample every 10 s. */
function read(records, { version = 0x67488405, sampleCount = 99, interval = 3 } = {}) {
  const header = new ByteWriter(96).u32le(0, version).u32le(8, sampleCount).u32le(12, 999).u8(39, interval);
  return parseDive(findModel("Lynx"), Uint8Array.of(...header.data, ...records.flat()));
}

test("what events say appears on the next sample only, and no stop time or NDL is made up", () => {
  expect(read([SAMPLE, event(5, 0x2c, 1), event(8, 13), SAMPLE, SAMPLE]).samples).toEqual([
    { time: 10, depth: 1, temperature: -1 },
    { time: 20, depth: 1, temperature: -1, stopDepth: 3, setpoint: 1.3 },
    { time: 30, depth: 1, temperature: -1 },
  ]);
});

test("bookmarks and alarms are kept, also after the last sample", () => {
  expect(read([event(1), SAMPLE, event(0), event(4), SAMPLE, event(10)]).events).toEqual([
    { time: 10, name: "Bookmark", severity: "info", type: "bookmark" },
    { time: 20, name: "Ascent rate alarm", severity: "alarm", type: "ascent" },
    { time: 20, name: "Bailout", severity: "warning", type: "mode", phase: "end" },
  ]);
});

test("a gas event that repeats the mix, or names an impossible one, is no switch", () => {
  const dive = read([
    event(7, 18, 45),
    SAMPLE,
    event(7, 18, 45),
    event(7, 255, 0),
    SAMPLE,
    event(7, 50, 0),
    SAMPLE,
  ]);
  expect(dive.samples.map(({ gas }) => dive.gases[gas]?.o2)).toEqual([0.18, undefined, 0.5]);
});

test("each transmitter is a tank, with no gas", () => {
  const pressure = (id, bar) => event(15, id, 0, (100 * bar) & 0xff, (100 * bar) >> 8, 0, 0);
  const dive = read([event(7, 32, 0), pressure(9, 200), pressure(4, 180), SAMPLE, pressure(9, 60)]);
  expect(dive.tanks).toEqual([
    { transmitter: "9", startPressure: 200, endPressure: 60 },
    { transmitter: "4", startPressure: 180, endPressure: 180 },
  ]);
});

test("pressure events are shorter in the first Lynx format", () => {
  const { samples } = read([event(15, 9, 0, 0x20, 0x4e), SAMPLE], { version: 0x67488403 });
  expect(samples).toMatchObject([{ depth: 1, pressures: [{ tank: 0, pressure: 200 }] }]);
});

test("the profile ends at the header's number of samples", () => {
  expect(read([SAMPLE, SAMPLE, [1, 2, 3]], { sampleCount: 1 }).samples).toHaveLength(1);
});

test("a record that is cut off, or an unknown interval, is a format error", () => {
  expect(() => read([SAMPLE, [1, 2, 3]])).toThrow(/expected 4 at offset 100/);
  expect(() => read([SAMPLE], { interval: 6 })).toThrow(/interval code 6/);
});

test("the Xen is always a gauge and has no deco model, while the Xeo names its own", () => {
  const [xen, xeo] = ["Xen", "Xeo"].map((name) =>
    parseDive(findModel(name), generateDives(findModel(name), 2)[0]),
  );
  expect([xen.mode, xen.fields]).toEqual(["gauge", {}]);
  expect([xeo.mode, xeo.fields]).toEqual(["oc", { "Dive mode": "Tec", "Deco model": "RGBM" }]);
});
