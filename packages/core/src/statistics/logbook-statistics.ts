import type { Dive } from "../model/dive.js";
import { omitAbsent } from "../model/omit-absent.js";
import type { Seconds } from "../model/quantities.js";
import { wallClockToCalendar } from "../model/wall-clock.js";
import { type DiveSummary, summarizeDive } from "./dive-summary.js";

/** One quantity over the dives that know it, in that quantity's unit. */
export interface Spread {
  /** The least value. */
  readonly min: number;
  /** The mean value. */
  readonly mean: number;
  /** The greatest value. */
  readonly max: number;
}

/** Figures over a group of dives. A quantity that none of them knows is absent. */
export interface Statistics {
  /** The number of dives. */
  readonly count: number;
  /** The sum of their durations, in seconds. */
  readonly totalDuration: Seconds;
  /** Durations in seconds. */
  readonly duration?: Spread;
  /** Greatest depths in metres. */
  readonly maxDepth?: Spread;
  /** Mean depths in metres. Their mean is weighted by duration. */
  readonly avgDepth?: Spread;
  /** Surface air consumption in litres a minute. Its mean is weighted by duration. */
  readonly sac?: Spread;
  /** Each dive's lowest water temperature, in °C. */
  readonly temperature?: Spread;
}

/** The figures of one calendar year, by the clock at the dive site. */
export interface YearStatistics extends Statistics {
  /** Absent for the group of dives that have no date. */
  readonly year?: number;
}

/** The figures of a whole logbook. */
export interface LogbookStatistics {
  /** Over all dives. */
  readonly total: Statistics;
  /** The years with dives, oldest first, then the dives without a date if there are any. */
  readonly years: readonly YearStatistics[];
}

type Quantity = Exclude<keyof DiveSummary, "tanks">;

function spread(dives: readonly DiveSummary[], key: Quantity, weightKey?: Quantity): Spread | undefined {
  let [min, max] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  let [count, sum, weights, weightedSum] = [0, 0, 0, 0];
  for (const dive of dives) {
    const value = dive[key];
    if (value === undefined) continue;
    const weight = (weightKey && dive[weightKey]) ?? 0;
    min = Math.min(min, value);
    max = Math.max(max, value);
    count++;
    sum += value;
    weights += weight;
    weightedSum += value * weight;
  }
  return count === 0 ? undefined : { min, mean: weights > 0 ? weightedSum / weights : sum / count, max };
}

function statisticsOf(dives: readonly DiveSummary[]): Statistics {
  return omitAbsent({
    count: dives.length,
    totalDuration: dives.reduce((sum, dive) => sum + (dive.duration ?? 0), 0),
    duration: spread(dives, "duration"),
    maxDepth: spread(dives, "maxDepth"),
    avgDepth: spread(dives, "avgDepth", "duration"),
    sac: spread(dives, "sac", "duration"),
    temperature: spread(dives, "minTemperature"),
  });
}

/**
 * Counts dives by year and in total.
 *
 * @example
 * const dive = { id: "1", start: "2026-05-03T15:08:41", gases: [], tanks: [], samples: [], events: [], fields: {} };
 * logbookStatistics([{ ...dive, duration: 2700 }]).years; // [{ year: 2026, count: 1, totalDuration: 2700, … }]
 */
export function logbookStatistics(dives: readonly Dive[]): LogbookStatistics {
  const byYear = new Map<number | undefined, DiveSummary[]>();
  for (const dive of dives) {
    const year = dive.start === undefined ? undefined : wallClockToCalendar(dive.start).year;
    const group = byYear.get(year) ?? [];
    group.push(summarizeDive(dive));
    byYear.set(year, group);
  }
  const years = [...byYear]
    .sort(([first = Number.POSITIVE_INFINITY], [second = Number.POSITIVE_INFINITY]) => first - second)
    .map(([year, group]) => omitAbsent({ year, ...statisticsOf(group) }));
  return { total: statisticsOf([...byYear.values()].flat()), years };
}
