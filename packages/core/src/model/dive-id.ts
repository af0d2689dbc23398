const FNV_PRIME = 0x01000193;
const GOLDEN_RATIO = 0x9e3779b1;

/**
 * Makes an id from whatever identifies a dive in its source. The same parts always give the same id,
 * and it is a valid XML name. It is not a cryptographic hash.
 *
 * @example
 * const id = diveId("my-app", "2026-05-03T15:08:41"); // "d" and 16 hex digits
 */
export function diveId(...parts: readonly (string | number | Uint8Array | undefined)[]): string {
  // Ids are stored in logbooks, so this arithmetic must never change.
  let first = 0x811c9dc5;
  let second = 0x2545f491;
  for (const part of parts) {
    const bytes = part instanceof Uint8Array ? part : new TextEncoder().encode(String(part ?? ""));
    // The length goes in last, so that moving the border between two parts changes the id.
    for (let index = 0; index <= bytes.length; index++) {
      const value = index < bytes.length ? (bytes[index] ?? 0) : 256 + bytes.length;
      first = Math.imul(first ^ value, FNV_PRIME);
      second = Math.imul(second ^ value, GOLDEN_RATIO);
      second ^= second >>> 15;
    }
  }
  const hex = (word: number) => (word >>> 0).toString(16).padStart(8, "0");
  return `d${hex(first)}${hex(second)}`;
}
