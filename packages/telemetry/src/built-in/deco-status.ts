import type { Meters } from "@dive/core";
import type { TelemetrySample } from "../pipeline/telemetry-dive.js";

/** `idle` is when the computer shows no limit of its own: before its first one, and back at the surface. */
export type DecoStatus = "idle" | "no-deco" | "deco";

const SURFACE: Meters = 1.5;

/**
 * Gives a function to call with each sample in order. An NDL of 0 is not always deco: a Shearwater starts
 * with it, and a Suunto or OSTC logs it after surfacing.
 */
export function decoTracker(): (sample: TelemetrySample) => DecoStatus {
  let hasBegun = false;
  return ({ depth, ndl, stopDepth = 0 }) => {
    hasBegun ||= stopDepth > 0 || (ndl ?? 0) > 0;
    if (stopDepth > 0) return "deco";
    if (!hasBegun || (ndl === 0 && depth < SURFACE)) return "idle";
    return ndl === 0 ? "deco" : "no-deco";
  };
}
