import { SaxesParser } from "saxes";
import { type Moment, readMoment } from "../../format/dates.js";
import type { Source } from "../../format/source.js";
import { parseDecimal } from "../../format/values.js";

const MAX_NESTING = 64;
const CLOCK = /^(?:(\d{1,6}):)?(\d{1,9}):(\d{1,2})\s*(?:min)?$/i;
const AMOUNT = /^([-+]?[\d.,]+(?:e[-+]?\d+)?)\s*°?(\D*)$/i;

/** An XML element, with readers for Subsurface's values. Names are in lower case. */
export class Element {
  readonly children: Element[] = [];
  content = "";

  constructor(
    readonly source: Source,
    readonly name: string,
    readonly attributes: Readonly<Record<string, string | undefined>>,
    readonly line: number,
  ) {}

  all(name: string): Element[] {
    return this.children.filter((child) => child.name === name);
  }

  first(name: string): Element | undefined {
    return this.children.find((child) => child.name === name);
  }

  /** An attribute, or the text of a child: Subsurface takes either. */
  text(name: string): string | undefined {
    return (this.attributes[name] ?? this.first(name)?.content)?.trim() || undefined;
  }

  unreadable(name: string, expected: string): undefined {
    return this.source.unreadable(`${name} of <${this.name}>`, this.text(name) ?? "", expected, this.line);
  }

  /** A number that is followed by `unit`, or by nothing. */
  number(name: string, unit = ""): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const [, digits = "", written = ""] = (text.length < 100 && AMOUNT.exec(text)) || [];
    const value =
      written === "" || written.toLowerCase() === unit.toLowerCase() ? parseDecimal(digits) : undefined;
    return value ?? this.unreadable(name, unit === "" ? "a number" : `a number of ${unit}`);
  }

  /** `77:54 min` is minutes and seconds. */
  seconds(name: string): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const [, hours = 0, minutes, seconds] = CLOCK.exec(text) ?? [];
    if (minutes !== undefined) return Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
    // As in Subsurface, a single number counts minutes.
    const [, whole] = /^(\d{1,9})\s*(?:min)?$/i.exec(text) ?? [];
    return whole === undefined ? this.unreadable(name, "a time such as 42:30 min") : Number(whole) * 60;
  }

  /** From `date` and `time`. Subsurface writes the start of 1970 for none. */
  moment(): Moment | undefined {
    const date = this.text("date");
    if (date === undefined) return undefined;
    const text = date.includes(":") ? date : `${date} ${this.text("time") ?? ""}`;
    const moment = readMoment(this.source, `The date of <${this.name}>`, text, this.line);
    return moment?.start === "1970-01-01T00:00:00" ? undefined : moment;
  }
}

function inLowerCase(attributes: Record<string, string>): Record<string, string> {
  for (const name in attributes) {
    const lower = name.toLowerCase();
    if (lower !== name) attributes[lower] ??= attributes[name] ?? "";
  }
  return attributes;
}

/**
 * Parses well-formed XML and gives its root. `take` sees each element as it ends. An element that it
 * takes is left out of the tree, so that a large logbook is never held twice.
 */
export function parseElements(source: Source, take: (element: Element, parent: Element) => boolean): Element {
  const document = new Element(source, "", {}, 1);
  const open: Element[] = [];
  const parser = new SaxesParser({ xmlns: false });
  const addText = (text: string) => {
    const element = open.at(-1);
    if (element?.children.length === 0) element.content += text;
  };
  parser.on("error", (cause) => {
    const reason = cause.message.replace(/^\d+:\d+: |\.$/g, "");
    throw source.error(`The XML is damaged or cut short: ${reason}`, { line: parser.line, cause });
  });
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("opentag", ({ name, attributes }) => {
    if (open.length === MAX_NESTING) {
      throw source.error(`Elements are nested more than ${MAX_NESTING} deep`, {
        code: "limit",
        line: parser.line,
      });
    }
    open.push(new Element(source, name.toLowerCase(), inLowerCase(attributes), parser.line));
  });
  parser.on("closetag", () => {
    const element = open.pop();
    const parent = open.at(-1) ?? document;
    if (element && (!take(element, parent) || parent === document)) parent.children.push(element);
  });
  // The text is decoded by now, and blank lines above the declaration would be an error.
  parser.write(source.text().replace(/^(\s*)<\?xml\s[^>]*>/i, "$1")).close();
  return document.children[0] ?? document;
}
