import { omitAbsent, wallClockFromSeconds, wallClockToSeconds } from "@dive/core";
import { Diver, roundTo } from "./diver.js";
import { REEF, SCENARIOS, type Scenario } from "./scenarios.js";
import type { SimulatedDive, SimulatedSample, SimulationOptions } from "./simulated-dive.js";

const FIRST_START = "2025-05-03T09:12:00";

function pickScenario(index: number, { modes, maxGases = 3, helium = true }: SimulationOptions): Scenario {
  const scenario = SCENARIOS[index % SCENARIOS.length] ?? REEF;
  const fits = (modes?.includes(scenario.mode) ?? true) && (helium || scenario.supplies[0].he === 0);
  const fallback =
    modes?.includes("oc") === false ? SCENARIOS.find(({ mode }) => modes.includes(mode)) : REEF;
  const { levels, supplies, ...rest } = fits ? scenario : (fallback ?? REEF);
  // No two dives of a logbook are alike.
  const stretch = 1 + (((index * 7) % 11) - 5) / 60;
  const [first, ...others] = supplies;
  return {
    ...rest,
    levels: levels.map(([depth, minutes]) => [depth * stretch, minutes / stretch]),
    supplies: [first, ...others.slice(0, maxGases - 1)],
  };
}

function withEvents(samples: readonly SimulatedSample[]): SimulatedSample[] {
  const events = new Map<number, SimulatedSample["event"]>([
    [Math.floor(samples.length / 4), "bookmark"],
    [samples.length - 2, "fast-ascent"],
  ]);
  return samples.map((sample, at) => (events.has(at) ? { ...sample, event: events.get(at) } : sample));
}

/**
 * The same believable dive for the same index. Eight kinds take turns: nitrox reef, trimix with two
 * decompression gases, CCR with a bailout, air in a lake, nitrox with decompression, SCR, gauge, freedive.
 *
 * @example
 * simulateDive(1, { interval: 5 }).gases.length; // 3
 */
export function simulateDive(index: number, options: SimulationOptions = {}): SimulatedDive {
  const { interval = 10 } = options;
  const scenario = pickScenario(index, options);
  const samples = withEvents(new Diver(scenario, interval).swim());
  const depths = samples.map(({ depth }) => depth);
  const temperatures = samples.map(({ temperature }) => temperature);
  // Two dives a day.
  const minutesLater = Math.floor(index / 2) * 1440 + (index % 2) * 290 + ((index * 13) % 37);
  return {
    number: index + 1,
    start: wallClockFromSeconds(wallClockToSeconds(FIRST_START) + 60 * minutesLater),
    utcOffset: 7200,
    mode: scenario.mode,
    interval,
    duration: samples.length * interval,
    maxDepth: Math.max(...depths),
    avgDepth: roundTo(depths.reduce((sum, depth) => sum + depth, 0) / depths.length, 2),
    minTemperature: Math.min(...temperatures),
    maxTemperature: Math.max(...temperatures),
    airTemperature: scenario.surfaceTemperature + 3,
    surfacePressure: (1008 + ((index * 3) % 12)) / 1000,
    waterDensity: scenario.waterDensity,
    latitude: roundTo(28.57 - (index % 9) * 0.013, 5),
    longitude: roundTo(34.537 - (index % 9) * 0.004, 5),
    gases: scenario.supplies.map(({ o2, he, use }) => omitAbsent({ o2, he, use })),
    tanks: scenario.supplies.map(({ volume, fill }, tank) => ({
      volume,
      workPressure: 232,
      startPressure: fill,
      endPressure: samples.at(-1)?.pressures[tank] ?? fill,
    })),
    samples,
  };
}
