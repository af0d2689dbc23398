import { defuseFormula } from "@dive/core/text";
import type { Telemetry } from "../pipeline/to-telemetry.js";

/** Lines are joined in batches, so that the garbage collector need not carry those of a long dive along. */
const BATCH_SIZE = 1024;

function csvCell(cell: string): string {
  const text = defuseFormula(cell);
  // Some locales split at semicolons or tabs, where "a;=1+1" would start a formula unless it is quoted.
  return /[",\r\n;\t]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function csvLines(rows: Telemetry["rows"]): string {
  let above: readonly string[] = [];
  const cells: string[] = [];
  const lines = rows.map((row) => {
    cells.length = row.length;
    // Most cells repeat the one above.
    for (let index = 0; index < row.length; index++) {
      if (row[index] !== above[index]) cells[index] = csvCell(row[index] ?? "");
    }
    above = row;
    return cells.join(",");
  });
  return lines.join("\r\n");
}

/**
 * The text of a file for Telemetry Overlay, to be saved as UTF-8: a byte-order mark, CRLF between rows and
 * none after the last. Text that a spreadsheet would run as a formula gets a leading apostrophe.
 *
 * @example
 * await writeFile("overlay.csv", writeTelemetryCsv(toTelemetry(dive)));
 */
export function writeTelemetryCsv({ headers, rows }: Telemetry): string {
  let text = `\uFEFF${csvLines([headers])}`;
  for (let start = 0; start < rows.length; start += BATCH_SIZE) {
    text += `\r\n${csvLines(rows.slice(start, start + BATCH_SIZE))}`;
  }
  return text;
}
