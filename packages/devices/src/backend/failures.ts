import { DiveError, isDiveError } from "@dive/core";
import type { DiveEntry } from "./session.js";

/** Whether the same request may succeed when it is sent again. */
export function isRetriable(error: unknown): error is DiveError {
  return isDiveError(error, "timeout", "protocol", "refused");
}

/** Gives `undefined` in place of a refusal. */
export async function unlessRefused<T>(exchange: Promise<T>): Promise<T | undefined> {
  try {
    return await exchange;
  } catch (error) {
    if (isDiveError(error, "refused")) return undefined;
    throw error;
  }
}

/** Stands for a dive that failed while it was being listed, so that the engine reports it in its turn. */
export function failedEntry(error: unknown, fingerprint?: string): DiveEntry {
  return { fingerprint, fetch: () => Promise.reject(error) };
}

/** Stands for a dive, or a part of the list, that is damaged on the device. */
export function damagedEntry(message: string, fingerprint?: string): DiveEntry {
  return failedEntry(new DiveError("format", message), fingerprint);
}
