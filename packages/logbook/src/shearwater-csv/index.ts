/**
 * The CSV export of Shearwater Cloud.
 * @module
 */
import type { LogbookFormat } from "../format/logbook-format.js";
import { readShearwaterCsv } from "./read-shearwater-csv.js";
import { DIVE_HEADER } from "./sheet.js";

export { readShearwaterCsv };

/** One dive with its profile, also after a spreadsheet has saved it again. */
export const shearwaterCsvFormat: LogbookFormat = {
  id: "shearwater-csv",
  name: "Shearwater Cloud CSV",
  extensions: [".csv"],
  detect: ({ text }) => DIVE_HEADER.test(text) && /dive[\s_-]*number/i.test(text),
  read: readShearwaterCsv,
};
