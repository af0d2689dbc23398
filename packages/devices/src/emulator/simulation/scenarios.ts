import type { Bar, Celsius, DiveMode, Gas, Liters, Meters } from "@dive/core";

export interface Supply extends Gas {
  readonly volume: Liters;
  readonly fill: Bar;
  /** The depth at which the diver switches to it on the way up. */
  readonly from?: Meters;
}

export interface Scenario {
  readonly mode: DiveMode;
  /** Depths in metres, each with the minutes spent there. */
  readonly levels: readonly (readonly [Meters, number])[];
  /** The first is breathed from the start. */
  readonly supplies: readonly [Supply, ...Supply[]];
  readonly surfaceTemperature: Celsius;
  readonly waterDensity: number;
}

const AIR: Supply = { o2: 0.21, he: 0, volume: 12, fill: 205 };

export const REEF: Scenario = {
  mode: "oc",
  levels: [
    [24, 12],
    [17, 14],
    [10, 12],
  ],
  supplies: [{ o2: 0.32, he: 0, volume: 12, fill: 210 }],
  surfaceTemperature: 27,
  waterDensity: 1025,
};

/** Generated dives take these in turn. */
export const SCENARIOS: readonly Scenario[] = [
  REEF,
  {
    mode: "oc",
    levels: [
      [45, 14],
      [39, 6],
    ],
    supplies: [
      { o2: 0.21, he: 0.35, volume: 24, fill: 225 },
      { o2: 0.5, he: 0, volume: 11, fill: 200, from: 21 },
      { o2: 1, he: 0, volume: 7, fill: 180, from: 6 },
    ],
    surfaceTemperature: 24,
    waterDensity: 1025,
  },
  {
    mode: "ccr",
    levels: [
      [38, 24],
      [27, 10],
    ],
    supplies: [
      { o2: 0.18, he: 0.45, volume: 3, fill: 200, use: "diluent" },
      { o2: 0.5, he: 0, volume: 11, fill: 205, from: 9 },
    ],
    surfaceTemperature: 22,
    waterDensity: 1025,
  },
  {
    mode: "oc",
    levels: [
      [14, 18],
      [8, 16],
    ],
    supplies: [AIR],
    surfaceTemperature: 16,
    waterDensity: 1000,
  },
  {
    mode: "oc",
    levels: [
      [33, 22],
      [18, 5],
    ],
    supplies: [
      { o2: 0.28, he: 0, volume: 15, fill: 230 },
      { o2: 0.5, he: 0, volume: 7, fill: 200, from: 15 },
    ],
    surfaceTemperature: 25,
    waterDensity: 1025,
  },
  {
    mode: "scr",
    levels: [
      [22, 25],
      [12, 10],
    ],
    supplies: [{ o2: 0.4, he: 0, volume: 5, fill: 200, use: "diluent" }],
    surfaceTemperature: 20,
    waterDensity: 1020,
  },
  {
    mode: "gauge",
    levels: [
      [18, 15],
      [9, 12],
    ],
    supplies: [AIR],
    surfaceTemperature: 26,
    waterDensity: 1025,
  },
  { mode: "freedive", levels: [[19, 0.5]], supplies: [AIR], surfaceTemperature: 27, waterDensity: 1025 },
];
