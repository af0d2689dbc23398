import { DiveError, isDiveError } from "@dive/core";

export function reasonOf(cause: unknown): string {
  return cause instanceof Error ? cause.message : String(cause);
}

/** Gives a foreign failure the code `io`, and words it: `Could not set DTR: …`. */
export function ioError(action: string, cause: unknown): DiveError {
  if (isDiveError(cause)) return cause;
  return new DiveError("io", `Could not ${action}: ${reasonOf(cause)}`, { cause });
}

export function checkSize(size: number, field: string): number {
  if (Number.isSafeInteger(size) && size >= 1) return size;
  throw new DiveError("invalid-input", `Expected ${field} to be 1 byte or more, got ${size}`, { field });
}
