import { type Dive, isDiveError } from "@dive/core";
import type { FileHead, LogbookInput, ReadOptions, ReadResult } from "./logbook-format.js";
import { Source } from "./source.js";

export function hasSignature({ bytes }: FileHead, offset: number, signature: string): boolean {
  return String.fromCharCode(...bytes.subarray(offset, offset + signature.length)) === signature;
}

/** Reads a file that is one dive just as its computer stores it. */
export function readRawDive(
  input: LogbookInput,
  options: ReadOptions,
  parse: (bytes: Uint8Array) => Dive,
): ReadResult {
  const source = new Source(input, options);
  const bytes = source.bytes();
  try {
    return source.result([parse(bytes)]);
  } catch (cause) {
    throw isDiveError(cause) ? source.error(cause.message, { code: cause.code, cause }) : cause;
  }
}
