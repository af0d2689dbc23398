import { AIR } from "@dive/core";
import { expect, test } from "vitest";
import { EON, later, makeDive, profile, TERIC } from "../dives.testing.js";
import { mergeDives } from "../merge-dives.js";
import { joinDives } from "./join-dives.js";
import { splitDive } from "./split-dive.js";

const NITROX = { o2: 0.32, he: 0 };
const onGas = (samples) => [{ ...samples[0], gas: 0 }, ...samples.slice(1)];
const morning = makeDive("first", {
  number: 1,
  notes: "Lost the group",
  computer: { ...TERIC, fingerprint: "01", raw: Uint8Array.of(1) },
  gases: [AIR],
  tanks: [{ volume: 12, startPressure: 200, endPressure: 120 }],
  samples: onGas(profile()),
});
const shape = { depth: 12, duration: 1200 };
const sequel = makeDive(
  "second",
  {
    start: later(2700),
    notes: "Found them",
    computer: { ...TERIC, fingerprint: "02", raw: Uint8Array.of(2) },
    gases: [AIR],
    tanks: [{ volume: 12, startPressure: 118, endPressure: 60 }],
    events: [{ time: 60, name: "Bookmark" }],
    samples: onGas(profile(shape)),
  },
  shape,
);

test("two dives on one tank join into one profile, and the time at the surface is not dive time", () => {
  const whole = joinDives([sequel, morning]);
  expect(whole).toMatchObject({
    id: morning.id,
    duration: 3600,
    maxDepth: 20,
    notes: "Lost the group\n\nFound them",
    tanks: [{ startPressure: 200, endPressure: 60 }],
    events: [{ time: 2760 }],
  });
  expect(whole.samples.at(-1).time).toBe(3900);
  expect(whole.otherRecordings).toMatchObject([{ computer: sequel.computer, samples: [] }]);
});

test("a fresh tank of another gas stays a tank of its own", () => {
  const whole = joinDives([
    morning,
    { ...sequel, gases: [NITROX], tanks: [{ volume: 12, startPressure: 210 }] },
  ]);
  expect(whole.tanks).toHaveLength(2);
  expect(whole.samples.flatMap(({ gas }) => whole.gases[gas] ?? [])).toEqual([AIR, NITROX]);
});

test("dives that overlap join as two recordings", () => {
  const other = makeDive("eon", { start: later(30), computer: EON });
  expect(joinDives([morning, other])).toMatchObject({
    samples: morning.samples,
    otherRecordings: [{ startOffset: 30, computer: EON, samples: other.samples }],
  });
});

test("a dive splits where the diver surfaced, and the second part starts on the gas in use", () => {
  const whole = joinDives([morning, { ...sequel, samples: profile(shape) }]);
  const [first, second] = splitDive(whole);
  expect(first).toMatchObject({
    id: morning.id,
    number: 1,
    maxDepth: 20,
    events: [],
    computer: morning.computer,
  });
  expect(second).toMatchObject({ start: later(2710), maxDepth: 12, events: [{ time: 50 }] });
  expect(second.samples[0]).toMatchObject({ time: 0, gas: 0 });
  expect(second.number).toBeUndefined();
  expect([first.tanks, second.tanks]).toEqual([
    [{ volume: 12, startPressure: 200 }],
    [{ volume: 12, endPressure: 60 }],
  ]);
});

test("downloading again neither doubles nor undoes a join or a split", () => {
  const nothingNew = { added: [], updated: [] };
  expect(mergeDives([joinDives([morning, sequel])], [morning, sequel])).toMatchObject(nothingNew);
  expect(mergeDives(splitDive(morning, 1000), [morning])).toMatchObject(nothingNew);
});

test("a join or split that makes no sense is refused with the reason", () => {
  expect(() => splitDive(morning)).toThrow("dive 1: it never surfaces");
  for (const at of [0, 2400, Number.NaN])
    expect(() => splitDive(morning, at)).toThrow("its profile ends at 40:00");
  expect(() => splitDive({ ...morning, samples: [] }, 60)).toThrow("it has no profile");
  expect(() => joinDives([morning])).toThrow("Expected 2 or more");
  expect(() => joinDives([morning, { ...sequel, start: later(90_000) }])).toThrow("more than 24 hours apart");
  expect(() => joinDives([morning, { ...sequel, start: undefined }])).toThrow("both need a start time");
});
