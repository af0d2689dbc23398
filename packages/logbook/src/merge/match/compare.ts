import type { Meters, Seconds } from "@dive/core";
import { isEqual } from "../is-equal.js";
import { compareComputers } from "./computers.js";
import { fitProfiles, surfacingTime } from "./profiles.js";
import type { Trace } from "./trace.js";

/** Evidence that two recordings are of one dive. In doubt there is none: a double can be deleted later. */
export interface Match {
  readonly known: Trace;
  readonly incoming: Trace;
  /** `copy`: one recording by two routes. `second`: two computers on one dive. */
  readonly kind: "copy" | "second";
  /** Lower is surer. */
  readonly doubt: number;
  /** Added to a sample's time in the incoming recording, it gives the same moment in the known one. */
  readonly lag: Seconds;
}

type Verdict = Pick<Match, "kind" | "lag">;

/** How far a written-down start, or a second computer's clock, may be off. */
export const MAX_START_GAP: Seconds = 15 * 60;
/** Dives shorter than this come in runs that look alike, so much more must agree. */
const SHORT_DIVE: Seconds = 5 * 60;
const SHORT_START_GAP: Seconds = 10;
/** Rounding to whole feet leaves a mean error of 0.08 m. */
const COPY_ERROR: Meters = 0.12;
const EXACT_ERROR: Meters = 0.03;
/** With fewer samples, two dives can have the same profile. */
const DETAILED_PROFILE = 20;

function distance(first: Seconds | undefined, second: Seconds | undefined): Seconds {
  return first === undefined || second === undefined ? Number.POSITIVE_INFINITY : Math.abs(first - second);
}

/** How far apart the starts are on the clock at the site, or in UTC if both know it. */
function statedGap(known: Trace, incoming: Trace): Seconds {
  return Math.min(distance(known.start, incoming.start), distance(known.utcStart, incoming.utcStart));
}

/** How far apart they are if a source that knows no offset has stored UTC. */
function guessedGap(known: Trace, incoming: Trace): Seconds {
  return distance(known.utcStart ?? known.start, incoming.utcStart ?? incoming.start);
}

function areClose(first: number | undefined, second: number | undefined, least: number, share: number) {
  if (first === undefined || second === undefined) return true;
  return Math.abs(first - second) <= Math.max(least, share * Math.max(first, second));
}

function differ<Value>(first: Value | undefined, second: Value | undefined): boolean {
  return first !== undefined && second !== undefined && !isEqual(first, second);
}

function factsOf(known: Trace, incoming: Trace, gap: Seconds) {
  const [first, second] = [known.recording.computer, incoming.recording.computer];
  const computers = compareComputers(first, second);
  const [print, otherPrint] = [first?.fingerprint?.toLowerCase(), second?.fingerprint?.toLowerCase()];
  const shorter = Math.min(
    known.duration ?? Number.POSITIVE_INFINITY,
    incoming.duration ?? Number.POSITIVE_INFINITY,
  );
  const isShort = shorter < SHORT_DIVE;
  const areMain = known.recordingIndex === 0 && incoming.recordingIndex === 0;
  return {
    computers,
    gap,
    isShort,
    // Within half the dive's length, so that the next dive is never in reach.
    isAtSameTime: gap <= Math.min(shorter / 2, isShort ? SHORT_START_GAP : MAX_START_GAP),
    hasSameId: areMain && known.dive.id === incoming.dive.id,
    hasSamePrint: computers !== "different" && Boolean(print) && print === otherPrint,
    // Programs that hash a fingerprint give it another length, which proves nothing.
    hasOtherPrint: differ(print, otherPrint) && print?.length === otherPrint?.length,
    hasOtherRaw: differ(first?.raw, second?.raw),
  };
}

type Facts = ReturnType<typeof factsOf>;

