export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Whether two pieces of plain data say the same. Shared parts are not looked into. */
export function isEqual(first: unknown, second: unknown): boolean {
  if (first === second || Object.is(first, second)) return true;
  if (first instanceof Uint8Array && second instanceof Uint8Array) {
    return first.length === second.length && first.every((byte, index) => byte === second[index]);
  }
  if (Array.isArray(first) && Array.isArray(second)) {
    return first.length === second.length && first.every((item, index) => isEqual(item, second[index]));
  }
  if (!isRecord(first) || !isRecord(second)) return false;
  for (const key in first) if (!isEqual(first[key], second[key])) return false;
  for (const key in second) if (first[key] === undefined && second[key] !== undefined) return false;
  return true;
}
