import { expect, test } from "vitest";
import {
  altitudePressure,
  bestMix,
  depthForNarcosis,
  equivalentNarcoticDepth,
  gasDensity,
  gasUsed,
  longGasName,
  maxOperatingDepth,
  minOperatingDepth,
  pressureAfterUse,
  tankContents,
  tankReserve,
  waterVapourPressure,
} from "../index.js";

// The tabled figures are dipplanner's, with its faults taken out. It takes gravity as 9.81.
const SEA = { waterDensity: (1030 * 9.81) / 9.80665 };
const TEN_METRES_A_BAR = { surfacePressure: 1, waterDensity: 10_000 / 9.80665 };
const AIR_TANK = { o2: 0.21, he: 0, volume: 12, pressure: 200 };

test.each([
  [0.21, 0, 12, 200, 2423.097],
  [0.21, 0, 15, 207, 3116.194],
  [0.21, 0, 18, 230, 4064.6008],
  [0.21, 0, 12, 300, 3259.6975],
  [0.32, 0, 12, 200, 2453.923],
  [1, 0, 7, 200, 1558.6968],
  [0.18, 0.45, 24, 232, 4755.1149],
  [0.1, 0.7, 24, 200, 4044.4298],
  [0.2, 0.8, 12, 200, 2016.5615],
])("O2 %d, He %d in %d L at %d bar is %d L", (o2, he, volume, pressure, liters) => {
  expect(Math.abs(tankContents({ o2, he, volume, pressure }) / liters - 1)).toBeLessThan(0.001);
});

test.each([
  [15, 207, "50b", 767.5548],
  [12, 200, "30b", 363.4862],
  [15, 207, "1/3", 1038.7313],
  [15, 207, "1/6", 2077.4626],
])("%d L of air at %d bar keeps, by the rule %s, %d L", (volume, pressure, rule, liters) => {
  expect(Math.abs(tankReserve({ ...AIR_TANK, volume, pressure }, rule) / liters - 1)).toBeLessThan(0.001);
});

test.each([
  [0.21, 1.6, 66.1905],
  [0.21, 1.4, 56.6667],
  [0.32, 1.6, 40],
  [0.32, 1.4, 33.75],
  [0.5, 1.6, 22],
  [1, 1.6, 6],
  [1, 1.4, 4],
  [0.2, 1.4, 60],
  [0.1, 1.6, 150],
  [0.08, 1.4, 165],
])("O2 %d reaches ppO2 %d at %d m", (o2, ppO2, depth) => {
  expect(maxOperatingDepth({ o2, he: 0 }, ppO2, TEN_METRES_A_BAR)).toBeCloseTo(depth, 3);
});

test.each([
  [0.08, 0.16, 10],
  [0.1, 0.16, 6],
  [0.21, 0.16, 0],
])("O2 %d gives ppO2 %d from %d m", (o2, ppO2, depth) => {
  expect(minOperatingDepth({ o2, he: 0 }, ppO2, TEN_METRES_A_BAR)).toBeCloseTo(depth, 3);
});

test.each([
  [0.21, 0, 40, 39.4037],
  [0.32, 0, 40, 39.4037],
  [0.2, 0.3, 40, 27.985],
  [0.1, 0.7, 40, 12.7601],
  [0.2, 0.8, 40, 8.9538],
  [0.18, 0.45, 60, 35.1899],
  [0.1, 0.7, 100, 40.0904],
])("O2 %d, He %d at %d m has an END of %d m", (o2, he, depth, end) => {
  expect(equivalentNarcoticDepth({ o2, he }, depth, SEA)).toBeCloseTo(end, 1);
});

test.each([
  [0.21, 0, 30, 30.4828],
  [0.2, 0.3, 30, 42.6518],
  [0.1, 0.7, 30, 77.8479],
  [0.2, 0.8, 30, 95.4688],
])("O2 %d, He %d has an END of %d m at %d m", (o2, he, end, depth) => {
  expect(depthForNarcosis({ o2, he }, end, SEA)).toBeCloseTo(depth, 1);
});

