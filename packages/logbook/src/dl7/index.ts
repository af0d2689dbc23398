/**
 * DAN's DL7 format.
 * @module
 */
import type { LogbookFormat } from "../format/logbook-format.js";
import { readDl7 } from "./read-dl7.js";

export { readDl7 };

/** The `.zxu` and `.zxl` files that logbook programs export for Divers Alert Network. */
export const dl7Format: LogbookFormat = {
  id: "dl7",
  name: "DAN DL7",
  extensions: [".zxu", ".zxl"],
  detect: ({ text }) => /^[ \t]*(?:FSH|ZRH)[ \t]*\|/im.test(text),
  read: readDl7,
};
