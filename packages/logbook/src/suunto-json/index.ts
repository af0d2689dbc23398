/**
 * The JSON export of the Suunto app.
 * @module
 */
import type { LogbookFormat } from "../format/logbook-format.js";
import { readSuuntoJson } from "./read-suunto-json.js";

export { readSuuntoJson };

/** One dive of a Suunto EON, Ocean or Nautic. */
export const suuntoJsonFormat: LogbookFormat = {
  id: "suunto-json",
  name: "Suunto app JSON",
  extensions: [".json"],
  detect: ({ text }) => /^\s*\{/.test(text) && /"DeviceLog"\s*:\s*\{/i.test(text),
  read: readSuuntoJson,
};
