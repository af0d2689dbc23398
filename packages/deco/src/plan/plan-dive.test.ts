import { describe, expect, test } from "vitest";
import { NOT_VALIDATED, oxygenLoad, planDive, saturatedState, scheduleToDive } from "../index.js";

const AIR = { o2: 0.21 };
const EAN50 = { o2: 0.5 };
const OXYGEN = { o2: 1 };
const level = (depth, minutes, more = {}) => ({ depth, time: minutes * 60, ...more });
const TRIMIX = {
  gfLow: 0.3,
  gfHigh: 0.7,
  tanks: [{ o2: 0.18, he: 0.45 }, EAN50, OXYGEN],
  segments: [level(60, 25)],
};
const LOOP = {
  tanks: [
    { o2: 0.15, he: 0.5 },
    { o2: 0.18, he: 0.45, role: "bailout" },
    { ...EAN50, role: "bailout" },
  ],
  segments: [level(60, 25, { setpoint: 1.3 })],
};
const SHALLOW = { tanks: [AIR], segments: [level(18, 30)] };

const stopsOf = (plan) =>
  planDive(plan)
    .stops.map(({ depth, time }) => `${depth}m ${time / 60}`)
    .join(", ");
const switchesOf = (plan) =>
  planDive(plan)
    .segments.filter((it) => it.gasSwitch)
    .map((it) => `${it.tank}@${it.fromDepth} ${it.gasSwitch.reason}`);
const codesOf = (plan) => planDive(plan).warnings.map(({ code }) => code);

test("60 m for 25 minutes on 18/45 with EAN50 and oxygen takes as long as other planners say", () => {
  const schedule = planDive({ ...TRIMIX, waterDensity: 1030, gasSwitchTime: 0 });
  // Other planners give 4960 to 5020 s, with the first stop at 30 m.
  expect(schedule).toMatchObject({
    runtime: 4960,
    needsDeco: true,
    notice: NOT_VALIDATED,
    noFlyTime: 24 * 3600,
  });
  expect(schedule.stops[0].depth).toBe(30);
  expect(schedule.segments.at(-2).control.gf).toBe(0.7);
});

describe("times", () => {
  test("include the travel, are spent at depth, or are run times", () => {
    const segments = [level(18, 10), level(9, 30)];
    const bottomTime = (timing) => planDive({ ...SHALLOW, segments, timing }).bottomTime / 60;
    expect(["includes-travel", "at-depth", "runtime"].map(bottomTime)).toEqual([40, 42, 30]);
  });

  test("of an ascent follow the rate of each depth", () => {
    const ascentRates = [
      { above: 3, rate: 1 },
      { above: 9, rate: 3 },
    ];
    const { segments } = planDive({ ...SHALLOW, ascentRates });
    expect(segments.slice(2).map(({ toDepth, time }) => [toDepth, time])).toEqual([
      [9, 60],
      [3, 120],
      [0, 180],
    ]);
    expect(planDive({ ...TRIMIX, decoAscentRate: 3 }).segments.at(-1).time).toBe(60);
  });

  test("on leaving each stop can be whole minutes", () => {
    const stops = planDive({ ...TRIMIX, stopRounding: "runtime" }).segments.filter(
      ({ kind }) => kind === "stop",
    );
    expect(new Set(stops.map(({ runtime }) => runtime % 60))).toEqual(new Set([0]));
  });
});

