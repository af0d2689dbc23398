import { defuseFormula } from "@dive/core/text";
import { eachRow, type Telemetry } from "../pipeline/table.js";

/** Lines are joined in batches, so that the garbage collector need not carry those of a long dive along. */
const BATCH_SIZE = 1024;

function csvCell(cell: string): string {
  const text = defuseFormula(cell);
  // Some locales split at semicolons or tabs, where "a;=1+1" would start a formula unless it is quoted.
  return /[",\r\n;\t]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/**
 * The text of a file for Telemetry Overlay, to be saved as UTF-8: a byte-order mark, CRLF between rows and
 * none after the last. Text that a spreadsheet would run as a formula gets a leading apostrophe.
 *
 * @example
 * await writeFile("overlay.csv", writeTelemetryCsv(toTelemetry(dive)));
 */
export function writeTelemetryCsv(telemetry: Telemetry): string {
  let text = `\uFEFF${telemetry.headers.map(csvCell).join(",")}`;
  let lines = [""];
  let above: readonly string[] = [];
  let cells: readonly string[] = [];
  for (const row of eachRow(telemetry)) {
    // Most cells repeat the one above.
    cells = row.map((cell, index) => (cell === above[index] ? cells[index] : undefined) ?? csvCell(cell));
    above = row;
    if (lines.push(cells.join(",")) < BATCH_SIZE) continue;
    text += lines.join("\r\n");
    lines = [""];
  }
  return text + lines.join("\r\n");
}
