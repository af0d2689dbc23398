/**
 * A table of dives for spreadsheets.
 * @module
 */
import type { LogbookFormat } from "../format/logbook-format.js";
import { writeCsv } from "./write-csv.js";

export { writeCsv };

/** One row a dive, without profiles. It is written only. */
export const csvFormat: LogbookFormat = {
  id: "csv",
  name: "CSV of dives",
  extensions: [".csv"],
  write: writeCsv,
};
