import {
  type Dive,
  DiveError,
  omitAbsent,
  type Recording,
  type Sample,
  type Seconds,
  summarizeDive,
  wallClockToSeconds,
} from "@dive/core";
import { combineDetails } from "../combine/details.js";
import { asOtherRecording } from "../combine/dives.js";
import { Equipment } from "../combine/equipment.js";
import { recordingOf, shiftTimes } from "../combine/recordings.js";
import { diveName } from "../dive-name.js";
import { compareComputers } from "../match/computers.js";
import { surfacingTime } from "../match/profiles.js";
import { recordingsOf } from "../match/trace.js";
import { byStart } from "../sorted.js";

/** Further apart than this, two dives are more likely chosen by mistake. */
const MAX_GAP_HOURS = 24;

function secondsBetween(first: Dive, second: Dive): Seconds {
  const refuse = (reason: string) =>
    new DiveError("invalid-input", `Cannot join ${diveName(first)} and ${diveName(second)}: ${reason}`);
  if (first.start === undefined || second.start === undefined) throw refuse("both need a start time");
  const gap = wallClockToSeconds(second.start) - wallClockToSeconds(first.start);
  if (gap > MAX_GAP_HOURS * 3600) throw refuse(`they start more than ${MAX_GAP_HOURS} hours apart`);
  return gap;
}

function lengthOf(recording: Recording): Seconds {
  return surfacingTime(recording) ?? recording.duration ?? 0;
}

/** Keeps the line between two profiles at the surface. */
function surfaceBetween(earlier: readonly Sample[], later: readonly Sample[]): Sample[] {
  const [last, first] = [earlier.at(-1), later[0]];
  if (!last || !first || first.time - last.time <= 2) return [];
  const surface = (time: Seconds) => ({ time, depth: 0 });
  return [...(last.depth ? [surface(last.time + 1)] : []), ...(first.depth ? [surface(first.time - 1)] : [])];
}

/** One recording after another, `gap` seconds after the first began. */
function concatenate(first: Recording, second: Recording, gap: Seconds): Recording {
  const summarize = (recording: Recording) => summarizeDive({ ...recording, id: "", gases: [], tanks: [] });
  const summaries = [summarize(first), summarize(second)];
  const extreme = (
    key: "maxDepth" | "minTemperature" | "maxTemperature",
    pick: (...values: number[]) => number,
  ) => {
    const values = summaries.flatMap((summary) => summary[key] ?? []);
    return values.length > 0 ? pick(...values) : undefined;
  };
  const later = shiftTimes(second.samples, gap);
  const byTime = (one: { time: Seconds }, other: { time: Seconds }) => one.time - other.time;
  const duration = summaries.reduce((sum, summary) => sum + (summary.duration ?? 0), 0);
  const depthTime = summaries.reduce(
    (sum, part) => sum + (part.avgDepth ?? Number.NaN) * (part.duration ?? 0),
    0,
  );
  return omitAbsent({
    ...second,
    ...first,
    startOffset: first.startOffset,
    duration: duration || undefined,
    maxDepth: extreme("maxDepth", Math.max),
    avgDepth: depthTime / duration || undefined,
    minTemperature: extreme("minTemperature", Math.min),
    maxTemperature: extreme("maxTemperature", Math.max),
    samples: [...first.samples, ...surfaceBetween(first.samples, later), ...later].sort(byTime),
    events: [...first.events, ...shiftTimes(second.events, gap)].sort(byTime),
    fields: { ...second.fields, ...first.fields },
  });
}

function joinTwo(first: Dive, second: Dive): Dive {
  const gap = secondsBetween(first, second);
  const equipment = new Equipment(first, second, gap >= lengthOf(first) ? "sequel" : "second");
  const recordings = recordingsOf(first).map(recordingOf);
  const ownCount = recordings.length;
  for (const recording of recordingsOf(second)) {
    const offset = gap + (recording.startOffset ?? 0);
    const next = asOtherRecording(recording, equipment, offset);
    const isContinuedBy = (own: Recording, index: number) =>
      index < ownCount &&
      (index === 0 || own.samples.length > 0) &&
      (recording === second || next.samples.length > 0) &&
      offset >= (own.startOffset ?? 0) + lengthOf(own) &&
      compareComputers(own.computer, next.computer) !== "different";
    const index = recordings.findIndex(isContinuedBy);
    const own = recordings[index];
    if (own === undefined) {
      recordings.push(next);
      continue;
    }
    recordings[index] = concatenate(own, next, offset - (own.startOffset ?? 0));
    // What is left tells the next download or import that this part is known.
    recordings.push({ ...next, samples: [], events: [] });
  }
  const [main, ...others] = recordings;
  const notes = [...new Set([first.notes, second.notes])].filter(Boolean).join("\n\n") || undefined;
  return omitAbsent({
    ...first,
    avgDepth: undefined,
    ...main,
    ...combineDetails(first, second),
    notes,
    gases: equipment.gases,
    tanks: equipment.tanks,
    otherRecordings: others,
  });
}

/**
 * Makes one dive of several, under the id of the earliest. Dives that follow one another get one profile, and
 * its duration leaves out the time between them. Dives that overlap become further recordings. All notes are kept.
 *
 * @example
 * const whole = joinDives([beforeSurfacing, afterSurfacing]);
 */
export function joinDives(dives: readonly Dive[]): Dive {
  if (dives.length < 2)
    throw new DiveError("invalid-input", `Expected 2 or more dives to join, got ${dives.length}`);
  return dives.toSorted(byStart).reduce(joinTwo);
}
