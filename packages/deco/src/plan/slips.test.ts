import { describe, expect, test } from "vitest";
import {
  afterLeg,
  ceiling,
  contingencyPlans,
  maxOperatingDepth,
  ndlTable,
  planDive,
  saturatedState,
  scheduleToDive,
  timeToSurface,
} from "../index.js";

const AIR = { o2: 0.21 };
const level = (depth, minutes, more = {}) => ({ depth, time: minutes * 60, ...more });
const SHALLOW = { tanks: [AIR], segments: [level(18, 30)] };
const codesOf = (change) => planDive({ ...SHALLOW, ...change }).warnings.map(({ code }) => code);
const HOUR = 3600;

describe("a decompression dive is one, with a day before flying,", () => {
  test.each(["zhl16c", "vpmb"])("where its stops are entered as levels (%s)", (model) => {
    const segments = [level(30, 25), level(15, 4), level(12, 4), level(9, 6), level(6, 10), level(3, 25)];
    const schedule = planDive({ model, tanks: [AIR], segments });
    expect(schedule).toMatchObject({ stops: [], needsDeco: true, noFlyTime: 24 * HOUR });
  });

  test("where the hold at a gas switch serves as its stop", () => {
    const schedule = planDive({ tanks: [AIR, { o2: 1 }], segments: [level(18, 46)], gasSwitchTime: 180 });
    expect(schedule.segments.map(({ kind }) => kind)).not.toContain("stop");
    expect(schedule).toMatchObject({ needsDeco: true, noFlyTime: 24 * HOUR });
  });

  test.each(["zhl16c", "vpmb"])("unlike a multilevel dive within the no-stop limits (%s)", (model) => {
    const schedule = planDive({ model, tanks: [AIR], segments: [level(20, 8), level(8, 15)] });
    expect(schedule).toMatchObject({ needsDeco: false, noFlyTime: 12 * HOUR });
  });
});

test.each([
  ["short-level", { segments: [{ depth: 25, time: 40, timing: "at-depth" }] }],
  ["short-level", { segments: [level(25, 10), { depth: 20, time: 30, timing: "at-depth" }] }],
  ["ascent-rate", { ascentRate: 30 }],
  ["surface-gas", { tanks: [{ o2: 0.32 }], segments: [level(18, 30), level(0, 60), level(18, 30)] }],
  ["surface-gas", { segments: [18, 0, 18].map((depth) => level(depth, 30, { setpoint: 1 })) }],
  ["previous-dive", { previous: { plan: { ...SHALLOW, altitude: 1500 }, surfaceInterval: HOUR } }],
])("a likely slip gets the warning %s (%#)", (code, change) => {
  expect(codesOf(change)).toEqual([code]);
});

test("a waypoint on the way down, 60 ft a minute and air at the surface are no slips", () => {
  const segments = [{ depth: 6, time: 30 }, level(18, 20), level(0, 30), level(18, 10)];
  expect(codesOf({ segments, ascentRate: 18.288 })).toEqual([]);
});

test("a tank that is not refilled holds no more than the plan says", () => {
  const withFill = (pressure) => ({ ...SHALLOW, tanks: [{ ...AIR, volume: 24, pressure }] });
  const previous = { plan: withFill(230), surfaceInterval: HOUR, refill: false };
  expect(planDive({ ...withFill(120), previous }).tanks[0].supply.startPressure).toBe(120);
});

describe("a deco gas that is entered as a level", () => {
  const plan = {
    tanks: [AIR, { o2: 0.5 }],
    segments: [level(40, 25), level(21, 5, { tank: 1, switchAt: "arrival" }), level(18, 2)],
  };

  test("has a lost-gas plan that never breathes it", () => {
    const { tank, schedule } = contingencyPlans(plan).find(({ kind }) => kind === "lost-gas");
    expect([tank, schedule.tanks[1].used]).toEqual([1, 0]);
    expect(schedule.runtime).toBeGreaterThan(planDive(plan).runtime);
  });

  test("is not breathed once it is marked as lost", () => {
    const tanks = [AIR, { o2: 0.5, lost: true }];
    const segments = [...plan.segments, level(15, 2, { tank: 0 })];
    expect(() => planDive({ tanks, segments })).toThrow(/^tanks\[1\].lost/);
  });
});

describe("a misspelt field", () => {
  const state = saturatedState();
  const gas = { o2: 0.21, he: 0 };

  test.each([
    ["he", () => ndlTable({ gas: { o2: 0.21, helium: 0.35 } })],
    ["he", () => timeToSurface(state, { depth: 30, gas: { o2: 0.21, He: 0.35 } })],
    ["setpoint", () => afterLeg(state, { fromDepth: 0, toDepth: 9, time: 60, gas, setPoint: 0.7 })],
    ["altitude", () => ceiling(state, 0.8, { altitde: 2000 })],
    ["waterDensity", () => maxOperatingDepth(gas, 1.4, { water_density: 1200 })],
  ])("does not fall back to the default of %s (%#)", (meant, call) => {
    expect(call).toThrow(`did you mean ${meant}?`);
  });

  test("is not seen in a dive or in settings that are given as the environment", () => {
    const schedule = planDive({ ...SHALLOW, altitude: 2000 });
    const expected = ceiling(schedule.state, 0.3, { altitude: 2000 });
    expect(ceiling(schedule.state, 0.3, scheduleToDive(schedule))).toBe(expected);
    expect(ceiling(schedule.state, 0.3, schedule.settings)).toBe(expected);
  });
});
