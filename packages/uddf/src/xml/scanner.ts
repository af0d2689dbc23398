import type { DiveErrorCode } from "@dive/core";
import { findBadReference, findForbidden, NAME } from "./characters.js";
import type { XmlText } from "./nodes.js";
import { advance, errorAt, type Position, START } from "./position.js";

/** Receives the checked pieces of a text in order. `open` names the elements that are open at that point. */
export interface ScanListener {
  /** A start tag. `open` already ends with its name. */
  start(tag: string, open: readonly string[]): void;
  /** An end tag, or `""` after an empty-element tag. `open` still ends with its name. */
  end(tag: string, open: readonly string[]): void;
  /** Text or a CDATA section, as written. */
  text(source: string, open: readonly string[]): void;
  aside(node: XmlText, open: readonly string[]): void;
  /** May consume whole elements that start at `at`. Returns where it stopped. */
  shortcut(text: string, at: number, open: readonly string[]): number;
}

const SPACE = "[ \\t\\r\\n]";
const TAG_NAME = /* @__PURE__ */ new RegExp(NAME, "y");
const ATTRIBUTE = /* @__PURE__ */ new RegExp(`${SPACE}+(${NAME})${SPACE}*=${SPACE}*("[^<"]*"|'[^<']*')`, "y");
const TAG_END = /[ \t\r\n]*(\/?)>/y;
const TARGET = /* @__PURE__ */ new RegExp(`^${NAME}(?=${SPACE}|$)`);
const DOCTYPE = /<!DOCTYPE([ \t\r\n][^<>[]*)([>[])/y;
/** Returned in place of a position when a piece goes on in text that has not come yet. */
const INCOMPLETE = -1;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/**
 * Checks that text is well-formed XML, chunk by chunk. fast-xml-parser accepts cut-off and mismatched XML
 * and reports no positions, so nothing reaches it unchecked.
 */
export class XmlScanner {
  private readonly open: string[] = [];
  private text = "";
  private origin = START;
  private last = false;
  private rootSeen = false;

  constructor(
    private readonly listener: ScanListener,
    private readonly maxNesting: number,
    private readonly fileName?: string,
  ) {}

  /** Characters held back, as they end in the middle of a piece. */
  get pending(): number {
    return this.text.length;
  }

  /** Where the text that has come so far ends. */
  get end(): Position {
    return advance(this.origin, this.text);
  }

  scan(chunk: string, last: boolean): void {
    const text = this.text + chunk;
    this.text = text;
    this.last = last;
    let at = 0;
    while (at < text.length) {
      const next = text[at] === "<" ? this.markup(at) : this.characters(at);
      if (next === INCOMPLETE) break;
      at = next;
    }
    if (last) {
      this.finish(at);
    } else {
      this.origin = advance(this.origin, text.slice(0, at));
      this.text = text.slice(at);
    }
  }

  private finish(at: number): void {
    const end = this.text.length;
    if (this.open.length > 0) this.fail(end, `the file ends inside <${this.open.at(-1)}>; it is cut off`);
    if (at < end) this.fail(end, "the file ends in the middle of a tag; it is cut off");
    if (!this.rootSeen) this.fail(end, "expected a <uddf> element, but the file holds none");
  }

  private fail(at: number, problem: string, code: DiveErrorCode = "format"): never {
    throw errorAt(code, problem, advance(this.origin, this.text.slice(0, at)), this.fileName);
  }

  private checkCharacters(piece: string, at: number): void {
    const bad = findForbidden(piece);
    if (bad < 0) return;
    const code = piece.charCodeAt(bad).toString(16).toUpperCase().padStart(4, "0");
    this.fail(at + bad, `XML does not allow the character U+${code}`);
  }

  private checkText(piece: string, at: number): void {
    this.checkCharacters(piece, at);
    const bad = findBadReference(piece);
    if (bad < 0) return;
    const entity = /^&#?\w{1,20};/.exec(piece.slice(bad, bad + 24))?.[0];
    this.fail(
      at + bad,
      entity ? `${entity} is not a character that XML defines` : "a bare & must be written &amp;",
    );
  }

  private characters(at: number): number {
    const next = this.text.indexOf("<", at);
    const end = next < 0 ? this.text.length : next;
    const piece = this.text.slice(at, end);
    if (this.open.length === 0) {
      const stray = piece.search(/[^ \t\r\n]/);
      if (stray >= 0 && this.rootSeen) this.fail(at + stray, "there is text after the end of the document");
      if (stray >= 0) this.fail(at + stray, "expected XML that starts with <uddf>; this is not a UDDF file");
      return next < 0 && !this.last ? INCOMPLETE : end;
    }
    if (next < 0) return INCOMPLETE;
    this.checkText(piece, at);
    if (piece.includes("]]>")) this.fail(at + piece.indexOf("]]>"), "]]> must be written ]]&gt;");
    this.listener.text(piece, this.open);
    return end;
  }

  private markup(at: number): number {
    const { text } = this;
    const second = text[at + 1];
    if (second === "/") return this.endTag(at);
    if (second === "?") return this.instruction(at);
    if (second !== "!") {
      const next = this.open.length + 2 <= this.maxNesting ? this.listener.shortcut(text, at, this.open) : at;
      return next > at ? next : this.startTag(at);
    }
    if (text.startsWith("<!--", at)) return this.comment(at);
    if (text.startsWith("<![CDATA[", at) && this.open.length > 0) return this.cdata(at);
    return this.doctype(at);
  }

  /** A tag holds no `<`, so one that has not ended by the next `<` never will. */
  private badTag(start: number, at: number, problem: string): number {
    return this.text.includes("<", start + 1) ? this.fail(at, problem) : INCOMPLETE;
  }

  private startTag(start: number): number {
    const { text, open } = this;
    const name = matchAt(TAG_NAME, text, start + 1)?.[0];
    if (!name) return this.badTag(start, start, "a < that starts no tag must be written &lt;");
    let at = start + 1 + name.length;
    let names: Set<string> | undefined;
    for (let found = matchAt(ATTRIBUTE, text, at); found; found = matchAt(ATTRIBUTE, text, at)) {
      const [whole, attribute = ""] = found;
      names ??= new Set();
      if (names.has(attribute)) this.fail(at, `<${name}> has the attribute ${attribute} twice`);
      names.add(attribute);
      this.checkText(whole, at);
      at += whole.length;
    }
    const close = matchAt(TAG_END, text, at);
    if (!close) return this.badTag(start, at, `expected name="value" or > in the tag <${name}>`);
    if (open.length === 0 && this.rootSeen) this.fail(start, `<${name}> comes after the end of the document`);
    if (open.length >= this.maxNesting) {
      this.fail(start, `elements nest deeper than the limit of ${this.maxNesting} (maxNesting)`, "limit");
    }
    const end = at + close[0].length;
    this.rootSeen = true;
    open.push(name);
    this.listener.start(text.slice(start, end), open);
    if (close[1]) this.close("");
    return end;
  }

  private endTag(start: number): number {
    const name = matchAt(TAG_NAME, this.text, start + 2)?.[0] ?? "";
    const at = start + 2 + name.length;
    const close = matchAt(TAG_END, this.text, at);
    if (!close || close[1]) return this.badTag(start, at, `expected > to end the tag </${name}>`);
    const expected = this.open.at(-1);
    if (expected === undefined) this.fail(start, `</${name}> closes nothing`);
    if (name !== expected) this.fail(start, `expected </${expected}>, found </${name}>`);
    this.close(`</${name}>`);
    return at + close[0].length;
  }

  private close(tag: string): void {
    this.listener.end(tag, this.open);
    this.open.pop();
  }

  private enclosed(from: number, delimiter: string): string | undefined {
    const end = this.text.indexOf(delimiter, from);
    if (end < 0) return undefined;
    const piece = this.text.slice(from, end);
    this.checkCharacters(piece, from);
    return piece;
  }

  private aside(kind: XmlText["kind"], text: string): void {
    this.listener.aside({ kind, text: text.replace(/\r\n?/g, "\n") }, this.open);
  }

  private comment(start: number): number {
    const piece = this.enclosed(start + 4, "-->");
    if (piece === undefined) return INCOMPLETE;
    const dashes = piece.search(/--|-$/);
    if (dashes >= 0) this.fail(start + 4 + dashes, "a comment may not hold --");
    this.aside("comment", piece);
    return start + piece.length + 7;
  }

  private cdata(start: number): number {
    const piece = this.enclosed(start + 9, "]]>");
    if (piece === undefined) return INCOMPLETE;
    this.listener.text(`<![CDATA[${piece}]]>`, this.open);
    return start + piece.length + 12;
  }

  private instruction(start: number): number {
    const piece = this.enclosed(start + 2, "?>");
    if (piece === undefined) return INCOMPLETE;
    const target = TARGET.exec(piece)?.[0] ?? this.fail(start, "expected a name after <?");
    if (target.toLowerCase() !== "xml") this.aside("instruction", piece);
    else if (this.rootSeen) this.fail(start, "a second XML declaration; are two files joined together?");
    return start + piece.length + 4;
  }

  private doctype(start: number): number {
    const found = this.rootSeen ? null : matchAt(DOCTYPE, this.text, start);
    if (!found) return this.badTag(start, start, "expected a comment or CDATA after <!");
    const [whole, piece = "", end] = found;
    if (end === "[")
      this.fail(
        start,
        "a DOCTYPE with declarations of its own, such as entities, is not read",
        "unsupported",
      );
    this.checkCharacters(whole, start);
    this.aside("doctype", piece);
    return start + whole.length;
  }
}
