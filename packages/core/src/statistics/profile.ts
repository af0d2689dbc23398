import type { Meters, Seconds } from "../model/quantities.js";
import type { Sample } from "../model/sample.js";

/** Shallower than this, a diver is at the surface, where computers go on logging for some minutes. */
const SURFACE_DEPTH: Meters = 0.75;

/** The stretch between two depth readings. */
export interface Leg {
  readonly duration: Seconds;
  readonly depth: Meters;
  /** The gas breathed, once a sample has named one. */
  readonly gas: number | undefined;
}

/** The parts of a profile that were spent under water. The dive begins at the surface at time 0. */
export function submergedLegs(samples: readonly Sample[]): Leg[] {
  const legs: Leg[] = [];
  let lastTime = 0;
  let lastDepth = 0;
  let gas: number | undefined;
  for (const sample of samples) {
    const { time, depth } = sample;
    if (depth !== undefined) {
      if (time > lastTime && Math.max(depth, lastDepth) > SURFACE_DEPTH) {
        legs.push({ duration: time - lastTime, depth: (depth + lastDepth) / 2, gas });
      }
      lastTime = time;
      lastDepth = depth;
    }
    gas = sample.gas ?? gas;
  }
  return legs;
}

export function totalDuration(legs: readonly Leg[]): Seconds | undefined {
  return legs.length === 0 ? undefined : legs.reduce((sum, leg) => sum + leg.duration, 0);
}

export function meanDepth(legs: readonly Leg[]): Meters | undefined {
  const duration = totalDuration(legs);
  if (duration === undefined) return undefined;
  return legs.reduce((sum, leg) => sum + leg.depth * leg.duration, 0) / duration;
}
