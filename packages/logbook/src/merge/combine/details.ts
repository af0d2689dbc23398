import { type Dive, type DiveWarning, omitAbsent, type Site } from "@dive/core";
import { diveName } from "../dive-name.js";

function union(own?: readonly string[], other?: readonly string[]): readonly string[] | undefined {
  if (!own || !other) return own ?? other;
  const known = new Set(own.map((text) => text.toLowerCase()));
  return [...own, ...other.filter((text) => !known.has(text.toLowerCase()))];
}

const plain = (text: string) => text.trim().replace(/\s+/g, " ").toLowerCase();

function areTwoNames(own?: { readonly name?: string }, other?: { readonly name?: string }): boolean {
  return own?.name !== undefined && other?.name !== undefined && plain(own.name) !== plain(other.name);
}

function combineSites(own?: Site, other?: Site): Site | undefined {
  return !own || !other || areTwoNames(own, other) ? (own ?? other) : { ...other, ...own };
}

/** What the diver wrote down about a dive. The other dive only fills the gaps. */
export function combineDetails(own: Dive, other: Dive): Partial<Dive> {
  return omitAbsent({
    number: own.number ?? other.number,
    site: combineSites(own.site, other.site),
    trip: own.trip ?? other.trip,
    notes: own.notes || (other.notes ?? own.notes),
    buddies: union(own.buddies, other.buddies),
    divemaster: own.divemaster ?? other.divemaster,
    rating: own.rating ?? other.rating,
    visibility: own.visibility ?? other.visibility,
    conditions: (own.conditions || other.conditions) && { ...other.conditions, ...own.conditions },
    tags: union(own.tags, other.tags),
    weights: own.weights ?? other.weights,
    suit: own.suit ?? other.suit,
  });
}

/** Tells of the other dive's words that {@link combineDetails} leaves out. */
export function detailConflicts(own: Dive, other: Dive): DiveWarning[] {
  const warnings: DiveWarning[] = [];
  if (own.notes && other.notes && !plain(own.notes).includes(plain(other.notes))) {
    const message = `Kept the notes of ${diveName(own)}; its other record says "${other.notes}"`;
    warnings.push({ code: "notes-differ", message });
  }
  if (areTwoNames(own.site, other.site)) {
    const message = `Kept the site "${own.site?.name}" of ${diveName(own)}; its other record says "${other.site?.name}"`;
    warnings.push({ code: "site-differs", message });
  }
  return warnings;
}
