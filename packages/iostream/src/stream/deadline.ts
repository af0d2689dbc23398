import { DiveError } from "@dive/core";
import type { WaitOptions } from "../io-stream.js";
import { ioError } from "./checks.js";
import { cancellation, realTime, throwIfCancelled } from "./waits.js";

/** Bounds a call into a library that may never answer. Without a timeout only the signal ends the wait. */
export async function withDeadline<T>(
  action: string,
  call: () => T | Promise<T>,
  { timeout = Number.POSITIVE_INFINITY, signal }: WaitOptions,
): Promise<T> {
  throwIfCancelled(signal);
  let giveUp = (_error: DiveError) => {};
  const cancel = () => giveUp(cancellation(signal));
  const cancelTimer = realTime(timeout, () =>
    giveUp(new DiveError("timeout", `Could not ${action} within ${timeout} ms`)),
  );
  signal?.addEventListener("abort", cancel);
  try {
    return await new Promise<T>((resolve, reject) => {
      giveUp = reject;
      Promise.resolve(call()).then(resolve, reject);
    });
  } catch (cause) {
    throw ioError(action, cause);
  } finally {
    cancelTimer();
    signal?.removeEventListener("abort", cancel);
  }
}

/** Lets go of something whose failure or silence nobody could act on. */
export async function release(call: () => unknown): Promise<void> {
  await withDeadline("close the link", call, { timeout: 2000 }).catch(() => undefined);
}