function byProfile(known: Trace, incoming: Trace, facts: Facts): Verdict | undefined {
  const { computers, isShort, isAtSameTime, hasSameId, hasSamePrint, hasOtherPrint, hasOtherRaw } = facts;
  if (!isAtSameTime && !hasSameId && !hasSamePrint) return undefined;
  const { error, lag } = fitProfiles(known.profile, incoming.profile, isShort ? 3 : 120);
  const ends = [surfacingTime(known.recording), surfacingTime(incoming.recording)] as const;
  const isAsLong = areClose(...ends, isShort ? 5 : 120, 0.1);
  const isSimilar = isAsLong && error <= 0.5 + 0.04 * (known.maxDepth ?? 0);
  if (computers === "different") return isAtSameTime && isSimilar ? { kind: "second", lag } : undefined;

  // Two short dives can share a start that was cut to the minute, but not one that has its seconds.
  const couldBeNeighbours = isShort && (facts.gap > 0 || known.dive.start?.endsWith(":00"));
  const isCopy =
    error <= (couldBeNeighbours ? EXACT_ERROR : COPY_ERROR) &&
    areClose(known.maxDepth, incoming.maxDepth, 0.5, 0.02);
  const isDetailed = Math.min(known.profile.length, incoming.profile.length) >= DETAILED_PROFILE;
  if (hasOtherPrint && (hasOtherRaw || isShort)) {
    return computers === "unknown" && !isShort && isAtSameTime && isSimilar
      ? { kind: "second", lag }
      : undefined;
  }
  if (isShort && hasOtherRaw) return undefined;
  // The diver may have shifted, split or joined the dive since, so neither its start nor its length counts.
  const isNamed = (hasSamePrint && computers === "same") || ((hasSamePrint || hasSameId) && isDetailed);
  if (isNamed && error <= EXACT_ERROR) return { kind: "copy", lag };
  if (hasSamePrint && computers === "same" && isSimilar && !isShort && !hasOtherRaw)
    return { kind: "copy", lag };

  const areUndated = known.start === undefined && incoming.start === undefined;
  if (isCopy && isAsLong && (isAtSameTime || areUndated)) {
    if (!isShort || hasSameId || !differ(known.dive.number, incoming.dive.number))
      return { kind: "copy", lag };
  }
  return isAtSameTime && isSimilar && !isShort && computers === "unknown"
    ? { kind: "second", lag }
    : undefined;
}

function byFigures(known: Trace, incoming: Trace, facts: Facts): Verdict | undefined {
  const { computers, gap, isShort, isAtSameTime, hasSameId, hasSamePrint, hasOtherPrint, hasOtherRaw } =
    facts;
  const verdict: Verdict = { kind: computers === "different" ? "second" : "copy", lag: 0 };
  if (computers !== "different" && (hasOtherPrint || hasOtherRaw)) return undefined;
  const [first, second] = [known.dive, incoming.dive];
  const areUndated = known.start === undefined && incoming.start === undefined;
  // A date with no time of day reads as midnight, and then the start says little.
  const isVague = areUndated || [first, second].some(({ start }) => start?.endsWith("T00:00:00"));
  if (hasSameId && gap === 0 && !isVague && !isShort) return verdict;
  const isStrict = isVague || isShort;
  const doFiguresAgree =
    areClose(known.duration, incoming.duration, isStrict ? 1 : 180, isStrict ? 0 : 0.15) &&
    areClose(known.maxDepth, incoming.maxDepth, isStrict ? 0.05 : 1.5, isStrict ? 0 : 0.1);
  if (!doFiguresAgree) return undefined;
  if (hasSamePrint && (computers === "same" || isAtSameTime)) return verdict;

  const knowsBoth = (key: "duration" | "maxDepth") => known[key] !== undefined && incoming[key] !== undefined;
  const hasFigures = knowsBoth("duration") || knowsBoth("maxDepth");
  // With no duration, a start a few minutes on may well be the next dive's.
  const isTimed = known.duration !== undefined || incoming.duration !== undefined;
  if (!isStrict) return isAtSameTime && ((hasFigures && isTimed) || gap < 60) ? verdict : undefined;
  const isToldApart =
    differ(first.number, second.number) ||
    differ(first.site?.name, second.site?.name) ||
    differ(first.notes, second.notes);
  if (hasSameId && (gap === 0 || areUndated) && !isToldApart) return verdict;
  return gap <= 1 && hasFigures && !isToldApart ? verdict : undefined;
}

function compareAt(known: Trace, incoming: Trace, gap: Seconds): Match | undefined {
  const facts = factsOf(known, incoming, gap);
  const haveProfiles = known.hasProfile && incoming.hasProfile;
  const verdict = (haveProfiles ? byProfile : byFigures)(known, incoming, facts);
  if (verdict === undefined) return undefined;
  const doubts = [!facts.hasSamePrint, verdict.kind === "second", !facts.hasSameId, !haveProfiles];
  const rank = doubts.reduce((sum, isDoubtful) => 2 * sum + Number(isDoubtful), 0);
  return {
    ...verdict,
    known,
    incoming,
    doubt: rank + Math.min(facts.gap, MAX_START_GAP) / (MAX_START_GAP + 1),
  };
}

export function compare(known: Trace, incoming: Trace): Match | undefined {
  const [stated, guessed] = [statedGap(known, incoming), guessedGap(known, incoming)];
  const match = compareAt(known, incoming, stated);
  if (match || guessed >= stated || !known.hasProfile || !incoming.hasProfile) return match;
  // The day's next dive often starts one UTC offset later and looks much alike, so a guess needs the very profile.
  const guess = compareAt(known, incoming, guessed);
  return guess?.kind === "copy" ? guess : undefined;
}
