import type { Dive, DiveWarning } from "@dive/core";
import { detailConflicts } from "./combine/details.js";
import { combineDives } from "./combine/dives.js";
import { findRepeats, pairDives } from "./match/pairing.js";
import { byStart } from "./sorted.js";
import { UniqueIds } from "./unique-id.js";

/** What became of the dives that were merged into a logbook. */
export interface MergeReport {
  /** The dives that were new, oldest first. */
  readonly added: readonly Dive[];
  /** The known dives that gained something, such as a second computer's recording, as they are now. */
  readonly updated: readonly Dive[];
  /** The known dives that came again with nothing new. */
  readonly unchanged: readonly Dive[];
  /** Incoming notes and site names that were left out because the dive has its own. */
  readonly warnings: readonly DiveWarning[];
}

/** Two lists of dives as one. */
export interface MergeResult extends MergeReport {
  /** All dives, oldest first, then those without a date. A known dive that gained nothing is the same object. */
  readonly dives: readonly Dive[];
}

/** Folds what a list holds twice, such as two downloads one after the other, into its first appearance. */
function withoutRepeats(dives: readonly Dive[], warnings: DiveWarning[]): Dive[] {
  const distinct = new Map(dives.entries());
  for (const [index, firstIndex] of findRepeats(dives)) {
    const [first, repeat] = [distinct.get(firstIndex), dives[index]];
    const match = first && repeat && pairDives([first], [repeat]).get(0);
    if (!match) continue;
    warnings.push(...detailConflicts(first, repeat));
    distinct.set(firstIndex, combineDives(first, repeat, match));
    distinct.delete(index);
  }
  return [...distinct.values()];
}

/**
 * Merges incoming dives into known ones. A dive is recognised by its computer's fingerprint, or by time and
 * profile if it came by another route. A second computer's recording joins the dive, and what the diver wrote
 * is never overwritten. In doubt both dives are kept. Neither list is changed.
 *
 * @example
 * const dive = { id: "1", start: "2026-05-03T15:08:41", gases: [], tanks: [], samples: [], events: [], fields: {} };
 * mergeDives([dive], [{ ...dive, notes: "Turtles" }]).updated.length; // 1
 */
export function mergeDives(known: readonly Dive[], incoming: readonly Dive[]): MergeResult {
  const warnings: DiveWarning[] = [];
  const arrivals = withoutRepeats(incoming, warnings);
  const matches = pairDives(known, arrivals);
  const ids = new UniqueIds(known);
  const added: Dive[] = [];
  const met = new Map<number, Dive>();
  for (const [index, arrival] of arrivals.entries()) {
    const paired = matches.get(index);
    const gained = paired && met.get(paired.known.diveIndex);
    // An earlier arrival may have given the dive a profile, beside which this one is no longer a copy.
    const match = gained ? pairDives([gained], [arrival]).get(0) : paired;
    if (paired === undefined || match === undefined) {
      added.push(ids.claim(arrival));
      continue;
    }
    const { dive } = match.known;
    warnings.push(...detailConflicts(dive, arrival));
    met.set(paired.known.diveIndex, combineDives(dive, arrival, match));
  }
  const updated: Dive[] = [];
  const unchanged: Dive[] = [];
  for (const [index, dive] of met) (dive === known[index] ? unchanged : updated).push(dive);
  added.sort(byStart);
  const dives = [...known.map((dive, index) => met.get(index) ?? dive), ...added].sort(byStart);
  return { dives, added, updated, unchanged, warnings };
}
