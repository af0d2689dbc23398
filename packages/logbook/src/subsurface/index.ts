/**
 * Subsurface's XML logbooks.
 * @module
 */
import type { LogbookFormat } from "../format/logbook-format.js";
import { xmlRootName } from "../format/xml-root.js";
import { readSubsurface } from "./read/logbook.js";
import { writeSubsurface } from "./write/logbook.js";

export { readSubsurface, writeSubsurface };

/** Versions 1 to 3 are read, and version 3 is written. */
export const subsurfaceFormat: LogbookFormat = {
  id: "subsurface",
  name: "Subsurface XML",
  extensions: [".ssrf", ".xml"],
  detect({ text }) {
    const root = xmlRootName(text);
    // Other programs use the same roots, but none of them has these attributes.
    const isSubsurface = /=\s*["']subsurface|<dive\s(?:[^<>]{0,1000}\s)?date\s*=/i.test(text);
    return (root === "divelog" || root === "dives" || root === "dive") && isSubsurface;
  },
  read: readSubsurface,
  write: writeSubsurface,
};
