/**
 * Divesoft's DLF files.
 * @module
 */
import { findModel, parseDive } from "@dive/devices/divesoft";
import type { LogbookFormat, LogbookInput, ReadOptions, ReadResult } from "../format/logbook-format.js";
import { hasSignature, readRawDive } from "../format/raw-dive.js";

/** Of header versions 1 and 2. */
const SIGNATURES = ["DivE", "DiVE"];

/** Reads the dive in a DLF file of a Divesoft Freedom or Liberty. */
export function readDivesoftDlf(input: LogbookInput, options: ReadOptions = {}): ReadResult {
  // Either model reads them all, and the dive names the one that wrote it.
  return readRawDive(input, options, (bytes) => parseDive(findModel("Divesoft Freedom"), bytes));
}

/** One dive, as the computer stores it. */
export const divesoftDlfFormat: LogbookFormat = {
  id: "divesoft-dlf",
  name: "Divesoft DLF",
  extensions: [".dlf"],
  detect: (head) => SIGNATURES.some((signature) => hasSignature(head, 0, signature)),
  read: readDivesoftDlf,
};
