import type { Dive } from "@dive/core";
import { Candidates } from "./candidates.js";
import { compare, type Match } from "./compare.js";
import { compareComputers } from "./computers.js";
import { type Trace, tracesOf } from "./trace.js";

function areTwoComputers(first: Trace, second: Trace): boolean {
  return compareComputers(first.recording.computer, second.recording.computer) === "different";
}

/** Both are copies of different recordings, such as the halves of a dive that the diver has joined. */
function areTwoCopies(first: Match, second: Match): boolean {
  return first.kind === "copy" && second.kind === "copy" && first.known !== second.known;
}

/**
 * Finds for each incoming dive, by index, the known dive that it is. The surest matches are settled first, and
 * two dives of one source go into the same known dive only as two different recordings of it.
 */
export function pairDives(known: readonly Dive[], incoming: readonly Dive[]): Map<number, Match> {
  const candidates = new Candidates(tracesOf(known));
  const matches = tracesOf(incoming)
    .flatMap((trace) => [...candidates.for(trace)].flatMap((candidate) => compare(candidate, trace) ?? []))
    .sort((first, second) => first.doubt - second.doubt);
  const byIncoming = new Map<number, Match>();
  const byKnown = new Map<number, Match[]>();
  for (const match of matches) {
    if (byIncoming.has(match.incoming.diveIndex)) continue;
    const rivals = byKnown.get(match.known.diveIndex) ?? [];
    const fitsBeside = (rival: Match) =>
      areTwoCopies(rival, match) || areTwoComputers(rival.incoming, match.incoming);
    if (!rivals.every(fitsBeside)) continue;
    byIncoming.set(match.incoming.diveIndex, match);
    byKnown.set(match.known.diveIndex, [...rivals, match]);
  }
  return byIncoming;
}

/** For each dive that its list holds more than once, by index, the index of its first appearance. */
export function findRepeats(dives: readonly Dive[]): Map<number, number> {
  const traces = tracesOf(dives).filter(({ recordingIndex }) => recordingIndex === 0);
  const firstSeen = new Map<string, Trace>();
  const repeats = new Map<number, number>();
  for (const trace of traces) {
    const { id, start, computer } = trace.dive;
    const key = `${start} ${computer?.fingerprint ? `${computer.serial} ${computer.fingerprint}` : id}`;
    const first = firstSeen.get(key);
    if (first === undefined) firstSeen.set(key, trace);
    else if (trace.hasProfile && compare(first, trace)?.kind === "copy")
      repeats.set(trace.diveIndex, first.diveIndex);
  }
  return repeats;
}
