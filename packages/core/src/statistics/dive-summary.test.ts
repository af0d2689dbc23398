import { expect, test } from "vitest";
import { AIR, summarizeDive } from "../index.js";
import { tankContent } from "./tank-use.js";

const dive = (parts) => ({ id: "1", gases: [AIR], tanks: [], samples: [], events: [], fields: {}, ...parts });
const tank = { volume: 12, startPressure: 200, endPressure: 50 };
const logged = { duration: 2700, avgDepth: 15, tanks: [tank] };
const twoGases = {
  gases: [AIR, { o2: 0.5, he: 0 }],
  samples: [
    { time: 0, depth: 30, gas: 0 },
    { time: 1200, depth: 30 },
    { time: 1200, depth: 6, gas: 1 },
    { time: 3000, depth: 6 },
  ],
};

test("a dive with nothing logged has no figures", () => {
  expect(summarizeDive(dive({}))).toStrictEqual({ tanks: [] });
});

test("time floating at the surface counts for neither duration nor mean depth", () => {
  const samples = [
    { time: 60, depth: 20, temperature: 18, cns: 0.02 },
    { time: 600, temperature: 0 },
    { time: 1140, depth: 20, cns: 0.09 },
    { time: 1200, depth: 0 },
    { time: 1500, depth: 0.2 },
  ];
  expect(summarizeDive(dive({ samples }))).toEqual({
    duration: 1200,
    maxDepth: 20,
    avgDepth: 19,
    minTemperature: 0,
    maxTemperature: 18,
    maxCns: 0.09,
    tanks: [],
  });
});

test("what the computer states wins over its samples", () => {
  const stated = { duration: 99, maxDepth: 21, avgDepth: 7, minTemperature: 3 };
  const samples = [{ time: 60, depth: 20, temperature: 5 }];
  expect(summarizeDive(dive({ ...stated, samples }))).toMatchObject(stated);
});

test("an AL80 holds 77 cubic feet, and 300 bar of air a tenth less than an ideal gas", () => {
  expect(tankContent(11.1, 206.8) / 28.317).toBeCloseTo(77, 0);
  expect(tankContent(10, 300) / (3000 / 1.01325)).toBeCloseTo(0.9, 1);
});

test("150 bar from a 12 litre tank in 45 minutes at 15 m is about 15 litres a minute", () => {
  expect(summarizeDive(dive(logged)).sac).toBeCloseTo(15.1, 1);
});

test("missing pressures come from the transmitter, whose zeros are dropouts", () => {
  const samples = [0, 205, 120, 60, 0].map((pressure, time) => ({
    time,
    pressures: [0, 1].map((index) => ({ tank: index, pressure })),
  }));
  expect(summarizeDive(dive({ samples, tanks: [{}, { startPressure: 210 }] })).tanks).toEqual([
    { startPressure: 205, endPressure: 60 },
    { startPressure: 210, endPressure: 60 },
  ]);
});

test("a transmitter that only the second computer heard gives pressures too", () => {
  const samples = [200, 70].map((pressure, time) => ({ time, pressures: [{ tank: 0, pressure }] }));
  const { tanks } = summarizeDive(
    dive({ tanks: [{}], otherRecordings: [{ samples, events: [], fields: {} }] }),
  );
  expect(tanks).toEqual([{ startPressure: 200, endPressure: 70 }]);
});

test("time on a deco gas without a gauge does not lower the SAC", () => {
  const { sac } = summarizeDive(dive({ ...twoGases, tanks: [{ ...tank, gas: 0 }, { gas: 1 }] }));
  expect(sac).toBeCloseTo(summarizeDive(dive({ duration: 1200, avgDepth: 30, tanks: [tank] })).sac, 6);
});

test.each([
  ["a rebreather dive", { ...logged, mode: "ccr" }],
  ["a used tank of unknown size", { ...logged, tanks: [tank, { startPressure: 200, endPressure: 90 }] }],
  ["pressures entered the wrong way round", { ...logged, tanks: [{ ...tank, startPressure: 40 }] }],
  ["one transmitter on either of two gases", { ...twoGases, tanks: [tank] }],
  ["a tank that only cooled", { ...logged, tanks: [{ ...tank, endPressure: 198 }] }],
  ["a dive with a setpoint and no mode", { ...logged, samples: [{ time: 0, setpoint: 1.3 }] }],
  ["less gas than anyone breathes", { ...logged, tanks: [{ ...tank, volume: 2, endPressure: 140 }] }],
  ["an unknown mean depth", { duration: 2700, maxDepth: 20, tanks: [tank] }],
])("%s gives no SAC", (_, parts) => {
  expect(summarizeDive(dive(parts))).not.toHaveProperty("sac");
});
