import { expect, test } from "vitest";
import { generateDives } from "../../emulator/index.js";
import { testRecordedValues } from "../../testing/recorded-values.testing.js";
import { findModel, models, parseDive } from "../../vendors/suunto.js";
import recordings from "./recorded-values.json" with { type: "json" };

testRecordedValues(models, recordings);

const DEPTH = [0x64, 1, 6 << 2];
const generated = (product, index) => generateDives(findModel(product), index + 1)[0];

/** A D9 dive on 32 % with 50 % in its second slot, sampled every 10 s. */
function d9Dive({ channels = [DEPTH], marker = 0, samples }) {
  const header = generated("D9", 0).slice(0, 0x3a);
  header[0x22] = 50;
  const description = [channels.length, 0, ...channels.flat(), 1, 0, 0, marker, 0];
  return parseDive(findModel("D9"), Uint8Array.of(...header, ...description, ...samples));
}

/** Three samples, with events after the second. */
const withEvents = (...events) =>
  d9Dive({ marker: 2, samples: [1, 0, 2, 0, ...events, 1, 2, 0, 0, 0, 3, 0] });

test("the duration is in minutes on the D9 and in seconds on the D4", () => {
  const raw = (product) => Object.assign(generated(product, 0), { 11: 45, 12: 0 });
  expect(["D9", "D4"].map((product) => parseDive(findModel(product), raw(product)).duration)).toEqual([
    2700, 45,
  ]);
});

test("the format tag moves the gas slots", () => {
  const [early, late] = [generated("D4i", 0), generated("D4i", 1)];
  expect([early[0x60], late[0x68]]).toEqual([32, 32]);
  for (const raw of [early, late])
    expect(parseDive(findModel("D4i"), raw).gases).toEqual([{ o2: 0.32, he: 0 }]);
});

test("a pressure of 0xFFFF is no reading, and the tank is linked to no gas", () => {
  const dive = d9Dive({
    channels: [DEPTH, [0x68, 1, 4 << 2]],
    samples: [1, 0, 0xff, 0xff, 2, 0, 0xd0, 0x07],
  });
  expect(dive.samples.map(({ pressures }) => pressures)).toEqual([undefined, [{ tank: 0, pressure: 200 }]]);
  expect(dive.tanks).toEqual([{ startPressure: 200, endPressure: 200 }]);
});

test("a channel is logged on every so many samples, from time 0", () => {
  expect(d9Dive({ channels: [DEPTH, [0x74, 2, 0]], samples: [1, 0, 0xfe, 2, 0, 3, 0, 4] }).samples).toEqual([
    { time: 0, depth: 0.01, temperature: -2, gas: 0 },
    { time: 10, depth: 0.02 },
    { time: 20, depth: 0.03, temperature: 4 },
  ]);
});

test("a dive whose channels all have the period 0 is refused", () => {
  expect(() => d9Dive({ channels: [[0x64, 0, 0]], samples: [1, 2] })).toThrow(/period 0/);
});

test("a marker that is not the expected one is a format error", () => {
  expect(() => d9Dive({ marker: 1, samples: [1, 0, 1, 9, 0, 0, 0] })).toThrow(/marker 9 after sample 1/);
});

test("notices and bookmarks come so many seconds after their sample", () => {
  expect(withEvents(3, 0x8b, 4, 4, 1, 7, 0xff, 0xff, 3, 0x55, 8).events).toEqual([
    { time: 14, name: "Oxygen limit 100%", type: "oxygen", value: 100, phase: "end" },
    { time: 17, name: "Bookmark", type: "bookmark" },
    { time: 18, name: "Notice 85", phase: "begin" },
  ]);
});

test.each([
  ["a safety stop", [3, 0, 0], { stopKind: "safety" }],
  ["a deep stop", [3, 0x13, 0], { stopKind: "deep" }],
  ["decompression", [3, 3, 0, 3, 0, 0], { extra: { stopRequired: true } }],
  [
    "decompression that outlasts a mandatory stop",
    [3, 1, 0, 3, 3, 0, 3, 0x81, 0],
    { extra: { stopRequired: true } },
  ],
])("%s is a state, with no depth, time or NDL", (_, events, state) => {
  expect(withEvents(...events).samples[2]).toEqual({ time: 20, depth: 0.03, ...state });
});

test("a switch to a gas that the header lacks adds it, and the samples go on", () => {
  const { gases, samples } = withEvents(5, 80, 0);
  expect(gases.map(({ o2 }) => o2)).toEqual([0.32, 0.5, 0.8]);
  expect(samples.map(({ gas }) => gas)).toEqual([0, 2, undefined]);
});

test("a short gas event has no setpoint", () => {
  expect(withEvents(6, 0x81, 0, 50, 9).samples[1]).toEqual({ time: 10, depth: 0.02, gas: 1 });
});

test("a DX on a rebreather has diluents and a bailout, and no gas for an empty slot", () => {
  const dive = parseDive(findModel("DX"), generated("DX", 2));
  expect(dive.gases).toEqual([
    { o2: 0.18, he: 0.45, use: "diluent" },
    { o2: 0.5, he: 0 },
  ]);
  expect(dive.samples.filter(({ mode }) => mode)).toMatchObject([{ mode: "oc", gas: 1 }]);
  expect(dive.fields).toEqual({ "Dive mode": "CCR", "Deco model": "RGBM", "Personal adjustment": "P-2" });
});
