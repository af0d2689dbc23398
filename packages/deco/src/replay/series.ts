import {
  type Dive,
  DiveError,
  type DiveWarning,
  isDiveError,
  type Meters,
  type Seconds,
  type WallClock,
  wallClockFromSeconds,
  wallClockToSeconds,
} from "@dive/core";
import { invalid } from "../input/ranges.js";
import { DAY, type DiverState } from "../tissues/state.js";
import type { Replay, ReplayOptions } from "./replay.js";
import { replayDive } from "./replay-dive.js";

/** After four days the slowest compartment holds 0.2 % of what a dive left. */
const FORGOTTEN_AFTER: Seconds = 4 * DAY;
/** A computer goes on logging at the surface, and the next dive may start meanwhile. */
const SURFACE_DEPTH: Meters = 1;
/** A profile that ends deeper than this, or this long before the dive does, is not merely short of its last sample. */
const CUT_OFF_BELOW: Meters = 10;
const CUT_OFF_BY: Seconds = 300;

/** What the dives of a log have left in the diver. */
export interface Residual {
  /** The diver on surfacing from the last dive. */
  readonly state: DiverState;
  /** The wall clock at that moment, where the dive has a start. */
  readonly end?: WallClock;
  /** The dives that count, in order of time. */
  readonly dives: readonly Dive[];
  /** The replays' warnings, each naming its dive. */
  readonly warnings: readonly DiveWarning[];
}

interface Entry {
  readonly dive: Dive;
  readonly index: number;
  readonly start: Seconds;
}

function label({ dive, index }: Entry): string {
  return dive.start ? `The dive of ${dive.start.replace("T", " ")}` : `Dive ${index + 1}`;
}

function inOrder(dives: readonly Dive[]): Entry[] {
  const entries = dives.map((dive, index) => {
    if (dive.start === undefined && dives.length > 1) {
      throw invalid(`dives[${index}].start`, "without a start time the surface interval is unknown");
    }
    return { dive, index, start: dive.start === undefined ? 0 : wallClockToSeconds(dive.start) };
  });
  const hasZones = dives.every(({ utcOffset }) => utcOffset !== undefined);
  const instant = ({ start, dive }: Entry) => start - (hasZones ? (dive.utcOffset ?? 0) : 0);
  return entries.sort((first, second) => instant(first) - instant(second));
}

function between(first: Entry, second: Entry): Seconds {
  const [from, to] = [first.dive.utcOffset, second.dive.utcOffset];
  return second.start - first.start - (from === undefined || to === undefined ? 0 : to - from);
}

/** The dive without what was logged after surfacing, which is part of the surface interval. */
function untilSurfaced(dive: Dive): Dive {
  const { samples } = dive;
  const lastUnder = samples.findLastIndex(({ depth = 0 }) => depth > SURFACE_DEPTH);
  const surfaced = samples.findIndex(({ depth }, index) => index > lastUnder && depth !== undefined);
  if (lastUnder < 0 || surfaced < 0 || surfaced === samples.length - 1) return dive;
  return { ...dive, samples: samples.slice(0, surfaced + 1) };
}

function lengthOf(dive: Dive): Seconds {
  return untilSurfaced(dive).samples.at(-1)?.time ?? dive.duration ?? 0;
}

/** What is missing of such a profile would count as time at the surface. */
function refuseCutOff(entry: Entry, { samples, warnings }: Replay): void {
  const unfinished = warnings.find(({ code }) => code === "unfinished");
  const { time = 0, depth = 0 } = samples.at(-1) ?? {};
  if (!unfinished || (depth <= CUT_OFF_BELOW && (entry.dive.duration ?? 0) <= time + CUT_OFF_BY)) return;
  const message = `${label(entry)}: ${unfinished.message}, so the gas that the dive left is unknown`;
  throw new DiveError("unsupported", message, { field: "samples" });
}

function intervalBetween(first: Entry, second: Entry): Seconds {
  const surfaced = first.dive.samples.findLast(({ depth = 0 }) => depth > SURFACE_DEPTH)?.time ?? 0;
  if (between(first, second) < surfaced) {
    const problem = `${label(second)} starts before the one before it ends. Merge two records of one dive first`;
    throw invalid(`dives[${second.index}].start`, problem);
  }
  return Math.max(0, between(first, second) - lengthOf(first.dive));
}

function replayEntry(entry: Entry, dive: Dive, options: ReplayOptions): Replay {
  try {
    return replayDive(dive, options);
  } catch (cause) {
    if (!isDiveError(cause)) throw cause;
    throw new DiveError(cause.code, `${label(entry)}: ${cause.message}`, { cause, field: cause.field });
  }
}

