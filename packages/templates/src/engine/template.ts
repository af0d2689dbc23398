import { DiveError } from "@dive/core";
import { DEFAULT_LIMITS, type Hooks, type TemplateData, type TemplateOptions } from "./options.js";
import { type Environment, Run, type Unit } from "./run.js";
import { Parser } from "./syntax/parser.js";
import { TAGS } from "./tags/built-in-tags.js";
import { own } from "./values.js";

/** A compiled template. It keeps nothing from one rendering to the next. */
export interface Template {
  /** Fills the template with `data`. */
  render(data?: TemplateData): string;
}

/** One file has endless names, such as `a/../row.html`, and each is read and compiled anew. */
const MAX_TEMPLATES = 1000;

export function compileWithHooks(source: string, options: TemplateOptions, hooks: Hooks): Template {
  const { name = "template", partials } = options;
  if (typeof source !== "string") {
    throw new DiveError("invalid-input", `Expected the text of a template, got ${typeof source}`);
  }
  const units = new Map<string, Unit | undefined>();
  const environment: Environment = {
    ...options,
    ...hooks,
    limits: {
      source: options.limits?.source ?? DEFAULT_LIMITS.source,
      depth: options.limits?.depth ?? DEFAULT_LIMITS.depth,
      steps: options.limits?.steps ?? DEFAULT_LIMITS.steps,
      output: options.limits?.output ?? DEFAULT_LIMITS.output,
    },
    load(partial) {
      if (!units.has(partial)) {
        const text = typeof partials === "function" ? partials(partial) : own(partials, partial);
        units.set(partial, text === undefined ? undefined : compile(text, partial));
      }
      return units.get(partial);
    },
  };
  const compiled = { templates: 0, characters: 0 };
  function compile(text: string, unitName: string): Unit {
    const limit = environment.limits.source;
    if (compiled.characters + text.length > limit) {
      throw new DiveError("limit", `${name} is longer than ${limit} characters, with what it includes`);
    }
    if (compiled.templates > MAX_TEMPLATES) {
      throw new DiveError("limit", `${name} includes more than ${MAX_TEMPLATES} templates`);
    }
    const unit = new Parser(text, unitName, environment, TAGS).unit();
    compiled.templates++;
    compiled.characters += text.length;
    return unit;
  }
  const { render } = compile(source, name);
  return { render: (data = {}) => render(new Run(environment, data)) };
}

/**
 * Compiles a template once, for any number of renderings. A fault is a `DiveError` that gives the
 * template, line and column.
 *
 * @example
 * const row = compileTemplate("<td>{{ site|upper }}</td>");
 * row.render({ site: "Canyon & Bells" }); // "<td>CANYON &amp; BELLS</td>"
 */
export function compileTemplate(source: string, options: TemplateOptions = {}): Template {
  return compileWithHooks(source, options, {});
}

/**
 * Compiles a template and fills it with `data`.
 *
 * @example
 * renderTemplate("{{ gases|join:', ' }}", { gases: ["air", "EAN50"] }); // "air, EAN50"
 */
export function renderTemplate(
  source: string,
  data: TemplateData = {},
  options: TemplateOptions = {},
): string {
  return compileTemplate(source, options).render(data);
}
