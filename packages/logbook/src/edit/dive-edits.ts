import {
  type Dive,
  DiveError,
  isDiveError,
  omitAbsent,
  wallClockFromSeconds,
  wallClockToSeconds,
} from "@dive/core";
import { Source } from "../format/source.js";
import { checkDive } from "../json/dive-check.js";
import { diveName } from "../merge/dive-name.js";

/** New values for a dive's properties. Each replaces the old one whole, and `undefined` clears it. */
export type DiveEdit = Partial<Omit<Dive, "id">>;

function refuse(dive: Dive, reason: string, field?: string): never {
  throw new DiveError("invalid-input", `Cannot change ${diveName(dive)}: ${reason}`, { field });
}

/** The JSON reader's checks know the whole model, but expect raw bytes as hex. */
function checkModel(dive: Dive, original: Dive): void {
  const withoutRaw = <Part extends Pick<Dive, "computer">>(part: Part) => ({
    ...part,
    computer: part.computer && { ...part.computer, raw: undefined },
  });
  const source = new Source("", {});
  try {
    checkDive(
      { ...withoutRaw(dive), otherRecordings: dive.otherRecordings?.map(withoutRaw) },
      { source, path: [] },
    );
  } catch (error) {
    if (!isDiveError(error)) throw error;
    refuse(original, error.message, error.field);
  }
  const [unknown] = source.result([]).warnings;
  if (unknown) refuse(original, unknown.message.replace(/^ /, "it ").replace(/\. It is left out$/, ""));
}

function isEmpty(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return value === "" || value === null;
  return Object.values(value).every((part) => part === undefined);
}

/** A dive with an edit applied and checked. An emptied text, list or site becomes absent. */
export function editedDive(dive: Dive, edit: DiveEdit): Dive {
  const values = Object.entries(edit).map(([key, value]) => [key, isEmpty(value) ? undefined : value]);
  const required = { gases: [], tanks: [], samples: [], events: [], fields: {} };
  const edited: Dive = {
    ...required,
    ...omitAbsent({ ...dive, ...Object.fromEntries(values) }),
    id: dive.id,
  };
  checkModel(edited, dive);
  const { number, rating } = edit;
  if (number !== undefined && !(Number.isSafeInteger(number) && number >= 0)) {
    refuse(dive, `expected a whole number from 0, got ${number}`, "number");
  }
  if (rating !== undefined && !(rating >= 0.5 && rating <= 5)) {
    refuse(dive, `expected a rating from 0.5 to 5 stars, got ${rating}`, "rating");
  }
  return edited;
}

export function shiftedDive(dive: Dive, seconds: number): Dive {
  if (dive.start === undefined) refuse(dive, "it has no start time to shift", "start");
  return { ...dive, start: wallClockFromSeconds(wallClockToSeconds(dive.start) + seconds) };
}
