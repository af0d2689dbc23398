import { DiveError, type Meters, type Sample } from "@dive/core";
import { describeValue, invalid } from "../input/ranges.js";

const DEEPEST: Meters = 700;
/** Deeper than any sensor's error at the surface, so that a file with negative depths is not read as no dive. */
const HIGHEST: Meters = -5;
const LONGEST = 30 * 24 * 3600;

/** A depth for every sample. One without lies on the line between its neighbours. */
export function sampleDepths(samples: readonly Sample[]): Float64Array {
  const depths = new Float64Array(samples.length);
  let previousTime = -LONGEST;
  let knownIndex = -1;
  let knownTime = 0;
  let knownDepth = 0;
  samples.forEach((sample, index) => {
    if (!sample) throw invalid(`samples[${index}]`, `expected a sample, got ${describeValue(sample)}`);
    const { time, depth } = sample;
    if (!(typeof time === "number" && time >= previousTime && time <= LONGEST)) {
      const problem = `expected seconds in order and within 30 days, got ${describeValue(time)}`;
      throw invalid(`samples[${index}].time`, index > 0 ? `${problem} after ${previousTime}` : problem);
    }
    previousTime = time;
    if (index === 0) knownTime = Math.min(0, time);
    if (depth === undefined) return;
    if (!(typeof depth === "number" && depth >= HIGHEST && depth <= DEEPEST)) {
      throw invalid(`samples[${index}].depth`, `expected 0 to ${DEEPEST} m, got ${describeValue(depth)}`);
    }
    const reached = Math.max(0, depth);
    for (let gap = knownIndex + 1; gap < index; gap++) {
      const share = time > knownTime ? ((samples[gap]?.time ?? time) - knownTime) / (time - knownTime) : 1;
      depths[gap] = knownDepth + (reached - knownDepth) * share;
    }
    depths[index] = reached;
    knownIndex = index;
    knownTime = time;
    knownDepth = reached;
  });
  if (knownIndex < 0) {
    throw new DiveError("unsupported", "The dive has no depth profile to replay", { field: "samples" });
  }
  return depths.fill(knownDepth, knownIndex + 1);
}
