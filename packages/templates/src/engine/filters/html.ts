import { DiveError } from "@dive/core";
import { Markup } from "../markup.js";
import type { Run } from "../run.js";
import { isList, toText } from "../values.js";
import { type Filters, keepingMarkup } from "./filter.js";

const LINE_END = /\r\n?|\n/;
const TAG = /<\/?([a-z][\w:-]*)(?:[\s/][^<>]*)?>/gi;

function trusted(value: unknown, run: Run): unknown {
  return run.environment.alwaysEscape ? value : new Markup(toText(value));
}

/** The lines of a value, each as HTML. */
function htmlLines(value: unknown, run: Run): string[] {
  const lines = toText(value).split(LINE_END);
  run.spend(lines.length);
  return value instanceof Markup ? lines : lines.map((line) => run.print(line));
}

/** A list after an item holds that item's children. */
function listItems(items: readonly unknown[], level: number, run: Run): string {
  const { depth } = run.environment.limits;
  if (level > depth) throw new DiveError("limit", `a list nests more than ${depth} deep`);
  run.spendOn(items);
  const indent = "\t".repeat(level);
  const entries = items.flatMap((item, index) => {
    if (isList(item)) return index > 0 && !isList(items[index - 1]) ? [] : listItems(item, level + 1, run);
    const children = items[index + 1];
    const nested =
      isList(children) && children.length > 0
        ? `\n${indent}<ul>\n${listItems(children, level + 1, run)}\n${indent}</ul>\n${indent}`
        : "";
    return `${indent}<li>${run.print(item)}${nested}</li>`;
  });
  return entries.join("\n");
}

export const HTML_FILTERS: Filters = {
  escape: (value, _, run) => (value instanceof Markup ? value : new Markup(run.escape(toText(value)))),
  escapejs: (value) =>
    toText(value).replace(
      /[\\'"<>&=;`\u2028\u2029\p{Cc}-]/gu,
      (character) => `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`,
    ),
  fix_ampersands: keepingMarkup((text) => text.replace(/&(?!#?\w+;)/g, "&amp;")),
  force_escape: (value, _, run) => new Markup(run.escape(toText(value))),
  linebreaks: (value, _, run) => {
    const paragraphs = htmlLines(value, run)
      .join("\n")
      .split(/\n{2,}/);
    return new Markup(paragraphs.map((text) => `<p>${text.replaceAll("\n", "<br />")}</p>`).join("\n\n"));
  },
  linebreaksbr: (value, _, run) => new Markup(htmlLines(value, run).join("<br />")),
  linenumbers: (value, _, run) => {
    const lines = htmlLines(value, run);
    const width = String(lines.length).length;
    return new Markup(lines.map((line, index) => `${String(index + 1).padStart(width)}. ${line}`).join("\n"));
  },
  removetags: keepingMarkup((text, argument) => {
    const names = new Set(toText(argument).toLowerCase().split(/\s+/));
    return text.replace(TAG, (tag, name: string) => (names.has(name.toLowerCase()) ? "" : tag));
  }),
  safe: (value, _, run) => trusted(value, run),
  safeseq: (value, _, run) => (isList(value) ? value.map((item) => trusted(item, run)) : value),
  striptags: keepingMarkup((text) => text.replace(/<[^<>]*>/g, "")),
  unordered_list: (value, _, run) => new Markup(isList(value) ? listItems(value, 1, run) : ""),
};
