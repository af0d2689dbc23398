const FIRST_MULTIPLIER = 0x85ebca6b;
const SECOND_MULTIPLIER = 0x9e3779b1;

/** The bytes that do not fill a word, or past the end the length. */
function lastWord(bytes: Uint8Array, offset: number): number {
  if (offset >= bytes.length) return bytes.length;
  return bytes.subarray(offset).reduceRight((word, byte) => (word << 8) | byte, 0);
}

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
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    // A word at a time, for speed. The length comes last and marks the part's end.
    for (let offset = 0; offset < bytes.length + 4; offset += 4) {
      const word = offset + 4 <= bytes.length ? view.getInt32(offset, true) : lastWord(bytes, offset);
      first = Math.imul(first ^ word, FIRST_MULTIPLIER);
      first ^= first >>> 13;
      second = Math.imul(second ^ word, SECOND_MULTIPLIER);
      second ^= second >>> 16;
    }
  }
  const hex = (word: number) => (word >>> 0).toString(16).padStart(8, "0");
  return `d${hex(first)}${hex(second)}`;
}
