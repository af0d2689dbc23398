import type { Run } from "../run.js";
import { isAbsent, isTruthy, toInteger, toText } from "../values.js";
import { type Filters, keepingMarkup } from "./filter.js";

function wordsOf(text: string): string[] {
  return text.match(/\S+/g) ?? [];
}

function widthOf(argument: unknown, run: Run): number {
  const width = Math.max(0, toInteger(argument) ?? 0);
  run.spendOnLength(width);
  return width;
}

function wrapLine(line: string, width: number): string {
  const lines: string[] = [];
  for (const word of line.split(" ")) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + 1 + word.length <= width)
      lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines.join("\n");
}

function truncateCharacters(text: string, argument: unknown): string {
  const count = toInteger(argument) ?? -1;
  if (count < 0 || text.length <= count) return text;
  // A character takes at most two code units, and must not be cut in half.
  const characters = [...text.slice(0, 2 * count + 1)];
  return characters.length <= count ? text : `${characters.slice(0, count).join("")}...`;
}

export const TEXT_FILTERS: Filters = {
  addslashes: keepingMarkup((text) => text.replace(/["'\\]/g, "\\$&")),
  capfirst: keepingMarkup((text) => text.replace(/^./u, (first) => first.toUpperCase())),
  center: keepingMarkup((text, argument, run) => {
    const width = widthOf(argument, run);
    return text.padStart(Math.floor((width + text.length) / 2)).padEnd(width);
  }),
  cut: keepingMarkup((text, argument) => text.replaceAll(toText(argument), "")),
  default: (value, argument) => (value === 0 || value === false || isTruthy(value) ? value : argument),
  default_if_none: (value, argument) => value ?? argument,
  ljust: keepingMarkup((text, argument, run) => text.padEnd(widthOf(argument, run))),
  lower: keepingMarkup((text) => text.toLowerCase()),
  rjust: keepingMarkup((text, argument, run) => text.padStart(widthOf(argument, run))),
  slugify: (value) =>
    toText(value)
      .normalize("NFKD")
      .replace(/[^\w\s-]/g, "")
      .trim()
      .toLowerCase()
      .replace(/[-\s]+/g, "-"),
  stringformat: keepingMarkup((text, argument, run) => {
    const pieces = toText(argument).split("%1");
    run.spendOnLength(text.length * (pieces.length - 1));
    return pieces.join(text);
  }),
  title: (value) =>
    toText(value)
      .toLowerCase()
      .replace(/(?<![\p{L}\p{M}\p{N}'’])\p{L}/gu, (first) => first.toUpperCase()),
  truncatechars: keepingMarkup(truncateCharacters),
  truncatewords: keepingMarkup((text, argument) => {
    const count = toInteger(argument) ?? -1;
    const words = wordsOf(text);
    return count < 0 || words.length <= count ? text : `${words.slice(0, count).join(" ")} ...`;
  }),
  upper: (value) => toText(value).toUpperCase(),
  wordcount: (value) => wordsOf(toText(value)).length,
  wordwrap: keepingMarkup((text, argument) => {
    const width = toInteger(argument) ?? Number.POSITIVE_INFINITY;
    return text.replace(/.+/g, (line) => wrapLine(line, width));
  }),
  yesno: (value, argument) => {
    const [yes, no, maybe = no] = toText(argument ?? "yes,no,maybe").split(",");
    if (no === undefined) return value;
    if (isAbsent(value)) return maybe;
    return isTruthy(value) ? yes : no;
  },
};
