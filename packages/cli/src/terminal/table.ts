import { oneLine } from "./terminal.js";

export interface Column<Row> {
  readonly title: string;
  readonly cell: (row: Row) => string | number | undefined;
  readonly align?: "right";
}

const WIDE =
  /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Emoji_Presentation}]/gu;

/** The cells that text takes up on a screen, near enough for names of dive sites. */
function widthOf(text: string): number {
  return [...text.replace(/\p{M}/gu, "")].length + (text.match(WIDE)?.length ?? 0);
}

/** Aligned columns under a title row. A column that is empty in every row is left out. */
export function formatTable<Row>(columns: readonly Column<Row>[], rows: readonly Row[]): string {
  const filled = columns
    .map((column) => ({ ...column, cells: rows.map((row) => oneLine(String(column.cell(row) ?? ""))) }))
    .filter(({ cells }) => rows.length === 0 || cells.some((cell) => cell !== ""));
  const padded = filled.map(({ title, cells, align }) => {
    const texts = [title, ...cells];
    const width = texts.reduce((widest, text) => Math.max(widest, widthOf(text)), 0);
    return texts.map((text) => {
      const padding = " ".repeat(width - widthOf(text));
      return align === "right" ? padding + text : text + padding;
    });
  });
  const line = (row: number) => padded.map((cells) => cells[row]).join("  ");
  return Array.from({ length: rows.length + 1 }, (_, row) => line(row).trimEnd()).join("\n");
}
