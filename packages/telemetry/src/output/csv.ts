import { defuseFormula } from "@dive/core/text";
import type { Telemetry } from "../pipeline/to-telemetry.js";

function csvCell(cell: string): string {
  const text = defuseFormula(cell);
  // Some locales split at semicolons or tabs, where "a;=1+1" would start a formula unless it is quoted.
  return /[",\r\n;\t]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/**
 * The text of a file for Telemetry Overlay, to be saved as UTF-8: a byte-order mark, CRLF between rows and
 * none after the last. Text that a spreadsheet would run as a formula gets a leading apostrophe.
 */
export function writeTelemetryCsv({ headers, rows }: Telemetry): string {
  return `\uFEFF${[headers, ...rows].map((row) => row.map(csvCell).join(",")).join("\r\n")}`;
}