test.each([
  [30, 30, 600, 17, 687.5718],
  [12, 12, 300, 12, 133.546],
  [3, 3, 900, 12, 236.9482],
  [0, 40, 120, 17, 103.1597],
  [50, 10, 240, 17, 275.0287],
])("from %d to %d m in %d s at %d L/min takes %d L", (fromDepth, toDepth, time, rate, liters) => {
  expect(gasUsed({ fromDepth, toDepth, time }, rate, SEA)).toBeCloseTo(liters, 2);
});

test.each([
  [0, 1.01325],
  [1000, 0.89875],
  [2000, 0.79495],
  [2450, 0.75153],
  [4000, 0.6164],
])("the air at %d m has %d bar", (altitude, bar) => {
  expect(altitudePressure(altitude)).toBeCloseTo(bar, 4);
});

test.each([
  [12, 0.01395],
  [20, 0.0233],
  [37, 0.0626],
])("water vapour at %d °C has %d bar", (celsius, bar) => {
  expect(waterVapourPressure(celsius)).toBeCloseTo(bar, 4);
});

test("mixes have the names that divers use", () => {
  const mixes = [
    [0.21, 0],
    [0.32, 0],
    [1, 0],
    [0.2, 0.3],
    [0.2, 0.8],
  ];
  expect(mixes.map(([o2, he]) => longGasName({ o2, he }))).toEqual([
    "Air",
    "Nitrox 32",
    "Oxygen",
    "Trimix 20/30",
    "Heliox 20/80",
  ]);
});

test("nitrox is less narcotic than air only where oxygen does not count", () => {
  const ean32 = { o2: 0.32, he: 0 };
  expect(equivalentNarcoticDepth(ean32, 30, { narcotic: { ar: 1 } })).toBeCloseTo(30, 1);
  expect(equivalentNarcoticDepth(ean32, 30, { narcotic: { o2: 0, ar: 1 } })).toBeCloseTo(24.4, 0);
});

test("air passes 5.2 g/L near 31 m and 6.2 g/L near 39 m", () => {
  expect(gasDensity(AIR_TANK, 31)).toBeCloseTo(5.2, 1);
  expect(gasDensity(AIR_TANK, 38.5)).toBeCloseTo(6.2, 1);
});

test("the best mix keeps its limits, and would break one with more oxygen or less helium", () => {
  expect(bestMix(30)).toEqual({ o2: 0.34, he: 0 });
  const { o2, he } = bestMix(70);
  expect(maxOperatingDepth({ o2, he })).toBeGreaterThanOrEqual(70);
  expect(maxOperatingDepth({ o2: o2 + 0.01, he })).toBeLessThan(70);
  expect(equivalentNarcoticDepth({ o2, he }, 70)).toBeLessThanOrEqual(30);
  expect(equivalentNarcoticDepth({ o2, he: he - 0.01 }, 70)).toBeGreaterThan(30);
  expect(gasDensity(bestMix(70, { maxDensity: 5.2 }), 70)).toBeLessThanOrEqual(5.2);
  expect(() => bestMix(300)).toThrow(/no mix/);
});

test("breathing a tank down to its reserve leaves the reserve's pressure", () => {
  expect(pressureAfterUse(AIR_TANK, tankContents(AIR_TANK) - tankReserve(AIR_TANK, "50b"))).toBeCloseTo(
    50,
    6,
  );
  expect(() => pressureAfterUse(AIR_TANK, 3000)).toThrow(/what the tank holds/);
});

test("a mix in percent, or one of more than 100 %, is refused", () => {
  expect(() => maxOperatingDepth({ o2: 32, he: 0 })).toThrow(/gas.o2.*fraction/);
  expect(() => longGasName({ o2: 0.5, he: 0.6 })).toThrow(/more than 1/);
});