/** Carries the load from each dive's surfacing to the next dive. `take` sees each, with what it began with. */
function replayInOrder(
  entries: readonly Entry[],
  options: ReplayOptions,
  take: (entry: Entry, replay: Replay, previous: ReplayOptions["previous"]) => void,
) {
  let before: { entry: Entry; state: DiverState } | undefined;
  for (const entry of entries) {
    const previous = before
      ? { state: before.state, surfaceInterval: intervalBetween(before.entry, entry) }
      : options.previous;
    const replay = replayEntry(entry, untilSurfaced(entry.dive), { ...options, previous, tts: false });
    take(entry, replay, previous);
    before = { entry, state: replay.state };
  }
  return before;
}

/**
 * Replays dives as one series, each starting with what the one before left. They may come in any order, and the
 * results are in that same order. Dives that overlap or have no start time are refused.
 *
 * @example
 * const cnsAfterEach = replayDives(weekOfDives).map(({ state }) => state.cns);
 */
export function replayDives(dives: readonly Dive[], options: ReplayOptions = {}): Replay[] {
  const replays = new Array<Replay>(dives.length);
  replayInOrder(inOrder(dives), options, (entry, _, previous) => {
    replays[entry.index] = replayEntry(entry, entry.dive, { ...options, previous });
  });
  return replays;
}

/** The dives that ended within four days before the last one began, without the freedives. */
function recentScuba(entries: readonly Entry[], warnings: DiveWarning[]): Entry[] {
  const isScuba = ({ dive }: Entry) => dive.mode !== "freedive";
  const last = entries.at(-1);
  const recent = entries.filter(
    (entry) => last && between(entry, last) - lengthOf(entry.dive) < FORGOTTEN_AFTER,
  );
  const counted = recent.filter(isScuba);
  const freedives = recent.length - counted.length;
  if (freedives > 0) warnings.push({ code: "freedive", message: `Freedives are not counted (${freedives})` });
  return counted;
}

/**
 * What a log's last dive and those of the four days before it have left, to plan the next one with.
 * Freedives are passed over with a warning; any other of those dives that cannot be replayed, or whose profile
 * is cut off under water, is refused.
 *
 * @example
 * const dive = scheduleToDive(planDive({ tanks: [{ o2: 0.21 }], segments: [{ depth: 30, time: 1200 }] }));
 * const previous = { state: residualAfter([dive]).state, surfaceInterval: 3600 };
 */
export function residualAfter(dives: readonly Dive[], options: ReplayOptions = {}): Residual {
  const entries = inOrder(dives);
  const warnings: DiveWarning[] = [];
  const upToLastScuba = entries.slice(0, entries.findLastIndex(({ dive }) => dive.mode !== "freedive") + 1);
  const counted = recentScuba(upToLastScuba, warnings);
  if (upToLastScuba.length < entries.length) {
    warnings.push({ code: "freedive", message: "The freedives after the last scuba dive are not counted" });
  }
  const settings = {
    ...options,
    previous: counted[0] === entries[0] ? options.previous : undefined,
  };
  const last = replayInOrder(counted, settings, (entry, replay) => {
    refuseCutOff(entry, replay);
    if (entry.dive.tags?.includes("plan")) {
      warnings.push({ code: "planned-dive", message: `${label(entry)} is a plan, and counts as dived` });
    }
    for (const { code, message } of replay.warnings)
      warnings.push({ code, message: `${label(entry)}: ${message}` });
  });
  if (!last) throw invalid("dives", "expected at least one scuba dive");
  const { dive, start } = last.entry;
  return {
    state: last.state,
    ...(dive.start !== undefined && { end: wallClockFromSeconds(start + Math.ceil(lengthOf(dive))) }),
    dives: counted.map((entry) => entry.dive),
    warnings,
  };
}

/**
 * Replays one dive of a log, starting with what the four days before it left. Where those dives cannot be
 * replayed, the diver starts fresh and the warning `previous-dives` says why.
 *
 * @example
 * const ceilings = replayInLog(dive, logbook.dives).samples.map(({ ceiling }) => ceiling);
 */
export function replayInLog(dive: Dive, log: readonly Dive[], options: ReplayOptions = {}): Replay {
  const { start } = dive;
  if (start === undefined) return replayDive(dive, options);
  const dated = inOrder(log.filter((other) => other.start !== undefined));
  const own = { dive, index: dated.length, start: wallClockToSeconds(start) };
  const earlier = dated.filter((entry) => between(entry, own) > 0);
  const warnings: DiveWarning[] = [];
  const entries = recentScuba([...earlier, own], warnings).filter((entry) => entry !== own);
  let { previous } = options;
  try {
    const last = replayInOrder(entries, options, () => {});
    if (last) previous = { state: last.state, surfaceInterval: intervalBetween(last.entry, own) };
  } catch (error) {
    if (!isDiveError(error)) throw error;
    warnings.push({ code: "previous-dives", message: `Earlier dives are not counted. ${error.message}` });
  }
  const replay = replayDive(dive, { ...options, previous });
  return { ...replay, warnings: [...warnings, ...replay.warnings] };
}
