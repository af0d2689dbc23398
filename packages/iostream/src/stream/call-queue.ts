import { cancellation } from "./waits.js";

/** Runs calls one after another, in the order in which they were made. */
export class CallQueue {
  #last: Promise<unknown> = Promise.resolve();

  /** A call that is cancelled before its turn rejects at once, and never runs. */
  run<T>(call: () => Promise<T>, signal?: AbortSignal): Promise<T> {
    if (signal?.aborted) return Promise.reject(cancellation(signal));
    return new Promise((resolve, reject) => {
      const cancel = () => reject(cancellation(signal));
      signal?.addEventListener("abort", cancel, { once: true });
      this.#last = this.#last
        .then(() => {
          signal?.removeEventListener("abort", cancel);
          return signal?.aborted ? undefined : call().then(resolve);
        })
        .catch(reject);
    });
  }
}
