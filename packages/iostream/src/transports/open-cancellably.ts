import type { IoStream } from "../io-stream.js";
import { withDeadline } from "../stream/deadline.js";

/** The system cannot abort an opening, so a stream that opens after the cancellation is closed again. */
export async function openCancellably(
  open: () => Promise<IoStream>,
  signal?: AbortSignal,
): Promise<IoStream> {
  let opening: Promise<IoStream> | undefined;
  try {
    return await withDeadline("open the device", () => (opening = open()), { signal });
  } catch (error) {
    opening?.then((stream) => stream.close()).catch(() => undefined);
    throw error;
  }
}
