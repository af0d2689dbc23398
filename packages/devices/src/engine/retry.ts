import { DiveError, isDiveError } from "@dive/core";
import type { IoStream } from "@dive/iostream";
import { isRetriable } from "../backend/failures.js";
import type { RetryOptions } from "../backend/session.js";

const TRIES = 3;
/** Milliseconds of silence after which an answer counts as over. */
const QUIET_TIME = 250;
const DRAIN_STEP = 100;
/** Ten minutes: a whole memory at 9600 baud may still be on its way. */
const MOST_DRAIN_STEPS = 6000;

export async function drain(stream: IoStream): Promise<void> {
  for (let step = 0; step < MOST_DRAIN_STEPS; step++) {
    if (!(await stream.poll(QUIET_TIME))) return;
    await stream.sleep(DRAIN_STEP);
    await stream.purge();
  }
  throw new DiveError("limit", "The device has not stopped sending for ten minutes. Is this the right port?");
}

function giveUp(device: string, subject: string, last: DiveError, tries: number, advice?: string): DiveError {
  // An inner retry has said it all.
  if (isDiveError(last.cause) && last.cause.code === last.code) return last;
  const count = tries === 1 ? "1 try" : `${tries} tries`;
  const message =
    last.code === "timeout"
      ? `${device} did not answer ${subject} (${count}). ${advice ?? last.message}`
      : `${device} failed ${subject} (${count}). ${last.message}`;
  return new DiveError(last.code, message, { cause: last });
}

export async function retry<T>(
  { stream, device }: { readonly stream: IoStream; readonly device: string },
  subject: string,
  exchange: () => Promise<T>,
  { tries = TRIES, advice, recover }: RetryOptions = {},
): Promise<T> {
  let failure: DiveError | undefined;
  for (let attempt = 1; ; attempt++) {
    try {
      if (failure) {
        await drain(stream);
        await recover?.(failure);
      }
      const result = await exchange();
      // The answer may have been the late one to an earlier try. Its twin must not answer the next request.
      if (failure) await drain(stream);
      return result;
    } catch (error) {
      if (!isRetriable(error)) throw error;
      if (attempt >= tries) throw giveUp(device, subject, error, tries, advice);
      failure = error;
    }
  }
}
