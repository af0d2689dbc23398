import { type Dive, Duration, logbookStatistics, type Seconds, type YearStatistics } from "@dive/core";
import { type Formats, optional } from "./formats.js";

const minutesAndSeconds = /* @__PURE__ */ optional((time: Seconds) => Duration.fromSeconds(time).format());

function yearVariables(statistics: YearStatistics, format: Formats) {
  const { duration, maxDepth, avgDepth, sac, temperature } = statistics;
  return {
    year: statistics.year,
    dives: statistics.count,
    total_time: format.totalTime(statistics.totalDuration),
    avg_time: minutesAndSeconds(duration?.mean),
    shortest_time: minutesAndSeconds(duration?.min),
    longest_time: minutesAndSeconds(duration?.max),
    avg_depth: format.bareDepth(avgDepth?.mean),
    min_depth: format.bareDepth(maxDepth?.min),
    max_depth: format.bareDepth(maxDepth?.max),
    avg_sac: format.bareVolume(sac?.mean),
    min_sac: format.bareVolume(sac?.min),
    max_sac: format.bareVolume(sac?.max),
    // Subsurface prints 0 for an unknown temperature. As a number it is false in a condition.
    min_temp: format.temperature(temperature?.min) || 0,
    max_temp: format.temperature(temperature?.max) || 0,
  };
}

/** What a template knows as `years` and `total`. */
export function statisticsVariables(dives: readonly Dive[], format: Formats) {
  const { years, total } = logbookStatistics(dives);
  const mostDives = years.reduce((most, year) => Math.max(most, year.count), 0);
  return {
    years: years.map((year) => ({
      ...yearVariables(year, format),
      share: Math.round((100 * year.count) / mostDives),
    })),
    total: yearVariables(total, format),
  };
}
