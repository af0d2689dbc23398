import type { DiveWarning, WallClock } from "@dive/core";
import type { Markup } from "./markup.js";

/** The variables of a template. It sees their own properties only, and never calls a function. */
export type TemplateData = Readonly<Record<string, unknown>>;

/**
 * A filter of your own, as in `{{ value|name:argument }}`. Quoted text arrives as a string. The result is
 * escaped unless it is {@link Markup}.
 */
export type CustomFilter = (value: unknown, argument: unknown) => unknown;

/** A tag of your own, as in `{% name first second %}`. */
export interface CustomTag {
  /** Whether it encloses a body, up to `{% endname %}`. */
  readonly block?: boolean;
  /** Gives what to print, which is escaped unless it is {@link Markup}. `body` renders the enclosed part. */
  render(values: readonly unknown[], body: (variables?: TemplateData) => Markup): unknown;
}

/** Bounds on what a template may cost. Going beyond one is a `DiveError` with the code `limit`. */
export interface TemplateLimits {
  /** Characters of source, in a template and its partials together. The default is 5 million. */
  readonly source?: number;
  /** How deeply tags, includes and inheritance may nest. The default is 100. */
  readonly depth?: number;
  /** Work in one rendering: a step is a tag, a turn of a loop or 8 characters of a value. The default is 20 million. */
  readonly steps?: number;
  /** Characters of output, and of any value on the way. The default is 100 million. */
  readonly output?: number;
}

/** How a template is read. */
export interface TemplateOptions {
  /** What errors call the template. The default is `"template"`. */
  readonly name?: string;
  /** The sources that `include` and `extends` may name. Nothing else can be reached. */
  readonly partials?: Readonly<Record<string, string>> | ((name: string) => string | undefined);
  /** More filters, by name. They win over the built-in ones. */
  readonly filters?: Readonly<Record<string, CustomFilter>>;
  /** More tags, by name. They win over the built-in ones. */
  readonly tags?: Readonly<Record<string, CustomTag>>;
  /** Passes over unknown tags and filters and over unbalanced tags, and tells `onWarning`. */
  readonly lenient?: boolean;
  /** Hears of each fault that lenient mode passed over. */
  readonly onWarning?: (warning: DiveWarning) => void;
  /** The present for `now`, `timesince` and `timeuntil`. The engine reads no clock. */
  readonly now?: WallClock;
  /** Other bounds than the default ones. */
  readonly limits?: TemplateLimits;
}

/** What printing changes in the engine. */
export interface Hooks {
  /** Turns every text from the data into HTML, whatever `safe` and `autoescape` say. */
  readonly alwaysEscape?: (text: string) => string;
  /** Rewrites what one turn of a `for` loop printed. */
  readonly wrapItem?: (item: unknown, html: string) => string;
}

export const DEFAULT_LIMITS: Required<TemplateLimits> = {
  source: 5_000_000,
  depth: 100,
  steps: 20_000_000,
  output: 100_000_000,
};