describe("stops", () => {
  test("are added to an entered ascent through the ceiling", () => {
    const schedule = planDive({ tanks: [AIR], segments: [level(45, 25), level(4, 10)] });
    const added = schedule.segments.filter(({ kind, level }) => kind === "stop" && level === 1);
    expect(added.map(({ toDepth }) => toDepth).slice(-3)).toEqual([12, 9, 6]);
    expect(schedule.bottomTime).toBe(35 * 60 + added.reduce((sum, { time }) => sum + time, 0));
    expect(schedule.stops[0].depth).toBe(added[0].toDepth);
    expect(schedule.warnings.map(({ code }) => code)).toContain("stops-added");
  });

  test("can be 10 feet apart, with oxygen at 20", () => {
    const { stops, segments } = planDive({ ...TRIMIX, stopStep: 3.048, lastStop: 6.096 });
    expect(stops.slice(-3).map(({ depth }) => depth)).toEqual([12.192, 9.144, 6.096]);
    expect(segments.at(-2).tank).toBe(2);
  });

  test("can be forced at every step after the first", () => {
    const plan = {
      tanks: [{ o2: 0.21, he: 0.35 }, EAN50],
      segments: [level(51, 20)],
      gfLow: 0.1,
      gasSwitchTime: 0,
    };
    const count = (forceAllStops) => planDive({ ...plan, forceAllStops }).stops.length;
    expect(count(true)).toBe(planDive(plan).stops[0].depth / 3);
    expect(count(false)).toBeLessThan(count(true));
  });

  test("are not skipped because a slow end of the ascent would make up for them", () => {
    const plan = {
      tanks: [AIR],
      segments: [level(45, 15)],
      ascentRate: 18,
      ascentRates: [{ above: 3, rate: 0.3 }],
    };
    expect(planDive(plan).stops[0].depth).toBeGreaterThanOrEqual(9);
  });

  test("include a safety stop on request, which never stands in for one that is owed", () => {
    expect(stopsOf({ ...SHALLOW, safetyStop: true })).toBe("5m 3");
    expect(planDive({ ...SHALLOW, safetyStop: true }).needsDeco).toBe(false);
    const barely = { tanks: [AIR], segments: [level(18, 46)] };
    expect(stopsOf(barely)).toBe("3m 2");
    expect(stopsOf({ ...barely, safetyStop: true })).toBe("3m 3");
    expect(planDive({ ...barely, safetyStop: true }).needsDeco).toBe(true);
  });

  test("on oxygen have a break on the leanest gas after each 20 minutes", () => {
    const { segments } = planDive({ ...TRIMIX, segments: [level(60, 40)], lastStop: 6, oxygenBreaks: true });
    const last = segments.filter(({ fromDepth, toDepth }) => fromDepth === 6 && toDepth === 6);
    expect(last.slice(0, 4).map(({ kind, tank, time }) => [kind, tank, time / 60])).toEqual([
      ["stop", 2, 20],
      ["oxygen-break", 0, 5],
      ["stop", 2, 20],
      ["oxygen-break", 0, 5],
    ]);
  });
});

describe("a gas switch", () => {
  test("says why it is at its depth", () => {
    const tanks = [{ o2: 0.16, he: 0.6 }, { o2: 0.21, he: 0.35 }, { ...EAN50, switchDepth: 18 }, OXYGEN];
    const plan = { tanks, segments: [level(80, 15)] };
    expect(switchesOf(plan)).toEqual(["0@3 min-ppo2", "1@45 max-end", "2@18 switch-depth", "3@6 max-ppo2"]);
    expect(planDive(plan).segments.findLast((it) => it.gasSwitch).gasSwitch.message).toMatch(
      /^Oxygen at 6.0 m: .* ppO2 1.6$/,
    );
  });

  test("is held even where no stop is owed", () => {
    const plan = { tanks: [AIR, EAN50], segments: [level(30, 10)], gasSwitchTime: 120 };
    expect(stopsOf(plan)).toBe("21m 2");
    expect(planDive(plan).needsDeco).toBe(false);
    expect(switchesOf({ ...plan, useDecoGases: false })).toEqual([]);
  });

  test("from the travel gas comes early or late", () => {
    const plan = {
      tanks: [{ o2: 0.1, he: 0.7 }, { o2: 0.32 }, OXYGEN],
      segments: [level(100, 15)],
      maxEnd: 40,
    };
    expect(planDive(plan).segments[0].tank).toBe(1);
    expect(switchesOf(plan)[0]).toBe("0@9 min-ppo2");
    expect(switchesOf({ ...plan, travelGas: "late" })[0]).toBe("0@33 max-ppo2");
    expect(() => planDive({ ...plan, travelGas: "none" })).toThrow(/^segments\[0\].tank: 10\/70 at 0.0 m/);
  });

  test("that is entered can wait for the arrival", () => {
    const plan = (switchAt) => ({
      tanks: [AIR, EAN50],
      segments: [level(40, 10), level(21, 10, { tank: 1, switchAt })],
    });
    expect(switchesOf(plan("arrival"))).toEqual(["1@21 entered"]);
    expect(() => planDive(plan("start"))).toThrow(/^segments\[1\].tank: EAN50 at 40.0 m/);
  });
});

