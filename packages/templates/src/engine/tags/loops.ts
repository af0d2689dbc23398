import { DiveError } from "@dive/core";
import { Markup } from "../markup.js";
import type { Evaluate, Render, Run, Scope } from "../run.js";
import { parseName } from "../syntax/expression.js";
import { quote, syntaxError } from "../syntax/faults.js";
import type { TagCompiler } from "../syntax/parser.js";
import { isEqual, isList, isRecord, isText, own, toInteger, toList } from "../values.js";
import { twoBodies } from "./branches.js";

/** Subsurface writes `for c in cylinders` within a loop over dives, and means that dive's. */
function fromEnclosingItem(name: string, run: Run): unknown {
  for (let scope: Scope | undefined = run.scope; scope; scope = scope.parent) {
    const value = isRecord(scope.item) ? own(scope.item, name) : undefined;
    if (isList(value)) return value;
  }
  return undefined;
}

function loop(run: Run, names: readonly string[], items: readonly unknown[], body: Render): string {
  const { scope: outer, loopMemory } = run;
  const { wrapItem } = run.environment;
  const onlyName = names.length === 1 ? names[0] : undefined;
  const parentloop = run.variable("forloop");
  const scope: Scope = { variables: new Map(), parent: outer, item: undefined };
  run.spend(items.length * names.length);
  run.scope = scope;
  run.loopMemory = new Map();
  let html = "";
  for (const [index, item] of items.entries()) {
    scope.item = item;
    scope.variables.set("forloop", {
      counter: index + 1,
      counter0: index,
      revcounter: items.length - index,
      revcounter0: items.length - index - 1,
      first: index === 0,
      last: index === items.length - 1,
      parentloop,
    });
    if (onlyName !== undefined) scope.variables.set(onlyName, item);
    else
      for (const [position, name] of names.entries()) scope.variables.set(name, unpack(item, position, name));
    html += wrapItem ? wrapItem(item, body(run)) : body(run);
    run.checkLength(html.length);
  }
  run.scope = outer;
  run.loopMemory = loopMemory;
  return html;
}

function unpack(item: unknown, position: number, name: string): unknown {
  if (isList(item)) return item[position];
  return isRecord(item) ? own(item, name) : undefined;
}

export const forTag: TagCompiler = (words, parser) => {
  const [targets = "", keyword, source, order] = words;
  const reversed = order === "reversed";
  if (keyword !== "in" || source === undefined) throw syntaxError("expected {% for item in list %}");
  if (words.length > (reversed ? 4 : 3))
    parser.tolerate(`unexpected ${quote(words.at(-1) ?? "")} in a for tag`);
  const names = targets.split(",").map(parseName);
  const list = parser.expression(source);
  const [body, empty] = twoBodies(parser, "empty", "endfor");
  return (run) => {
    const value = list(run) ?? fromEnclosingItem(source, run);
    if (isText(value)) run.spendOn(value);
    const items = toList(value);
    if (items.length === 0) return empty(run);
    return loop(run, names, reversed ? items.toReversed() : items, body);
  };
};

/** Splits off a final `as name`. */
function withAlias(words: readonly string[]): readonly [readonly string[], string | undefined] {
  return words.at(-2) === "as" ? [words.slice(0, -2), parseName(words.at(-1) ?? "")] : [words, undefined];
}

export const range: TagCompiler = (words, parser) => {
  const [bounds, name] = withAlias(words);
  if (bounds.length < 1 || bounds.length > 3)
    throw syntaxError("expected {% range [start] stop [step] [as name] %}");
  const operands = (bounds.length === 1 ? ["0", ...bounds] : bounds).map((word) => parser.expression(word));
  const body = parser.until("endrange").render;
  return (run) => {
    const [start = 0, stop = 0, step = 1] = operands.map((operand) => toInteger(run.read(operand)));
    if (step === 0) throw new DiveError("invalid-input", "the step of a range may not be 0");
    const count = Math.max(0, Math.ceil((stop - start) / step));
    run.spend(count);
    return run.within([], () => {
      let html = "";
      for (let index = 0; index < count; index++) {
        if (name !== undefined) run.scope.variables.set(name, start + index * step);
        html += body(run);
        run.checkLength(html.length);
      }
      return html;
    });
  };
};

export const cycle: TagCompiler = (words, parser) => {
  const [choices, name] = withAlias(words);
  const [first] = choices;
  if (first === undefined) throw syntaxError("expected values to cycle through");
  const isCommaList = choices.length === 1 && first.includes(",") && !/["']/.test(first);
  if (choices.length === 1 && !isCommaList && name === undefined) {
    const named = parser.namedCycles.get(first);
    if (!named) throw syntaxError(`no earlier cycle is named ${quote(first)}`);
    return named;
  }
  const values: readonly Evaluate[] = isCommaList
    ? first.split(",").map((text) => () => new Markup(text))
    : choices.map((word) => parser.expression(word));
  const render: Render = (run) => {
    const turn = run.cycles.get(values) ?? 0;
    run.cycles.set(values, turn + 1);
    const value = values[turn % values.length]?.(run);
    if (name !== undefined) run.scope.variables.set(name, value);
    return run.print(value);
  };
  if (name !== undefined) parser.namedCycles.set(name, render);
  return render;
};

export const regroup: TagCompiler = (words, parser) => {
  const [[source, by, key, ...extra], name] = withAlias(words);
  if (by !== "by" || key === undefined || name === undefined || extra.length > 0) {
    throw syntaxError("expected {% regroup list by key as name %}");
  }
  const list = parser.expression(source);
  const grouperOf = parser.expression(`${name}.${key}`);
  return (run) => {
    const items = toList(list(run));
    const groups: { grouper: unknown; list: unknown[] }[] = [];
    run.spend(items.length);
    for (const item of items) {
      run.scope.variables.set(name, item);
      const grouper = grouperOf(run);
      const last = groups.at(-1);
      if (last && isEqual(last.grouper, grouper)) last.list.push(item);
      else groups.push({ grouper, list: [item] });
    }
    run.scope.variables.set(name, groups);
    return "";
  };
};
