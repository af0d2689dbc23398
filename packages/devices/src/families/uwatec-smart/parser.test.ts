import { fromHex } from "@dive/core/text";
import { expect, test } from "vitest";
import { ByteWriter, concatBytes } from "../../backend/index.js";
import { generateDives } from "../../emulator/index.js";
import { simulateDive } from "../../emulator/simulation/simulate-dive.js";
import { findModel, parseDive } from "../../vendors/scubapro.js";

/** 2020-01-01T00:00:00 UTC in half-seconds since 2000. */
const NEW_YEAR = 1_262_304_000;

function diveOf(product, headerSize, profile, fill = (header) => header) {
  const header = fill(new ByteWriter(headerSize).u32le(8, NEW_YEAR));
  return parseDive(findModel(product), concatBytes([header.data, fromHex(profile.replaceAll(" ", ""))]));
}

const g2 = (profile, fill?) => diveOf("G2", 84, profile, fill);
const column = (dive, key) => dive.samples.map((sample) => sample[key]);
/** A slot of 50 % oxygen and 10 % helium, from 200 to 100 bar. */
const slotBlock = (kind, mix = "3200 0a00", tank = "0064 0032") => `fb10 ${kind} ${mix} ${tank} 000000000000`;

test("time is half-seconds since 2000 in UTC, and the UTC offset is kept", () => {
  expect(g2("", (header) => header.u8(16, -14))).toMatchObject({
    start: "2019-12-31T20:30:00",
    utcOffset: -12_600,
  });
});

test("a model without a time zone keeps the UTC instant", () => {
  expect(diveOf("Smart Pro", 92, "")).toMatchObject({ start: "2020-01-01T00:00:00", utcOffset: 0 });
});

test("the clock of the device is not calibrated against the host's", () => {
  const model = findModel("Smart Z");
  const [raw] = generateDives(model, 1);
  expect(parseDive(model, raw, { clock: { device: 5, host: 1_700_000_000 } }).start).toBe(
    "2025-05-03T07:12:00",
  );
});

test("depth is counted from the first absolute reading, in the water that was set", () => {
  const profile = "f101f4 32 7b c2";
  expect(column(g2(profile), "depth")).toEqual([0, 1, 0.9, 0.9, 0.9]);
  const salt = g2(profile, (header) => header.u32le(68, 0x100000).u16le(22, 2050));
  expect(salt).toMatchObject({ waterDensity: 1025, maxDepth: 20 });
  expect(salt.samples[1]).toEqual({ time: 4, depth: 1000 / 1025 });
});

test("a model without settings gets no mode and no invented density", () => {
  const dive = diveOf("Smart Pro", 92, "fe0032 fc01f4 bf f064");
  expect(dive.samples).toEqual([
    { time: 0, depth: 0, temperature: 20 },
    { time: 4, depth: 2, temperature: 19.6 },
  ]);
  expect(dive).not.toHaveProperty("mode");
  expect(dive).not.toHaveProperty("waterDensity");
});

test("one record changes both pressure and depth, each with its own sign", () => {
  const dive = diveOf("Smart Com", 100, "ff800320 ff0001f4 7c32 01ce", (header) => header.u16le(30, 25_600));
  expect(column(dive, "depth")).toEqual([0, 1, 0]);
  expect(dive.samples.map(({ pressures }) => pressures[0].pressure)).toEqual([200, 199, 199.25]);
});

test("a freedive has the gauge bit too, and a sample every second", () => {
  const dive = g2("f101f4 fa0102030405060708 32", (header) => header.u32le(68, 0x1080));
  expect(dive.mode).toBe("freedive");
  expect(column(dive, "time")).toEqual([0, 1]);
  expect(diveOf("Aladin Tec", 108, "", (header) => header.u32le(52, 0x1080)).mode).toBe("gauge");
});

test("gases and tanks can come after the samples that use them", () => {
  const dive = g2(`f101f4 f47320 00 ${slotBlock("20", "1500 0000")} ${slotBlock("27")}`);
  expect(dive.gases).toEqual([
    { o2: 0.21, he: 0 },
    { o2: 0.5, he: 0.1 },
  ]);
  expect(dive.tanks[1]).toEqual({ startPressure: 200, endPressure: 100, gas: 1 });
  expect(dive.samples[0].gas).toBe(0);
  expect(dive.samples[1]).toMatchObject({ gas: 1, pressures: [{ tank: 1, pressure: 200 }] });
});

test("a gas without a transmitter and a transmitter without a gas are both kept", () => {
  const dive = g2(`${slotBlock("20", "2000 0000", "ffff ffff")} ${slotBlock("21", "0000 0000")}`);
  expect(dive.gases).toEqual([{ o2: 0.32, he: 0 }]);
  expect(dive.tanks).toEqual([{ startPressure: 200, endPressure: 100 }]);
});

test("a switch to a slot without a gas costs no sample", () => {
  expect(column(g2(`${slotBlock("20")} f101f4 f950 01 01`), "gas")).toEqual([0, undefined, undefined]);
});

test("a flag gives one event when it rises", () => {
  expect(g2("f101f4 e8 00 00 e2 00 e0 00 e8 00").events).toEqual([
    { time: 4, name: "Bookmark", severity: "info", type: "bookmark" },
    { time: 12, name: "Alarm", severity: "alarm" },
    { time: 20, name: "Bookmark", severity: "info", type: "bookmark" },
  ]);
});

test("a bearing belongs to one sample, while heart rate and workload hold", () => {
  const dive = g2("f8010e f750 f003 f101f4 df 00");
  expect(column(dive, "bearing")).toEqual([270, undefined]);
  expect(column(dive, "heartRate")).toEqual([80, 79]);
  expect(column(dive, "extra")).toEqual([{ workload: 3 }, undefined]);
});

test("one Galileo can hold dives in two layouts", () => {
  const model = findModel("Galileo Sol");
  const [marked, plain] = generateDives(model, 2).map((raw) => parseDive(model, raw));
  expect(marked.gases[0]).toEqual({ o2: 0.21, he: 0.35 });
  expect(plain.gases).toEqual([{ o2: 0.32, he: 0 }]);
});

test.each([
  ["fd", /unknown type fd at offset 84/],
  ["f101", /has 86 bytes/],
  ["fb00", /has 86 bytes/],
  ["fb03 2000", /has 2 bytes; expected 15/],
])("the profile %s is refused with its cause", (profile, message) => {
  expect(() => g2(profile)).toThrow(message);
});

test.each(["Smart Pro", "Smart Com", "Smart Tec", "Aladin Tec", "Aladin Tec 2G", "Meridian", "G2"])(
  "a generated dive of the %s reads as it was dived",
  (product) => {
    const model = findModel(product);
    const dive = parseDive(model, generateDives(model, 1)[0]);
    const dived = simulateDive(0, { interval: 4 });
    expect(dive.minTemperature).toBe(dived.minTemperature);
    expect(dive.maxDepth).toBeCloseTo(dived.maxDepth, 1);
    for (const at of [5, 23, 300]) {
      const [sample, truth] = [dive.samples[at + 1], dived.samples[at]];
      expect(sample.time).toBe(truth.time);
      expect(sample.depth).toBeCloseTo(truth.depth, 1);
      expect(sample.temperature).toBeCloseTo(truth.temperature, 0);
      if (dive.tanks.length > 0) expect(sample.pressures[0].pressure).toBeCloseTo(truth.pressures[0], 0);
    }
  },
);
