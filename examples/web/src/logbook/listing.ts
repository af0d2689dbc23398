import type { Dive } from "@dive/core";
import { computerName } from "../wording.js";

/** Dives without a date come last. */
export function newestFirst(dives: readonly Dive[]): Dive[] {
  return dives.toSorted(({ start: first = "" }, { start: second = "" }) =>
    first === second ? 0 : first < second ? 1 : -1,
  );
}

function searchedText(dive: Dive): string {
  const { number, start, site, trip, buddies, divemaster, tags, notes } = dive;
  const parts = [number, start, site?.name, site?.location, site?.country, trip?.name, buddies, divemaster];
  return [...parts, tags, notes, computerName(dive)].join(" ").toLowerCase();
}

/** The dives that have every word of the query. */
export function matching(dives: readonly Dive[], query: string): readonly Dive[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return dives;
  return dives.filter((dive) => {
    const text = searchedText(dive);
    return words.every((word) => text.includes(word));
  });
}