describe("a rebreather", () => {
  test("uses no open-circuit gas, and surfaces sooner on a higher deco setpoint", () => {
    const plan = { ...LOOP, decoSetpoint: 1.5, decoSetpointDepth: 12 };
    expect(planDive(LOOP).tanks.map(({ used }) => used)).toEqual([0, 0, 0]);
    expect(switchesOf(plan)).toEqual(["0@12 deco-setpoint"]);
    expect(planDive(plan).runtime).toBeLessThan(planDive(LOOP).runtime);
  });

  test("after a bailout counts gas and oxygen on open circuit", () => {
    const plan = { ...LOOP, bailout: true };
    expect(switchesOf(plan)).toEqual(["1@60 bailout", "2@21 max-ppo2"]);
    const [before, last] = planDive(plan).segments.slice(-3);
    expect(last.ppO2).toBeCloseTo(0.657, 3);
    expect(last.otu - before.otu).toBeCloseTo(oxygenLoad(last.ppO2, last.time).otu, 6);
    expect(last.gasUsed).toBeGreaterThan(100);
  });
});

describe("a repetitive dive", () => {
  const first = { tanks: [{ o2: 0.32, volume: 24, pressure: 200 }], segments: [level(30, 25)] };
  const after = (surfaceInterval, more = {}) =>
    planDive({ ...first, previous: { plan: first, surfaceInterval, ...more } });

  test("needs longer stops and carries CNS over, less so the longer the rest", () => {
    const fresh = planDive(first);
    expect(after(1800).runtime).toBeGreaterThan(after(7200).runtime);
    expect(after(10 * 86_400).runtime).toBe(fresh.runtime);
    expect(after(5400).cns).toBeGreaterThan(1.49 * fresh.cns);
    expect(after(5400).state.otu).toBeCloseTo(fresh.otu + after(5400).otu, 9);
  });

  test("is the same after a plan as after that plan's state", () => {
    const previous = { state: planDive(first).state, surfaceInterval: 3600 };
    expect(planDive({ ...first, previous }).segments).toEqual(after(3600).segments);
  });

  test("without a refill starts on what was left", () => {
    expect(after(3600, { refill: false }).tanks[0].supply.startPressure).toBe(
      planDive(first).tanks[0].supply.endPressure,
    );
    expect(after(3600).tanks[0].supply.startPressure).toBe(200);
  });

  test("waits 18 hours to fly, and an easy dive does not cut an earlier wait short", () => {
    const easy = { tanks: [AIR], segments: [level(6, 10)] };
    const wait = (plan) => planDive({ ...easy, previous: plan && { plan, surfaceInterval: 3600 } }).noFlyTime;
    expect([wait(undefined), wait(easy), wait(TRIMIX)]).toEqual([12 * 3600, 18 * 3600, 23 * 3600 - 640]);
  });
});

test.each([
  ["ppo2-high", { tanks: [{ o2: 0.36 }], segments: [level(30, 10)] }],
  ["ppo2-low", { tanks: [{ o2: 0.17, he: 0.3 }], segments: [level(20, 10)] }],
  ["end", { tanks: [AIR], segments: [level(33, 8)] }],
  ["density", { tanks: [AIR], segments: [level(40, 8)], maxEnd: 40 }],
  ["reserve", { ...SHALLOW, tanks: [{ ...AIR, volume: 12, pressure: 200, reserve: "1/3" }] }],
  ["cns", { tanks: [OXYGEN], segments: [level(6, 40)], maxPpO2: 1.6 }],
  ["counterdiffusion", { ...TRIMIX, maxEnd: 40 }],
])("a plan warns of %s, and of nothing else", (code, plan) => {
  expect(codesOf(plan)).toEqual([code]);
});

test("a depth that is all but 0 leaves no empty row", () => {
  const { segments } = planDive({ ...SHALLOW, segments: [level(18, 20), level(1e-9, 5)] });
  expect(segments.at(-1)).toMatchObject({ kind: "level", toDepth: 0 });
});

test("air at altitude is not hypoxic, and a plain dive has no warning", () => {
  expect(codesOf({ ...SHALLOW, altitude: 4000 })).toEqual([]);
});

const circular = { ...SHALLOW };
circular.previous = { plan: circular, surfaceInterval: 60 };

