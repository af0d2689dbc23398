import { DiveError } from "@dive/core";
import { toHex } from "@dive/core/text";

/** Joins byte arrays, or plain arrays of bytes. */
export function concatBytes(parts: readonly ArrayLike<number>[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}

/** Cuts bytes into views of `size` bytes. The last may be shorter. */
export function splitBytes(bytes: Uint8Array, size: number): Uint8Array[] {
  const count = Math.ceil(bytes.length / size);
  return Array.from({ length: count }, (_, index) => bytes.subarray(index * size, (index + 1) * size));
}

/** Whether `bytes` has `pattern` at `offset`. */
export function hasBytesAt(bytes: Uint8Array, pattern: ArrayLike<number>, offset = 0): boolean {
  for (let index = 0; index < pattern.length; index++) {
    if (bytes[offset + index] !== pattern[index]) return false;
  }
  return true;
}

/** Throws a `protocol` error that names `subject` unless an answer starts with the expected bytes. */
export function expectBytes(answer: Uint8Array, expected: ArrayLike<number>, subject: string): void {
  if (hasBytesAt(answer, expected)) return;
  const got = toHex(answer.subarray(0, expected.length)) || "nothing";
  throw new DiveError("protocol", `Expected ${toHex(Uint8Array.from(expected))} as ${subject}, got ${got}`);
}
