import { FILTERS } from "../filters/built-in-filters.js";
import type { Filter } from "../filters/filter.js";
import { follow, member } from "../lookup.js";
import { Markup } from "../markup.js";
import type { Environment, Evaluate, Run } from "../run.js";
import { isAbsent, isList, own, unwrap } from "../values.js";
import { callPlugin, quote, syntaxError } from "./faults.js";

/** What an expression needs of the parser. */
export interface Compiler {
  readonly environment: Environment;
  /** Throws, unless the template is read leniently. */
  tolerate(message: string): void;
}

export type Chain = (value: unknown, run: Run) => unknown;

const STRING = /^(?:"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')$/s;
const NUMBER = /^[-+]?\d+(?:\.\d+)?(?:e[-+]?\d+)?$/i;
const PATH = /^[\p{L}\p{N}_]+(?:\.[\p{L}\p{N}_]+)*$/u;
const SEGMENT = /(?:"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[^|])+|\|/gs;
const MAX_PARTS = 32;
/** These go through no list, so `dives|length` on each dive's page costs the same in any logbook. */
const LIST_GLANCES = [
  "default",
  "default_if_none",
  "first",
  "last",
  "length",
  "length_is",
  "random",
  "yesno",
];

export function parsePath(text: string): string[] {
  if (!PATH.test(text)) throw syntaxError(`expected a variable, a number or quoted text, got ${quote(text)}`);
  const path = text.split(".");
  if (path.some((key) => key.startsWith("_"))) {
    throw syntaxError(`a name may not begin with an underscore, as in ${quote(text)}`);
  }
  if (path.length > MAX_PARTS) throw syntaxError(`a name may have at most ${MAX_PARTS} parts`);
  return path;
}

export function parseName(text: string): string {
  if (parsePath(text).length > 1) throw syntaxError(`expected a name without dots, got ${quote(text)}`);
  return text;
}

function compileOperand(written: string): Evaluate {
  // _("text") asks for a translation, and there is no catalogue.
  const text = /^_\((.*)\)$/s.exec(written)?.[1] ?? written;
  if (STRING.test(text)) {
    const literal = new Markup(text.slice(1, -1).replace(/\\(["'\\])/g, "$1"));
    return () => literal;
  }
  if (NUMBER.test(text)) {
    const literal = Number(text);
    return () => literal;
  }
  const [name = "", ...path] = parsePath(text);
  const [key] = path;
  if (key === undefined) return (run) => run.variable(name);
  if (path.length === 1) return (run) => member(run.variable(name), key, run);
  return (run) => follow(run.variable(name), path, run);
}

function findFilter(name: string, compiler: Compiler): Filter | undefined {
  const custom = own(compiler.environment.filters, name);
  if (custom) {
    return (value, argument) =>
      callPlugin(`the filter "${name}"`, () => custom(unwrap(value), unwrap(argument)));
  }
  const filter = own(FILTERS, name);
  if (!filter) compiler.tolerate(`unknown filter ${quote(name)}`);
  return filter;
}

function splitAtBars(text: string): string[] {
  const segments = (text.match(SEGMENT) ?? []).filter((segment) => segment !== "|");
  if (segments.join("|") !== text)
    throw syntaxError(`expected a filter's name at each "|" of ${quote(text)}`);
  return segments;
}

function asMarkup(argument: unknown, run: Run): unknown {
  return isAbsent(argument) || typeof argument === "number" ? argument : new Markup(run.print(argument));
}

/** Compiles `lower|truncatewords:3`. Where the result is taken for HTML, the arguments must be HTML too. */
export function compileChain(text: string, compiler: Compiler, yields: "value" | "html" = "value"): Chain {
  const steps = splitAtBars(text).flatMap((segment) => {
    const colon = segment.indexOf(":");
    const name = colon < 0 ? segment : segment.slice(0, colon);
    const filter = findFilter(name, compiler);
    if (!filter) return [];
    const operand = colon < 0 ? undefined : compileOperand(segment.slice(colon + 1));
    return { filter, operand, glances: LIST_GLANCES.includes(name) };
  });
  return (input, run) => {
    let value = run.bounded(input);
    for (const { filter, operand, glances } of steps) {
      const argument = operand && run.read(operand);
      run.spend(1);
      if (!(glances && isList(value))) run.spendOn(value);
      value = run.bounded(filter(value, yields === "html" ? asMarkup(argument, run) : argument, run));
    }
    return value;
  };
}

/** Compiles `dive.notes|lower|truncatewords:3`. */
export function compileExpression(text: string, compiler: Compiler): Evaluate {
  const [head = "", ...filters] = splitAtBars(text);
  const operand = compileOperand(head);
  if (filters.length === 0) return operand;
  const chain = compileChain(filters.join("|"), compiler);
  return (run) => chain(operand(run), run);
}
