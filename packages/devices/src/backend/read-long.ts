import type { IoStream } from "@dive/iostream";
import { concatBytes } from "./bytes/byte-arrays.js";
import type { ReportProgress } from "./session.js";

const PROGRESS_STEP = 1024;

/** Reads a long answer, reporting progress on the way. A size of 0 reads nothing. */
export async function readLong(
  stream: IoStream,
  size: number,
  progress?: ReportProgress,
): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  for (let done = 0; done < size; done += PROGRESS_STEP) {
    pieces.push(await stream.read(Math.min(PROGRESS_STEP, size - done)));
    progress?.(Math.min(done + PROGRESS_STEP, size), size);
  }
  return concatBytes(pieces);
}
