import type { Meters, Recording, Seconds } from "@dive/core";
import { indexAtTime } from "../sorted.js";

export interface Point {
  readonly time: Seconds;
  readonly depth: Meters;
}

/** How well two profiles agree over the time that both cover. */
export interface Fit {
  /** The mean difference in depth. */
  readonly error: Meters;
  /** Added to a time of the second profile, it gives the same moment in the first. */
  readonly lag: Seconds;
}

export const SURFACE_DEPTH: Meters = 1;
const PROBES = 64;
const MAX_AT_ONE_TIME = 4;
/** Computers begin a dive at different depths, and programs put the first sample at 0 or one interval later. */
const LAGS = [1, 2, 3, 5, 10, 15, 20, 30, 45, 60, 90, 120];

export function profileOf({ samples }: Recording): Point[] {
  return samples.filter((sample): sample is Point => sample.depth !== undefined);
}

/** When the diver was last under water. Some computers go on logging for minutes after that. */
export function surfacingTime({ samples }: Recording): Seconds | undefined {
  const last = samples.findLastIndex(({ depth = 0 }) => depth > SURFACE_DEPTH);
  if (last < 0) return undefined;
  return (samples.slice(last + 1).find(({ depth }) => depth !== undefined) ?? samples[last])?.time;
}

function distance(profile: readonly Point[], time: Seconds, depth: Meters): Meters {
  const index = indexAtTime(profile, time);
  const [before, after] = [profile[index - 1], profile[index]];
  if (after?.time === time) {
    // Several samples may share a time.
    const atTime = profile.slice(index, index + MAX_AT_ONE_TIME).filter((point) => point.time === time);
    return Math.min(...atTime.map((point) => Math.abs(depth - point.depth)));
  }
  if (!before || !after) return Math.abs(depth - (before ?? after ?? { depth }).depth);
  const share = (time - before.time) / (after.time - before.time);
  return Math.abs(depth - before.depth - share * (after.depth - before.depth));
}

function meanInterval(profile: readonly Point[]): Seconds {
  return (profile.at(-1)?.time ?? 0) / profile.length;
}

/** Probes the finer profile at the coarser one's samples, so that thinning a profile out costs no accuracy. */
export function fitProfiles(first: readonly Point[], second: readonly Point[], maxLag: Seconds): Fit {
  const isAlike = ({ time, depth }: Point, index: number) =>
    time === second[index]?.time && depth === second[index].depth;
  if (first.length === second.length && first.every(isAlike)) return { error: 0, lag: 0 };
  const isFirstFiner = meanInterval(first) <= meanInterval(second);
  const [fine, coarse] = isFirstFiner ? [first, second] : [second, first];
  const shared = Math.max(1, indexAtTime(coarse, (fine.at(-1)?.time ?? 0) + 0.001));
  const stride = Math.ceil(shared / PROBES);
  const probes = coarse.filter((_, index) => index < shared && index % stride === 0);
  const fitAt = (lag: Seconds): Fit => ({
    error:
      probes.reduce((sum, { time, depth }) => sum + distance(fine, time + lag, depth), 0) / probes.length,
    lag: isFirstFiner ? lag : 0 - lag,
  });
  let best = fitAt(0);
  for (const lag of LAGS) {
    if (lag > maxLag || best.error < 0.005) break;
    for (const fit of [fitAt(lag), fitAt(-lag)]) if (fit.error < best.error * 0.95) best = fit;
  }
  return best;
}
