import { omitAbsent } from "@dive/core";
import type { ReportProgress } from "../backend/session.js";
import type { Progress } from "./device.js";

/** Changes smaller than this are not reported, so that a fast link does not flood a progress bar. */
const SMALLEST_STEP = 0.001;

/** Puts the steps of a job on one scale that never falls, whatever is retried. */
export class ProgressScale {
  readonly #listener?: (progress: Progress) => void;
  #fraction = 0;
  #divesDone = 0;
  #divesTotal?: number;

  constructor(listener?: (progress: Progress) => void) {
    this.#listener = listener;
    this.#report();
  }

  /** A reporter for the step that fills the scale from `from` to `to`. */
  step(from: number, to: number): ReportProgress {
    return (done, total) => {
      const fraction = Math.min(1, from + (to - from) * Math.min(1, done / total));
      if (!(fraction >= this.#fraction + SMALLEST_STEP)) return;
      this.#fraction = fraction;
      this.#report();
    };
  }

  expectDives(count: number): void {
    this.#divesTotal = count;
    this.#report();
  }

  countDive(): void {
    this.#divesDone++;
    this.#report();
  }

  finish(): void {
    this.#fraction = 1;
    if (this.#divesTotal !== undefined) this.#divesTotal = this.#divesDone;
    this.#report();
  }

  #report(): void {
    this.#listener?.(
      omitAbsent({ fraction: this.#fraction, divesDone: this.#divesDone, divesTotal: this.#divesTotal }),
    );
  }
}
