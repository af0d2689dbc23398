import type { Meters } from "@dive/core";
import type { DecoSettings } from "./settings.js";

/** Depths closer than this are the same: feet do not come out even in metres. */
export const SAME_DEPTH: Meters = 1e-6;

function multiple(count: number, { stopStep }: DecoSettings): Meters {
  return Math.round(count * stopStep * 1e9) / 1e9;
}

/** The deepest stop that is not below `depth`, or 0. Stops are the multiples of `stopStep` down from `lastStop`. */
export function stopAtOrAbove(depth: Meters, settings: DecoSettings): Meters {
  if (depth < settings.lastStop - SAME_DEPTH) return 0;
  const stop = multiple(Math.floor((depth + SAME_DEPTH) / settings.stopStep), settings);
  return stop < settings.lastStop + SAME_DEPTH ? settings.lastStop : stop;
}

/** The next stop on the way up from `depth`, or 0. */
export function stopAbove(depth: Meters, settings: DecoSettings): Meters {
  return stopAtOrAbove(depth - 2 * SAME_DEPTH, settings);
}

/** The shallowest stop that is not above `ceiling`, or 0 without one. */
export function stopAtOrBelow(ceiling: Meters, settings: DecoSettings): Meters {
  if (ceiling <= 0) return 0;
  if (ceiling <= settings.lastStop) return settings.lastStop;
  return multiple(Math.ceil(ceiling / settings.stopStep), settings);
}
