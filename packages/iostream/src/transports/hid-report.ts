import { DiveError } from "@dive/core";
import { padPacket } from "../stream/split-packets.js";

/** An output report, id first, filled up to `size`: some devices ignore a short one, and Windows refuses it. */
export function padReport(report: Uint8Array, size = report.length): Uint8Array<ArrayBuffer> {
  if (report.length === 0)
    throw new DiveError("invalid-input", "A HID report starts with its id, or 0 for none");
  if (report.length <= size) return padPacket(report, size);
  throw new DiveError(
    "invalid-input",
    `Expected a HID report of at most ${size} bytes, got ${report.length}`,
  );
}
