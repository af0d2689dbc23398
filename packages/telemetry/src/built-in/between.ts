import type { Seconds } from "@dive/core";
import type { TelemetrySample } from "../pipeline/telemetry-dive.js";

/** Measurements run in a straight line. Gases, stops, limits and pressures step: a value between two was never shown. */
export function sampleBetween(
  before: TelemetrySample,
  after: TelemetrySample,
  time: Seconds,
): TelemetrySample {
  const share = (time - before.time) / (after.time - before.time);
  const sample = { ...before, time, depth: before.depth + (after.depth - before.depth) * share };
  for (const key of ["temperature", "ppO2"] as const) {
    const [from, to] = [before[key], after[key]];
    if (from !== undefined && to !== undefined) sample[key] = from + (to - from) * share;
  }
  return sample;
}

/** Makes sure of a sample at a time within the dive, so that a clip has data on its first and last frame. */
export function withSampleAt(samples: readonly TelemetrySample[], time: Seconds): readonly TelemetrySample[] {
  const next = samples.findIndex((sample) => sample.time >= time);
  const [before, after] = [samples[next - 1], samples[next]];
  if (!before || !after || after.time === time) return samples;
  return samples.toSpliced(next, 0, sampleBetween(before, after, time));
}