test.each([
  ["segments[0].depth", { segments: [level(Number.NaN, 10)] }],
  ["segments[0].depth", { segments: [level("30", 10)] }],
  ["segments[0].depth", { segments: [level(-5, 10)] }],
  ["segments[0].time", { segments: [level(30, Infinity)] }],
  ["segments[0].time", { segments: [{ depth: 30, time: 25 }] }],
  ["segments[1].time", { segments: [level(30, 20), level(20, 10)], timing: "runtime" }],
  ["segments[0].tank", { segments: [level(30, 10, { tank: 1 })] }],
  ["segments[0].tank", { segments: [level(100, 10)] }],
  ["segments[0].setpoint", { tanks: [{ ...AIR, role: "diluent" }] }],
  ["segments[1].setpoint", { segments: [level(30, 10, { setpoint: 1.3 }), level(20, 10)] }],
  ["segments[0]", { segments: new Array(1) }],
  ["segments", { segments: [] }],
  ["segments", { segments: new Array(1001).fill(level(10, 1)) }],
  ["tanks", { tanks: undefined }],
  ["tanks[0].o2", { tanks: [{ o2: 32 }] }],
  ["tanks[0].he", { tanks: [{ o2: 0.5, he: 0.6 }] }],
  ["tanks[0].helium", { tanks: [{ o2: 0.21, helium: 0.35 }] }],
  ["tanks[0].pressure", { tanks: [{ ...AIR, volume: 12 }] }],
  ["tanks[0].pressure", { tanks: [{ ...AIR, volume: 12, pressure: 3000 }] }],
  ["tanks[0]", { tanks: [{ ...AIR, volume: 3, pressure: 200 }] }],
  ["tanks[0].lost", { tanks: [{ ...AIR, lost: true }] }],
  ["tanks[1]", { tanks: [AIR, { ...OXYGEN, switchDepth: 15 }] }],
  ["gfLow", { gfLow: 30 }],
  ["gfLow", { gfLow: 0.9, gfHigh: 0.7 }],
  ["gfHigh", { gfHigh: null }],
  ["gfhigh", { gfhigh: 0.7 }],
  ["model", { model: "rgbm" }],
  ["version", { version: 2 }],
  ["ascentRate", { ascentRate: 0 }],
  ["waterDensity", { waterDensity: 1.03 }],
  ["surfacePressure", { surfacePressure: 1013 }],
  ["altitude", { altitude: 1000, surfacePressure: 0.9 }],
  ["bailout", { bailout: true }],
  ["bailout", { ...LOOP, tanks: [LOOP.tanks[0], EAN50], bailout: true }],
  ["lastStop", { segments: [level(30, 300)], lastStop: 9 }],
  [
    "gfHigh",
    { segments: [level(30, 300)], gfLow: 0.05, gfHigh: 0.05, lastStop: 3.1, altitude: 7000, stopStep: 1 },
  ],
  ["previous.surfaceInterval", { previous: { plan: SHALLOW } }],
  ["previous.plan", { previous: { surfaceInterval: 60 } }],
  ["previous.plan.gfLow", { previous: { plan: { ...SHALLOW, gfLow: 2 }, surfaceInterval: 60 } }],
  ["previous.surfaceInterval", { altitude: 7000, previous: { state: saturatedState(), surfaceInterval: 0 } }],
  ["previous", circular],
  [
    "tanks[1].he",
    {
      tanks: [AIR, { o2: 0.21, he: 0.79 }],
      segments: [level(50, 120), level(24, 120, { tank: 1, switchAt: "arrival" })],
    },
  ],
])("a doubtful or impossible plan is refused, naming %s (%#)", (field, change) => {
  expect(() => planDive({ ...SHALLOW, ...change })).toThrow(
    expect.objectContaining({ name: "DiveError", field }),
  );
});

test("a schedule becomes a dive with its switches, its bailout and the notice", () => {
  const dive = scheduleToDive(planDive({ ...LOOP, bailout: true }), { start: "2026-05-03T10:00:00" });
  expect(dive).toMatchObject({
    mode: "ccr",
    maxDepth: 60,
    tags: ["plan"],
    fields: { "Deco model": "ZHL-16C GF 30/80" },
  });
  expect(dive.notes).toContain(NOT_VALIDATED);
  expect(dive.gases.map(({ use }) => use)).toEqual(["diluent", "bailout", "bailout"]);
  expect(dive.samples.filter(({ gas }) => gas !== undefined)).toStrictEqual([
    { time: 0, depth: 0, gas: 0, setpoint: 1.3 },
    { time: 1500, depth: 60, gas: 1, mode: "oc" },
    { time: expect.any(Number), depth: 21, gas: 2 },
  ]);
});
