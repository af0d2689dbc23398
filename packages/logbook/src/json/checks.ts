import { isJsonObject } from "../format/json-text.js";
import { quoted, type Source } from "../format/source.js";

/** Where in the file a value stands. The path grows and shrinks as the checks descend. */
export interface Place {
  readonly source: Source;
  readonly path: (string | number)[];
}

/** Gives the value with its type, or throws an error that names its place. */
export type Check<T> = (value: unknown, place: Place) => T;

/** A check for each property, so that the compiler notices when the model gains one. */
export type Shape<T> = { readonly [Key in keyof Required<T>]: Check<T[Key]> };

function pathText({ path }: Place): string {
  return path
    .map((step) => (typeof step === "number" ? `[${step}]` : `.${step.replace(/\p{Cc}/gu, " ")}`))
    .join("")
    .slice(1);
}

function describe(value: unknown): string {
  if (value === undefined) return "is missing";
  if (Array.isArray(value)) return "holds a list";
  if (isJsonObject(value)) return "holds an object";
  return `holds ${typeof value === "string" ? quoted(value) : String(value)}`;
}

export function refuse(value: unknown, place: Place, expected: string): never {
  const field = pathText(place);
  throw place.source.error(`${field} ${describe(value)}; expected ${expected}`, { field });
}

export function at<T>(step: string | number, value: unknown, place: Place, check: Check<T>): T {
  place.path.push(step);
  const checked = check(value, place);
  place.path.pop();
  return checked;
}

export const text: Check<string> = (value, place) =>
  typeof value === "string" ? value : refuse(value, place, "text");

export function textThat(test: (value: string) => boolean, expected: string): Check<string> {
  return (value, place) =>
    typeof value === "string" && test(value) ? value : refuse(value, place, expected);
}

export function numberThat(test: (value: number) => boolean, expected: string): Check<number> {
  return (value, place) =>
    typeof value === "number" && Number.isFinite(value) && test(value)
      ? value
      : refuse(value, place, expected);
}

/** Takes the words as keys, so that the compiler notices a missing one. */
export function oneOf<Word extends string>(words: Readonly<Record<Word, true>>): Check<Word> {
  const isWord = (value: unknown): value is Word => typeof value === "string" && Object.hasOwn(words, value);
  return (value, place) =>
    isWord(value) ? value : refuse(value, place, `one of ${Object.keys(words).join(", ")}`);
}

export function optional<T>(check: Check<T>): Check<T | undefined> {
  return (value, place) => (value === undefined || value === null ? undefined : check(value, place));
}

/** A missing list is empty. */
export function listOf<T>(check: Check<T>): Check<T[]> {
  return (value, place) => {
    const list = value ?? [];
    if (!Array.isArray(list)) return refuse(value, place, "a list");
    return list.map((item, index) => at(index, item, place, check));
  };
}

/** An empty list is absent. */
export function optionalListOf<T>(check: Check<T>): Check<T[] | undefined> {
  const checkList = listOf(check);
  return (value, place) => {
    const list = checkList(value, place);
    return list.length > 0 ? list : undefined;
  };
}

/** A missing record is empty. */
export function recordOf<T>(check: Check<T>): Check<Record<string, T>> {
  return (value, place) => {
    const record = value ?? {};
    if (!isJsonObject(record)) return refuse(value, place, "an object");
    return Object.fromEntries(
      Object.entries(record).map(([key, item]) => [key, at(key, item, place, check)]),
    );
  };
}

export function objectOf<T>(shape: Shape<T>): Check<T> {
  const checks = new Map<string, Check<unknown>>(Object.entries(shape));
  return (value, place) => {
    if (!isJsonObject(value)) return refuse(value, place, "an object");
    const checked: Record<string, unknown> = {};
    for (const [key, check] of checks) {
      const property = at(key, value[key], place, check);
      if (property !== undefined) checked[key] = property;
    }
    for (const key of Object.keys(value)) {
      if (checks.has(key)) continue;
      place.source.warn(
        "unknown-property",
        `${pathText(place)} has the unknown property ${quoted(key)}. It is left out`,
      );
    }
    // Each property of T has passed the check that its shape gives.
    return checked as T;
  };
}
