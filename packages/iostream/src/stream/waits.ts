import { DiveError } from "@dive/core";

/** Calls back after so many milliseconds, which may be `Infinity`. Returns a function that cancels. */
export type Scheduler = (milliseconds: number, callback: () => void) => () => void;

/** The longest delay that `setTimeout` takes: about 25 days. */
const LONGEST_TIMER = 2 ** 31 - 1;

export const realTime: Scheduler = (milliseconds, callback) => {
  if (milliseconds > LONGEST_TIMER) return () => {};
  const timer = setTimeout(callback, milliseconds);
  return () => clearTimeout(timer);
};

export function cancellation(signal: AbortSignal | undefined): DiveError {
  return new DiveError("cancelled", "Cancelled", { cause: signal?.reason });
}

export function throwIfCancelled(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw cancellation(signal);
}

export function checkMilliseconds(milliseconds: number): number {
  if (milliseconds >= 0) return milliseconds;
  throw new DiveError("invalid-input", `Expected a time of 0 ms or more, got ${milliseconds}`);
}

/** The calls of one stream that are waiting for something to happen on it. */
export class Waits {
  readonly #schedule: Scheduler;
  readonly #checks = new Set<() => void>();

  constructor(schedule: Scheduler) {
    this.#schedule = schedule;
  }

  /** Resolves with true once `isReady`, or with false when the time is up. */
  async until(isReady: () => boolean, milliseconds: number, signal?: AbortSignal): Promise<boolean> {
    throwIfCancelled(signal);
    checkMilliseconds(milliseconds);
    if (isReady()) return true;
    await new Promise<void>((resolve) => {
      const finish = () => {
        cancelTimer();
        this.#checks.delete(check);
        signal?.removeEventListener("abort", finish);
        resolve();
      };
      const check = () => {
        if (isReady()) finish();
      };
      const cancelTimer = this.#schedule(milliseconds, finish);
      this.#checks.add(check);
      signal?.addEventListener("abort", finish);
    });
    throwIfCancelled(signal);
    return isReady();
  }

  /** Tells the waiting calls that something has changed. */
  wake(): void {
    for (const check of this.#checks) check();
  }
}
