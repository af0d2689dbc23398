import { Markup } from "./markup.js";

export function isText(value: unknown): value is string | Markup {
  return typeof value === "string" || value instanceof Markup;
}

export function isList(value: unknown): value is readonly unknown[] {
  return Array.isArray(value);
}

export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  if (typeof value !== "object" || value === null) return false;
  return !(isList(value) || value instanceof Markup || value instanceof Date);
}

export function isAbsent(value: unknown): value is null | undefined {
  return value === undefined || value === null;
}

export function own<T>(record: Readonly<Record<string, T>> | undefined, key: string): T | undefined {
  return record !== undefined && Object.hasOwn(record, key) ? record[key] : undefined;
}

/** Markup as a plain string; any other value as it is. */
export function unwrap(value: unknown): unknown {
  return value instanceof Markup ? value.html : value;
}

function scalarText(value: unknown): string {
  if (typeof value === "string") return value;
  if (typeof value === "number" || typeof value === "boolean" || typeof value === "bigint") return `${value}`;
  if (value instanceof Markup) return value.html;
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? "" : value.toISOString().slice(0, 19);
  const text = isRecord(value) ? own(value, "_text") : undefined;
  return typeof text === "string" ? text : "";
}

/** A list prints its items with commas between them, and an object prints its `_text`. */
export function toText(value: unknown): string {
  if (typeof value === "string") return value;
  return isList(value) ? value.map(scalarText).join(", ") : scalarText(value);
}

export function toNumber(value: unknown): number | undefined {
  const number = isText(value) && toText(value).trim() !== "" ? Number(toText(value)) : value;
  return typeof number === "number" && Number.isFinite(number) ? number : undefined;
}

export function toInteger(value: unknown): number | undefined {
  const number = toNumber(value);
  return number === undefined ? undefined : Math.trunc(number);
}

export function visibleKeys(record: object): string[] {
  return Object.keys(record).filter((key) => !key.startsWith("_"));
}

/** What a loop visits: a list's items, a text's characters or an object's keys. */
export function toList(value: unknown): readonly unknown[] {
  if (isList(value)) return value;
  if (isText(value)) return [...toText(value)];
  return isRecord(value) ? visibleKeys(value) : [];
}

export function isTruthy(value: unknown): boolean {
  if (typeof value === "string" || isList(value)) return value.length > 0;
  if (isRecord(value)) return Object.keys(value).length > 0;
  return typeof value !== "function" && Boolean(unwrap(value));
}

export function isEqual(first: unknown, second: unknown): boolean {
  if (isList(first) && isList(second)) {
    return first.length === second.length && first.every((item, at) => unwrap(item) === unwrap(second[at]));
  }
  if (first instanceof Date && second instanceof Date) return first.getTime() === second.getTime();
  return (unwrap(first) ?? null) === (unwrap(second) ?? null);
}

/** Negative, zero or positive; NaN where the two have no order. */
export function compare(first: unknown, second: unknown): number {
  if (typeof first === "number" && typeof second === "number") return first - second;
  if (first instanceof Date && second instanceof Date) return first.getTime() - second.getTime();
  if (!isText(first) || !isText(second)) return Number.NaN;
  const [left, right] = [toText(first), toText(second)];
  return left < right ? -1 : Number(left > right);
}
