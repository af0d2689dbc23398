import { expect, onTestFinished, test, vi } from "vitest";
import { concatBytes } from "../../backend/bytes/byte-arrays.js";
import { ByteWriter } from "../../backend/bytes/byte-writer.js";
import { generateDives, simulateDive } from "../../emulator/index.js";
import { findModel, parseDive } from "../../vendors/cochran.js";

const [tm, first, second, emc] = ["Commander TM", "Commander I", "Commander II", "EMC-14"].map(findModel);
const feet = (value) => expect.closeTo(value * 0.3048, 6);
const fahrenheit = (value) => expect.closeTo(((value - 32) * 5) / 9, 6);

const tmEntry = () => new ByteWriter(90).u8(72, 4).u16le(74, 21 * 256);
/** It starts at 5 ft and 70 °F, with air and 50 % oxygen. */
const commanderEntry = () =>
  new ByteWriter(256)
    .u16le(56, 20)
    .u8(45, 70)
    .u16le(210, 21 * 256)
    .u16le(212, 50 * 256);
const parse = (model, entry, ...profile) => parseDive(model, concatBytes([entry.data, profile.flat()]));

test("an EMC's trimix dive gives its summary, gases, no-stop times and stops", () => {
  const source = simulateDive(1, { interval: 1, maxGases: 2 });
  const dive = parseDive(emc, generateDives(emc, 2)[0]);
  expect(dive).toMatchObject({
    number: 2,
    start: source.start,
    duration: 60 * Math.floor(source.duration / 60),
    maxDepth: expect.closeTo(source.maxDepth, 1),
    avgDepth: expect.closeTo(source.avgDepth, 1),
    minTemperature: expect.closeTo(source.minTemperature, 0),
    maxTemperature: expect.closeTo(source.maxTemperature, 0),
    waterDensity: 1025,
    surfacePressure: 1.01325,
    gases: source.gases,
  });
  expect(dive.samples).toHaveLength(source.samples.length);
  expect(dive.samples[501].depth).toBeCloseTo(source.samples[501].depth, 1);
  expect([dive.samples[21].ndl, dive.samples[117].ndl]).toEqual([undefined, source.samples[116].ndl]);
  const { stopDepth, stopTime, tts } = source.samples[1220];
  expect(dive.samples[1223]).toMatchObject({
    stopDepth: feet((stopDepth / 3) * 10),
    stopTime,
    extra: { totalStopTime: tts },
  });
  expect(dive.samples.flatMap(({ gas }) => gas ?? [])).toEqual([0, 1]);
  expect(dive.events.filter(({ type }) => type === "deco")).toMatchObject([
    { phase: "begin" },
    { phase: "end" },
  ]);
});

test("a record gives the values at its own second, and the altitude gives the surface pressure", () => {
  const dive = parse(second, commanderEntry().u8(73, 6), [0x04, 0x11], 0xc1, 0xcd, [0x42, 101], 0xf3);
  expect(dive.samples).toEqual([
    { time: 0, depth: feet(6), temperature: fahrenheit(70), gas: 0 },
    { time: 1, depth: feet(5.5), temperature: fahrenheit(70.5), gas: 1 },
    { time: 2, gas: 0 },
  ]);
  expect(dive.events).toEqual([
    { time: 1, name: "Ascent too fast", severity: "warning", type: "ascent", phase: "begin" },
  ]);
  expect(dive.surfacePressure).toBeCloseTo(0.9595, 4);
});

test("the stop time is the first stop's own, and a cleared ceiling is no stop", () => {
  const record = [0, 100];
  const [deeper, shallower] = [0xab, 0xad].map((code) => [code, 3, 0, 28, 0]);
  const { samples } = parse(
    second,
    commanderEntry(),
    deeper,
    record,
    shallower,
    record,
    shallower,
    record,
    deeper,
    record,
    0xab,
    1,
  );
  expect(samples.map(({ stopDepth }) => stopDepth)).toEqual([feet(10), undefined, undefined, feet(10)]);
  expect(samples[0]).toMatchObject({ stopTime: 240, extra: { totalStopTime: 29 * 60 } });
});

test("a TM logs changes of depth and temperature, and stops without a time", () => {
  const { samples } = parse(tm, tmEntry(), 160, 10, 0x04, 0x93, 0xab, 0x42);
  expect(samples).toEqual([
    { time: 0, depth: feet(7), temperature: fahrenheit(80), gas: 0 },
    { time: 4, depth: feet(6), temperature: fahrenheit(78.5), stopDepth: feet(10) },
  ]);
});

test("a TM's lowest temperature is in whole degrees, and its duration at offset 47", () => {
  const dive = parse(tm, tmEntry().u8(82, 81).u16le(47, 49).u16le(57, 16));
  expect(dive).toMatchObject({ minTemperature: fahrenheit(81), duration: 49 * 60, samples: [] });
});

test("an unfinished dive's samples are recovered, without the events between dives", () => {
  const entry = commanderEntry().bytes(128, new Uint8Array(128).fill(0xff));
  const profile = [0xe3, 0xf3, 0x04, 0, 0x08, 90, 0x44, 0];
  const switchedOn = [0x01, ...new Array(20).fill(0x20)];
  for (const tail of [
    [...switchedOn, ...switchedOn],
    [0xff, 0xff, 0x20, 0x20],
    [0xe3, 0xf3, 0x20, 0x20],
  ]) {
    const dive = parse(second, entry, profile, tail);
    expect(dive).toMatchObject({
      duration: 2,
      maxDepth: feet(8),
      avgDepth: feet(7),
      minTemperature: fahrenheit(65),
      gases: [],
    });
  }
});

test("an unfinished dive that holds only events between dives has no samples", () => {
  const switchedOn = [0x01, ...new Array(20).fill(0x20)];
  expect(parse(second, commanderEntry().u32le(128, 0xffffffff), switchedOn).samples).toEqual([]);
});

test("a tail in which every byte could start an event is searched in one pass", () => {
  const entry = commanderEntry().u32le(128, 0xffffffff);
  const tail = Array.from({ length: 50_000 }, (_, index) => [0, 2, 6, 1][index % 4]);
  expect(parse(second, entry, tail).samples.length).toBeLessThan(20);
});

test("a dive with an impossible date is kept, and years above 91 are in the last century", () => {
  expect(parse(second, commanderEntry().bytes(0, [39, 17, 86, 10, 17, 0]), 4, 0)).not.toHaveProperty("start");
  expect(parse(tm, tmEntry().u32le(15, 0xff3c0000))).not.toHaveProperty("start");
  expect(parse(second, commanderEntry().bytes(0, [39, 17, 22, 10, 99, 6])).start).toBe("1999-06-22T10:39:17");
});

test("the host's time zone does not shift a TM or Commander I dive", () => {
  onTestFinished(() => vi.unstubAllEnvs());
  vi.stubEnv("TZ", "America/New_York");
  expect(parse(tm, tmEntry().u32le(15, 86_461)).start).toBe("1992-01-02T00:01:01");
  expect(parse(first, commanderEntry().u32le(8, 0)).start).toBe("1992-01-01T00:00:00");
});

test("data shorter than the log entry is an error", () => {
  expect(() => parseDive(emc, new Uint8Array(256))).toThrow(/has 256 bytes; expected 512/);
});
