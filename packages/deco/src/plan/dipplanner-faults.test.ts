// Faults 10 and 12 concern the command line, and are tested with `dive plan`.
import { expect, test } from "vitest";
import {
  afterLeg,
  equivalentNarcoticDepth,
  longGasName,
  maxOperatingDepth,
  minOperatingDepth,
  noFlyTime,
  oxygenLoad,
  planDive,
  saturatedState,
  tankContents,
  tankReserve,
} from "../index.js";

const AIR = { o2: 0.21, he: 0 };
const onAir = (depth, minutes, settings = {}) =>
  planDive({ tanks: [AIR], segments: [{ depth, time: minutes * 60 }], ...settings });

test("fault 1: ZHL-16C is stricter than B, and B than A", () => {
  const [a, b, c] = ["zhl16a", "zhl16b", "zhl16c"].map(
    (model) => onAir(30, 50, { model, minStopTime: 1 }).runtime,
  );
  expect(b).toBeGreaterThan(a + 60);
  expect(c).toBeGreaterThan(b + 60);
});

test("fault 2: tissues see the whole of a descent and of an ascent, each with its own slope", () => {
  for (const [fromDepth, toDepth] of [
    [0, 60],
    [60, 0],
  ]) {
    let stepped = saturatedState();
    for (let second = 0.5; second < 300; second++) {
      const depth = fromDepth + ((toDepth - fromDepth) * second) / 300;
      stepped = afterLeg(stepped, { fromDepth: depth, toDepth: depth, time: 1, gas: AIR });
    }
    const travelled = afterLeg(saturatedState(), { fromDepth, toDepth, time: 300, gas: AIR });
    expect(travelled.n2).toEqual(stepped.n2.map((bar) => expect.closeTo(bar, 4)));
  }
});

test("fault 3: travel between stops takes its time", () => {
  const { runtime, stops } = onAir(45, 25);
  expect(stops.length).toBeGreaterThan(4);
  expect(runtime).toBe(25 * 60 + (45 / 9) * 60 + stops.reduce((sum, { time }) => sum + time, 0));
});

test("fault 4: water vapour is that at body temperature", () => {
  expect(saturatedState().n2[0]).toBeCloseTo(0.79 * (1.01325 - 0.0627), 9);
  expect(onAir(20, 20).settings.waterVapour).toBe(0.0627);
});

test("fault 5: with the last stop at 6 m there is none at 3 m, not even for a gas switch", () => {
  const tanks = [AIR, { o2: 1, switchDepth: 3 }];
  const { stops, warnings } = onAir(40, 25, { lastStop: 6, forceAllStops: true, tanks });
  expect(stops.at(-1).depth).toBe(6);
  expect(warnings).toContainEqual(expect.objectContaining({ code: "unused-gas", tank: 1 }));
});

test("fault 6: a no-stop dive gets no stop from gfLow, and its no-fly time does not use it", () => {
  const strict = onAir(18, 40, { gfLow: 0.05, gfHigh: 0.85, flightAltitude: 3500 });
  expect(strict).toMatchObject({ stops: [], needsDeco: false, runtime: 40 * 60 + 120, noFlyTime: 12 * 3600 });
  expect(() => noFlyTime(strict.state, { gf: 0.05, flightAltitude: 3500 })).toThrow(/no wait/);
  const multilevel = [
    { depth: 30, time: 600 },
    { depth: 3, time: 600 },
  ];
  expect(planDive({ gfLow: 0.05, tanks: [AIR], segments: multilevel }).stops).toEqual([]);
});

test("fault 7: MOD and minimum depth are not truncated, and follow water and altitude; EAN29 is Nitrox 29", () => {
  const simple = { surfacePressure: 1, waterDensity: 10_000 / 9.80665 };
  expect(maxOperatingDepth({ o2: 0.2, he: 0 }, 1.4, simple)).toBe(60);
  expect(minOperatingDepth({ o2: 0.1, he: 0.7 }, 0.16, simple)).toBe(6);
  expect(maxOperatingDepth({ o2: 0.2, he: 0 }, 1.4, { waterDensity: 1000, altitude: 2000 })).toBeCloseTo(
    63.27,
    2,
  );
  expect(longGasName({ o2: 0.29, he: 0 })).toBe("Nitrox 29");
});

test("fault 8: the END of air is its depth, at any altitude", () => {
  for (const altitude of [0, 3000]) {
    expect(equivalentNarcoticDepth(AIR, 40, { altitude, narcotic: { ar: 1 } })).toBeCloseTo(40, 1);
  }
});

test("fault 9: the rules 1/10 and 50.5b are read whole, and an unknown rule is refused", () => {
  const tank = { ...AIR, volume: 12, pressure: 200 };
  expect(tankReserve(tank, "1/10")).toBeCloseTo(0.8 * tankContents(tank), 9);
  expect(tankReserve(tank, "50.5b")).toBe(tankContents({ ...tank, pressure: 50.5 }));
  for (const reserve of ["thirds", "1/1", "1/0", "50", "", "-5b", "50,5b"]) {
    expect(() => onAir(10, 10, { tanks: [{ ...tank, reserve }] })).toThrow(/^tanks\[0\].reserve/);
  }
});

test("fault 11: oxygen load uses ambient ppO2, and follows it through a descent", () => {
  const { segments } = onAir(30, 20, { tanks: [{ o2: 0.32 }], descentRate: 3 });
  const [surface, bottom] = [0, 30].map((depth) => 0.32 * (1.01325 + depth * 1025 * 9.80665e-5));
  expect(segments[1].ppO2).toBeCloseTo(bottom, 9);
  expect(segments[1].cns - segments[0].cns).toBeCloseTo(oxygenLoad(bottom, 600).cns, 9);
  expect(segments[0].cns).toBeCloseTo(oxygenLoad(surface, 600, bottom).cns, 9);
  expect(segments[0].cns).toBeGreaterThan(1.05 * oxygenLoad((surface + bottom) / 2, 600).cns);
});
