/**
 * Garmin's FIT activity files.
 * @module
 */
import { findModel, parseDive } from "@dive/devices/garmin";
import type { LogbookFormat, LogbookInput, ReadOptions, ReadResult } from "../format/logbook-format.js";
import { hasSignature, readRawDive } from "../format/raw-dive.js";

/** In a plain file, and in a download, which has 24 bytes of file name before it. */
const SIGNATURE_OFFSETS = [8, 32];

/** Reads the dive in a FIT file of any Garmin Descent. A file of another sport is refused. */
export function readGarminFit(input: LogbookInput, options: ReadOptions = {}): ReadResult {
  // Either model reads them all, and the dive names the one that wrote it.
  return readRawDive(input, options, (bytes) => parseDive(findModel("Garmin Descent Mk1"), bytes));
}

/** One dive, from the watch's `Activity` folder or from Garmin Connect. */
export const garminFitFormat: LogbookFormat = {
  id: "garmin-fit",
  name: "Garmin FIT",
  extensions: [".fit"],
  detect: (head) =>
    SIGNATURE_OFFSETS.some(
      (offset) => hasSignature(head, offset, ".FIT") && [12, 14].includes(head.bytes[offset - 8] ?? 0),
    ),
  read: readGarminFit,
};
