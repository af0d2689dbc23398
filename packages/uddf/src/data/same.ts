import { isFields } from "../document/values.js";

/** Converting to SI units and back moves a number by less than this. */
const TOLERANCE = 1e-8;

export function ownValue(fields: Readonly<Record<string, unknown>>, key: string): unknown {
  return Object.hasOwn(fields, key) ? fields[key] : undefined;
}

/** Whether two pieces of plain data are equal, but for rounding and `undefined` properties. */
export function isSame(first: unknown, second: unknown): boolean {
  if (first === second) return true;
  if (typeof first === "number") return typeof second === "number" && Math.abs(first - second) <= TOLERANCE;
  if (Array.isArray(first)) {
    return (
      Array.isArray(second) &&
      first.length === second.length &&
      first.every((item, index) => isSame(item, second[index]))
    );
  }
  if (first instanceof Uint8Array) {
    return (
      second instanceof Uint8Array &&
      first.length === second.length &&
      first.every((byte, index) => byte === second[index])
    );
  }
  if (!isFields(first) || !isFields(second)) return false;
  for (const key in first) if (!isSame(first[key], ownValue(second, key))) return false;
  for (const key in second) if (second[key] !== undefined && !Object.hasOwn(first, key)) return false;
  return true;
}
