import Papa from "papaparse";
import type { Source } from "../format/source.js";
import { parseDecimal } from "../format/values.js";

/** A heading that only the dive's header row has. */
export const DIVE_HEADER = /imperial[\s_-]*units/i;

const DELIMITERS = [",", ";", "\t", "|"];
const GROUPED = {
  ".": /^[1-9]\d{0,2}(?:[,'’\s]\d{3})+(?:\.\d+)?$/,
  ",": /^[1-9]\d{0,2}(?:[.'’\s]\d{3})+(?:,\d+)?$/,
};
// Spreadsheets write booleans in the user's language.
const TRUE =
  /^(?:true|1|yes|y|wahr|vrai|verdadero|verdadeiro|vero|waar|sant|sand|sann|tosi|prawda|pravda|igaz|истина)$/i;
const FALSE =
  /^(?:false|0|no|n|falsch|faux|falso|onwaar|falskt|falsk|usann|epätosi|fałsz|nepravda|hamis|ложь)$/i;

export interface Line {
  readonly number: number;
  readonly cells: readonly string[];
}

/** The rows of a file that are not blank. */
export interface Sheet {
  readonly source: Source;
  readonly lines: readonly Line[];
  readonly decimalMark: "." | ",";
}

/** A heading without case, spacing or punctuation. */
export function headingKey(heading: string): string {
  return heading.toLowerCase().replace(/[^a-z0-9]/g, "");
}

/** A cell may repeat the unit that its heading states, as "3 min" does under "Time To Surface (min)". */
function withoutUnit(cell: string, heading: string): string {
  if (!heading.endsWith(")")) return cell;
  const unit = heading.slice(heading.lastIndexOf("(") + 1, -1).toLowerCase();
  return cell.toLowerCase().endsWith(unit) ? cell.slice(0, -unit.length).trim() : cell;
}

function findDelimiter(text: string): string {
  const at = text.search(DIVE_HEADER);
  const end = text.indexOf("\n", at);
  const header = text.slice(text.lastIndexOf("\n", at) + 1, end < 0 ? undefined : end);
  return DELIMITERS.reduce((best, next) =>
    header.split(next).length > header.split(best).length ? next : best,
  );
}

/** By the last number that cannot be one with grouped thousands, such as "1,5" or a gas fraction. */
function findDecimalMark(lines: readonly Line[]): "." | "," {
  for (const { cells } of lines.toReversed()) {
    const fraction = cells.find((cell) => /^(?:0[.,]\d+|\d+[.,]\d\d?)$/.test(cell));
    if (fraction) return fraction.includes(",") ? "," : ".";
  }
  return ".";
}

export function readSheet(source: Source): Sheet {
  // Folds no-break spaces and full-width digits into plain ones.
  const text = source.text().normalize("NFKC");
  const { data, errors } = Papa.parse<string[]>(text, { delimiter: findDelimiter(text), newline: "\n" });
  const unclosed = errors.find(({ code }) => code === "MissingQuotes");
  if (unclosed) throw source.error("A quoted cell is never closed", { line: (unclosed.row ?? 0) + 1 });
  const lines = data
    .map((cells, index) => ({ number: index + 1, cells: cells.map((cell) => cell.trim()) }))
    .filter(({ cells }) => cells.some((cell) => cell !== ""));
  return { source, lines, decimalMark: findDecimalMark(lines) };
}

/** Finds cells by the headings of one header row. */
export class Columns {
  readonly #sheet: Sheet;
  readonly #headings: readonly string[];
  readonly #width: number;
  readonly #indexes = new Map<string, number>();

  constructor(sheet: Sheet, header: Line) {
    this.#sheet = sheet;
    this.#headings = header.cells.map(headingKey);
    this.#width = header.cells.findLastIndex((cell) => cell !== "") + 1;
  }

  has(heading: string): boolean {
    return this.#indexOf(heading) >= 0;
  }

  #indexOf(heading: string): number {
    const known = this.#indexes.get(heading);
    if (known !== undefined) return known;
    const bare = heading.replace(/\(.*\)/, "");
    const index = Math.max(...[heading, bare].map((name) => this.#headings.indexOf(headingKey(name))));
    this.#indexes.set(heading, index);
    return index;
  }

  /** Cells that have slipped would be read under the wrong headings. */
  checkWidth({ cells, number }: Line): void {
    const width = cells.findLastIndex((cell) => cell !== "") + 1;
    if (width <= this.#width) return;
    throw this.#sheet.source.error(
      `The row has ${width} cells and its header ${this.#width}. If its numbers have decimal commas, ` +
        "export it again with decimal points or with semicolons between cells",
      { line: number },
    );
  }

  isShort({ cells }: Line): boolean {
    return cells.length < this.#width;
  }

  text({ cells }: Line, heading: string): string {
    return cells[this.#indexOf(heading)] ?? "";
  }

  /** For cells that hold either a number or words. */
  numberIfAny(line: Line, heading: string): number | undefined {
    const text = withoutUnit(this.text(line, heading), heading);
    const { decimalMark } = this.#sheet;
    if (text.endsWith("%")) {
      const percent = parseDecimal(text.slice(0, -1));
      return percent !== undefined && heading.startsWith("Fraction") ? percent / 100 : percent;
    }
    if (!GROUPED[decimalMark].test(text)) return parseDecimal(text);
    return parseDecimal(text.replace(/\D/g, (mark) => (mark === decimalMark ? "." : "")));
  }

  number(line: Line, heading: string): number | undefined {
    const text = this.text(line, heading);
    if (text === "") return undefined;
    return (
      this.numberIfAny(line, heading) ?? this.#sheet.source.unreadable(heading, text, "a number", line.number)
    );
  }

  flag(line: Line, heading: string): boolean | undefined {
    const text = this.text(line, heading);
    if (text === "") return undefined;
    if (TRUE.test(text)) return true;
    return FALSE.test(text)
      ? false
      : this.#sheet.source.unreadable(heading, text, "True or False", line.number);
  }
}
