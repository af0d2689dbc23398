/**
 * The dive model as JSON: `{"version": 1, "dives": […]}`.
 * @module
 */
import type { LogbookFormat } from "../format/logbook-format.js";
import { readJson, writeJson } from "./json.js";

export { readJson, writeJson };

/** The dive model as it is, with raw bytes in hex. Nothing is lost. */
export const jsonFormat: LogbookFormat = {
  id: "json",
  name: "JSON of dives",
  extensions: [".json"],
  detect: ({ text }) => /^\s*\{/.test(text) && /"dives"\s*:\s*\[/.test(text),
  read: readJson,
  write: writeJson,
};
