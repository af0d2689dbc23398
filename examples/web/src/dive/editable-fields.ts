import { type Dive, DiveError, omitAbsent, type UnitSystem } from "@dive/core";
import type { DiveEdit } from "@dive/logbook";
import { MEASURES, type Measure, numberText, parseNumber, plain } from "../measures.js";
import type { DraftFieldProps } from "./draft-field.js";

/** A property of a dive as text, and back. */
export interface EditableField extends Pick<DraftFieldProps, "label" | "unit" | "kind"> {
  /** It makes no sense for several dives to share the value. */
  readonly isUnique?: boolean;
  readonly read: (dive: Dive) => string | undefined;
  readonly write: (text: string, dive: Dive) => DiveEdit;
}

export function measuredText(value: number | undefined, measure: Measure): string {
  return value === undefined ? "" : numberText(measure.fromMetric(value));
}

/** An empty text clears the value. */
export function measuredValue(text: string, measure: Measure = plain("")): number | undefined {
  if (text.trim() === "") return undefined;
  const value = parseNumber(text);
  if (value !== undefined && value >= 0) return measure.toMetric(value);
  throw new DiveError("invalid-input", `Expected a number from 0, got "${text}"`);
}

const listOf = (text: string) => text.split(",").flatMap((item) => item.trim() || []);

function siteField(label: string, key: "name" | "location"): EditableField {
  return {
    label,
    read: ({ site }) => site?.[key],
    write: (text, { site }) => ({ site: omitAbsent({ ...site, [key]: text.trim() || undefined }) }),
  };
}

export function editableFields(units: UnitSystem): EditableField[] {
  const { depth, mass } = MEASURES[units];
  return [
    siteField("Site", "name"),
    siteField("Location", "location"),
    {
      label: "Start",
      kind: "time",
      isUnique: true,
      read: ({ start }) => start,
      // The browser leaves out seconds that are 0.
      write: (text) => ({ start: text.length === "2026-05-03T15:08".length ? `${text}:00` : text }),
    },
    {
      label: "Number",
      kind: "decimal",
      isUnique: true,
      read: ({ number }) => number?.toString(),
      write: (text) => ({ number: measuredValue(text) }),
    },
    {
      label: "Buddies",
      read: ({ buddies }) => buddies?.join(", "),
      write: (text) => ({ buddies: listOf(text) }),
    },
    { label: "Guide", read: ({ divemaster }) => divemaster, write: (text) => ({ divemaster: text.trim() }) },
    { label: "Tags", read: ({ tags }) => tags?.join(", "), write: (text) => ({ tags: listOf(text) }) },
    { label: "Suit", read: ({ suit }) => suit, write: (text) => ({ suit: text.trim() }) },
    {
      label: "Weight",
      unit: mass.unit,
      kind: "decimal",
      read({ weights }) {
        const total = weights?.reduce((sum, weight) => sum + (weight.mass ?? 0), 0);
        return measuredText(total, mass);
      },
      write(text, { weights = [] }) {
        const total = measuredValue(text, mass);
        return {
          weights: total === undefined ? [] : [{ ...(weights.length === 1 && weights[0]), mass: total }],
        };
      },
    },
    {
      label: "Visibility",
      unit: depth.unit,
      kind: "decimal",
      read: ({ visibility }) => measuredText(visibility, depth),
      write: (text) => ({ visibility: measuredValue(text, depth) }),
    },
    {
      label: "Rating",
      unit: "1 to 5",
      kind: "decimal",
      read: ({ rating }) => rating?.toString(),
      write: (text) => ({ rating: measuredValue(text) }),
    },
    { label: "Notes", kind: "lines", read: ({ notes }) => notes, write: (text) => ({ notes: text.trim() }) },
  ];
}
