import { cancellation } from "./waits.js";

/** Runs calls one after another, in the order in which they were made. */
export class CallQueue {
  #last: Promise<unknown> = Promise.resolve();

  /** Cancelling rejects at once. A call that has not begun never runs; one that has keeps its turn until it ends. */
  run<T>(call: () => Promise<T>, signal?: AbortSignal): Promise<T> {
    if (signal?.aborted) return Promise.reject(cancellation(signal));
    return new Promise((resolve, reject) => {
      const cancel = () => reject(cancellation(signal));
      signal?.addEventListener("abort", cancel);
      this.#last = this.#last
        .then(() => (signal?.aborted ? undefined : call().then(resolve)))
        .catch(reject)
        .then(() => signal?.removeEventListener("abort", cancel));
    });
  }
}
