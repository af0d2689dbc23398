import type { Seconds } from "@dive/core";
import { indexAtTime } from "../sorted.js";
import { MAX_START_GAP } from "./compare.js";
import type { Trace } from "./trace.js";

/** Keeps the search short where a computer with an unset clock gave thousands of dives one start. */
const MAX_NEIGHBOURS = 16;

function keysOf({ dive, recording, recordingIndex }: Trace): string[] {
  const { computer, duration, maxDepth, samples } = recording;
  const depths = [0.25, 0.5, 0.75].map((share) => samples[Math.floor(samples.length * share)]?.depth);
  const keys = [`figures ${dive.start} ${duration} ${maxDepth} ${samples.length} ${depths}`];
  if (recordingIndex === 0) keys.push(`id ${dive.id}`);
  if (computer?.fingerprint) keys.push(`fingerprint ${computer.fingerprint.toLowerCase()}`);
  return keys;
}

function timesOf({ start, utcStart }: Trace): Seconds[] {
  return [...new Set([start, utcStart])].filter((time) => time !== undefined);
}

/** Finds the few recordings that are worth comparing with a given one, in logarithmic time. */
export class Candidates {
  readonly #byKey = new Map<string, Trace[]>();
  readonly #byTime: { readonly time: Seconds; readonly trace: Trace }[];

  constructor(traces: readonly Trace[]) {
    for (const trace of traces) {
      for (const key of keysOf(trace)) {
        const group = this.#byKey.get(key) ?? [];
        if (group.length < MAX_NEIGHBOURS) group.push(trace);
        this.#byKey.set(key, group);
      }
    }
    this.#byTime = traces
      .flatMap((trace) => timesOf(trace).map((time) => ({ time, trace })))
      .sort((first, second) => first.time - second.time);
  }

  for(trace: Trace): Set<Trace> {
    const found = new Set(keysOf(trace).flatMap((key) => this.#byKey.get(key) ?? []));
    for (const time of timesOf(trace)) {
      const index = indexAtTime(this.#byTime, time);
      for (const near of this.#byTime.slice(Math.max(0, index - MAX_NEIGHBOURS), index + MAX_NEIGHBOURS)) {
        if (Math.abs(near.time - time) <= MAX_START_GAP) found.add(near.trace);
      }
    }
    return found;
  }
}
