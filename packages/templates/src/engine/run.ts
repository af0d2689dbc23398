import { DiveError } from "@dive/core";
import { escapeHtml, Markup } from "./markup.js";
import type { Hooks, TemplateData, TemplateLimits, TemplateOptions } from "./options.js";
import { isList, isText, own, toText } from "./values.js";

export type Render = (run: Run) => string;
export type Evaluate = (run: Run) => unknown;

/** One compiled source. */
export interface Unit {
  readonly render: Render;
  readonly blocks: ReadonlyMap<string, Render>;
}

/** What a template and its partials share. */
export interface Environment extends TemplateOptions, Hooks {
  readonly limits: Required<TemplateLimits>;
  load(name: string): Unit | undefined;
}

export interface Scope {
  readonly variables: Map<string, unknown>;
  readonly parent: Scope | undefined;
  /** In a `for` loop, its present item. */
  item?: unknown;
}

const CHARACTERS_PER_STEP = 8;
/** A tag's own step pays for printing this many characters, which spares most values the accounting. */
const SHORT_TEXT = 64;
/** Filters and loops take a text apart, which needs many times its size in memory. */
const MAX_VALUE_LENGTH = 10_000_000;

/** The state of one rendering. */
export class Run {
  readonly environment: Environment;
  readonly data: TemplateData;
  scope: Scope = { variables: new Map(), parent: undefined };
  autoescape = true;
  /** Under inheritance, the templates from the most derived one up to the one being rendered. */
  lineage: readonly Unit[] = [];
  /** What tags remember while the innermost loop lasts. */
  loopMemory = new Map<object, readonly unknown[]>();
  readonly cycles = new Map<object, number>();
  readonly escape: (text: string) => string;
  readonly #alwaysEscapes: boolean;
  readonly #limits: Required<TemplateLimits>;
  #steps = 0;
  #depth = 0;

  constructor(environment: Environment, data: TemplateData) {
    this.environment = environment;
    this.data = data;
    this.escape = environment.alwaysEscape ?? escapeHtml;
    this.#alwaysEscapes = environment.alwaysEscape !== undefined;
    this.#limits = environment.limits;
  }

  variable(name: string): unknown {
    for (let scope: Scope | undefined = this.scope; scope; scope = scope.parent) {
      const value = scope.variables.get(name);
      if (value !== undefined || scope.variables.has(name)) return value;
    }
    return own(this.data, name);
  }

  within(variables: Iterable<readonly [string, unknown]>, render: Render): string {
    const outer = this.scope;
    this.scope = { variables: new Map(variables), parent: outer };
    const html = render(this);
    this.scope = outer;
    return html;
  }

  /** Renders another template's part from a tag that is `levels` deep in its own. */
  descend(levels: number, render: Render): string {
    const { depth } = this.#limits;
    this.#depth += levels;
    if (this.#depth > depth) {
      throw new DiveError("limit", `templates nest more than ${depth} deep; does one include itself?`);
    }
    const html = render(this);
    this.#depth -= levels;
    return html;
  }

  spend(steps: number): void {
    this.#steps += steps;
    const limit = this.#limits.steps;
    if (this.#steps > limit) throw new DiveError("limit", `rendering takes more than ${limit} steps`);
  }

  /** Pays for going through a text or a list. */
  spendOn(value: unknown): void {
    if (isText(value)) this.spendOnLength(toText(value).length);
    else if (isList(value)) {
      this.spend(value.length);
      for (const item of value) if (isText(item)) this.spendOnLength(toText(item).length);
    }
  }

  /** Evaluates an operand that a tag will go through. */
  read(operand: Evaluate): unknown {
    const value = operand(this);
    this.spendOn(value);
    return value;
  }

  /** Refuses a text that the template has made too long to work on. */
  bounded<T>(value: T): T {
    if (!isText(value) || toText(value).length <= MAX_VALUE_LENGTH) return value;
    throw new DiveError("limit", `a value is longer than ${MAX_VALUE_LENGTH} characters`);
  }

  spendOnLength(length: number): void {
    this.checkLength(length);
    this.spend(Math.floor(length / CHARACTERS_PER_STEP));
  }

  checkLength(length: number): void {
    const limit = this.#limits.output;
    if (length > limit) throw new DiveError("limit", `the output is longer than ${limit} characters`);
  }

  print(value: unknown): string {
    if (typeof value === "string") {
      const html = this.autoescape || this.#alwaysEscapes ? this.escape(value) : value;
      if (html.length > SHORT_TEXT) this.spendOnLength(html.length);
      return html;
    }
    if (value instanceof Markup) return value.html;
    if (isList(value)) this.spendOn(value);
    return this.print(toText(value));
  }

  /** The present as a wall clock. */
  now(): string | undefined {
    const { now, lenient, onWarning } = this.environment;
    if (now !== undefined) return now;
    const message = 'the template needs the present time; give the option "now"';
    if (!lenient) throw new DiveError("invalid-input", message);
    onWarning?.({ code: "template-time", message });
    return undefined;
  }
}
