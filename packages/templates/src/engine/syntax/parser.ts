import { DiveError, isDiveError } from "@dive/core";
import type { Environment, Evaluate, Render, Unit } from "../run.js";
import { customTag } from "../tags/custom.js";
import { own } from "../values.js";
import { compileExpression } from "./expression.js";
import { locate, quote, syntaxError } from "./faults.js";
import { contentOf, splitWords, type Token, tokenize } from "./lexer.js";

/** Compiles one tag from the words after its name, taking its body from the parser. */
export type TagCompiler = (words: readonly string[], parser: Parser) => Render | undefined;

/** A stretch of template and the tag that ended it, which is `""` at the end of the source. */
export interface Section {
  readonly render: Render;
  readonly end: string;
  readonly words: readonly string[];
}

interface Part {
  /** The fixed text before it. */
  readonly before: string;
  readonly render: Render;
  readonly token: Token;
}

const MAX_TAG_LENGTH = 2000;
const MAX_FAULTS = 1000;
const START: Token = { kind: "text", raw: "", line: 1, column: 1 };

function sequence(parts: readonly Part[], after: string, template: string): Render {
  return (run) => {
    let html = "";
    let token = parts[0]?.token ?? START;
    try {
      run.spend(parts.length);
      for (const part of parts) {
        token = part.token;
        html = html + part.before + part.render(run);
      }
      run.checkLength(html.length);
    } catch (error) {
      throw locate(error, template, token);
    }
    return html + after;
  };
}

/** Turns one source into closures. */
export class Parser {
  readonly environment: Environment;
  readonly blocks = new Map<string, Render>();
  readonly namedCycles = new Map<string, Render>();
  readonly #name: string;
  readonly #tags: Readonly<Record<string, TagCompiler>>;
  readonly #tokens: readonly Token[];
  /** For each open tag, the tags that may end it. */
  readonly #awaited: (readonly string[])[] = [];
  #next = 0;
  #faults = 0;
  #token = START;

  constructor(source: string, name: string, environment: Environment, tags: Record<string, TagCompiler>) {
    this.environment = environment;
    this.#name = name;
    this.#tags = tags;
    this.#tokens = tokenize(source.replace(/^\uFEFF/, ""), environment.lenient ?? false);
  }

  /** How many tags enclose the present one, plus one. */
  get depth(): number {
    return this.#awaited.length;
  }

  /** Whether only text comes before the present tag. */
  get isFirstTag(): boolean {
    return this.#tokens.find((token) => token.kind !== "text") === this.#token;
  }

  unit(): Unit {
    return { render: this.until().render, blocks: this.blocks };
  }

  expression(text: string | undefined): Evaluate {
    return compileExpression(text ?? "", this);
  }

  tolerate(message: string): void {
    this.#passOver(syntaxError(message));
  }

  /** Gives a way to report a fault of the present tag that shows only when it is rendered. */
  deferredFault(): (error: DiveError) => void {
    const token = this.#token;
    return (error) => this.#report(error, token);
  }

  /** Drops everything up to the tag `end`. */
  skipTo(end: string): void {
    for (let token = this.#tokens[this.#next++]; token; token = this.#tokens[this.#next++]) {
      if (token.kind === "tag" && contentOf(token) === end) return;
    }
    this.tolerate(`expected {% ${end} %} before the end of the template`);
  }

  /** Compiles up to the first of the tags `ends`. The last of them is the one that must come. */
  until(...ends: readonly string[]): Section {
    const { depth } = this.environment.limits;
    if (this.depth > depth) throw new DiveError("limit", `tags nest more than ${depth} deep`);
    const opener = this.#token;
    const parts: Part[] = [];
    let text = "";
    let closing: readonly string[] = [];
    this.#awaited.push(ends);
    for (let token = this.#tokens[this.#next]; token; token = this.#tokens[this.#next]) {
      const words = token.kind === "text" ? [] : this.#wordsOf(token);
      const name = token.kind === "tag" ? (words[0] ?? "") : "";
      if (!ends.includes(name) && this.#endsOuterTag(name)) break;
      this.#next++;
      if (token.kind !== "text") this.#token = token;
      if (ends.includes(name)) {
        closing = words;
        break;
      }
      const piece = token.kind === "text" ? token.raw : this.#compile(token, words);
      if (typeof piece === "string") text += piece;
      else {
        parts.push({ before: text, render: piece, token });
        text = "";
      }
    }
    this.#awaited.pop();
    const [end = "", ...words] = closing;
    if (end === "" && ends.length > 0) {
      this.#passOver(
        syntaxError(`${quote(opener.raw)} is not closed; expected {% ${ends.at(-1)} %}`),
        opener,
      );
    }
    return { render: sequence(parts, text, this.#name), end, words };
  }

  #wordsOf(token: Token): string[] {
    if (token.raw.length <= MAX_TAG_LENGTH) return splitWords(contentOf(token));
    const error = new DiveError("limit", `a tag may have at most ${MAX_TAG_LENGTH} characters`);
    this.#passOver(error, token);
    return [];
  }

  #endsOuterTag(name: string): boolean {
    // Subsurface ignores blocks, so their ends may stand anywhere, even within a loop.
    return name !== "endblock" && this.#awaited.some((ends) => ends.includes(name));
  }

  #compile(token: Token, words: readonly string[]): Render | string {
    const next = this.#next;
    try {
      return token.kind === "tag" ? (this.#tag(words) ?? "") : this.#variable(words);
    } catch (error) {
      if (!isDiveError(error, "format")) throw locate(error, this.#name, token);
      // A tag that has begun on its body failed at a later tag of its own, such as elif.
      this.#passOver(error, this.#next === next ? token : this.#token);
      return token.kind === "tag" ? "" : token.raw;
    }
  }

  #variable(words: readonly string[]): Render {
    if (words.length !== 1) throw syntaxError(`expected one value in {{ }}, got ${quote(words.join(" "))}`);
    const value = this.expression(words[0]);
    return (run) => run.print(value(run));
  }

  #tag([name = "", ...words]: readonly string[]): Render | undefined {
    const custom = own(this.environment.tags, name);
    const compile = custom ? customTag(name, custom) : own(this.#tags, name);
    if (compile) return compile(words, this);
    const isStray = /^(?:end.*|else|elif|empty)$/.test(name);
    throw syntaxError(isStray ? `${quote(name)} has no tag to belong to` : `unknown tag ${quote(name)}`);
  }

  #passOver(error: DiveError, token = this.#token): void {
    if (++this.#faults > MAX_FAULTS) {
      throw locate(
        new DiveError("limit", `there are more than ${MAX_FAULTS} faults; is this a template?`),
        this.#name,
        token,
      );
    }
    this.#report(error, token);
  }

  #report(error: DiveError, token: Token): void {
    const located = locate(error, this.#name, token);
    if (!this.environment.lenient || !isDiveError(located)) throw located;
    this.environment.onWarning?.({ code: "template-syntax", message: located.message });
  }
}
