import type { Dive } from "../model/dive.js";
import { omitAbsent } from "../model/omit-absent.js";
import type { Celsius, Fraction, Liters, Meters, Seconds } from "../model/quantities.js";
import type { Sample } from "../model/sample.js";
import { meanDepth, submergedLegs, totalDuration } from "./profile.js";
import { surfaceAirConsumption } from "./sac.js";
import { type TankUse, tankUses } from "./tank-use.js";

/** A dive's key figures: as the source states them, else worked out from the samples, else absent. */
export interface DiveSummary {
  /** Seconds under water. */
  readonly duration?: Seconds;
  /** Greatest depth in metres. */
  readonly maxDepth?: Meters;
  /** Mean depth in metres over the time under water. */
  readonly avgDepth?: Meters;
  /** Lowest water temperature in °C. */
  readonly minTemperature?: Celsius;
  /** Highest water temperature in °C. */
  readonly maxTemperature?: Celsius;
  /** The highest CNS load that the computer logged, where 1 is 100 %. */
  readonly maxCns?: Fraction;
  /**
   * Surface air consumption in litres a minute at one atmosphere. Where only some gases were measured, it
   * covers the time on those. Absent on rebreathers, and where gas was used that cannot be counted.
   */
  readonly sac?: Liters;
  /** One entry for each of the dive's `tanks`. */
  readonly tanks: readonly TankUse[];
}

function extreme(
  samples: readonly Sample[],
  key: "depth" | "temperature" | "cns",
  pick: (first: number, second: number) => number,
): number | undefined {
  let found: number | undefined;
  for (const sample of samples) {
    const value = sample[key];
    if (value !== undefined) found = pick(found ?? value, value);
  }
  return found;
}

/**
 * Works out a dive's key figures, with SAC and the pressures that only a transmitter knows.
 *
 * @example
 * const tanks = [{ volume: 12, startPressure: 200, endPressure: 50 }];
 * const dive = { id: "1", duration: 2700, avgDepth: 15, tanks, gases: [], samples: [], events: [], fields: {} };
 * summarizeDive(dive).sac; // 15.1…
 */
export function summarizeDive(dive: Dive): DiveSummary {
  const { samples } = dive;
  const legs = submergedLegs(samples);
  const duration = dive.duration ?? totalDuration(legs);
  const avgDepth = dive.avgDepth ?? meanDepth(legs);
  const tanks = tankUses(dive);
  return omitAbsent({
    duration,
    maxDepth: dive.maxDepth ?? extreme(samples, "depth", Math.max),
    avgDepth,
    minTemperature: dive.minTemperature ?? extreme(samples, "temperature", Math.min),
    maxTemperature: dive.maxTemperature ?? extreme(samples, "temperature", Math.max),
    maxCns: extreme(samples, "cns", Math.max),
    sac: surfaceAirConsumption(dive, tanks, legs, { duration, avgDepth }),
    tanks,
  });
}
