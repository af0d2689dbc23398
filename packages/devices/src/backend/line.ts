import { DiveError } from "@dive/core";
import type { IoStream } from "@dive/iostream";

export interface LineSetup {
  readonly baudRate: number;
  /** Milliseconds of silence after which a read fails. */
  readonly timeout: number;
  /** Milliseconds in which the port may still deliver old bytes. */
  readonly settlingTime?: number;
}

/** Sets an 8N1 line up and discards what was waiting on it. */
export async function prepareLine(stream: IoStream, setup: LineSetup): Promise<void> {
  await stream.configure({ baudRate: setup.baudRate });
  stream.setTimeout(setup.timeout);
  if (setup.settlingTime) await stream.sleep(setup.settlingTime);
  await stream.purge();
}

/** Reads up to and including the byte that starts an answer. `timeout` is in milliseconds, for each byte. */
export async function skipToStart(
  stream: IoStream,
  start: number,
  mostNoise: number,
  timeout?: number,
): Promise<void> {
  for (let skipped = 0; skipped <= mostNoise; skipped++) {
    if ((await stream.read(1, { timeout }))[0] === start) return;
  }
  throw new DiveError("protocol", `Expected an answer, got over ${mostNoise} bytes of noise`);
}
