import type { Render } from "../run.js";
import { type Condition, compileCondition } from "../syntax/condition.js";
import { syntaxError } from "../syntax/faults.js";
import type { Parser, TagCompiler } from "../syntax/parser.js";
import { isEqual } from "../values.js";

const nothing: Render = () => "";

/** A body, and the one after `divider` if there is one. */
export function twoBodies(parser: Parser, divider: string, end: string): readonly [Render, Render] {
  const first = parser.until(divider, end);
  return [first.render, first.end === divider ? parser.until(end).render : nothing];
}

export const ifTag: TagCompiler = (words, parser) => {
  const branches: { holds: Condition; render: Render }[] = [];
  let section = { end: "elif", words };
  while (section.end === "elif") {
    const holds = compileCondition(section.words, parser);
    const body = parser.until("elif", "else", "endif");
    branches.push({ holds, render: body.render });
    section = body;
  }
  const otherwise = section.end === "else" ? parser.until("endif").render : nothing;
  return (run) => {
    for (const { holds, render } of branches) {
      if (holds(run)) return render(run);
      run.spend(1);
    }
    return otherwise(run);
  };
};

function equalityTag(name: string, operator: string): TagCompiler {
  return ([left, right, ...extra], parser) => {
    if (left === undefined || right === undefined || extra.length > 0) {
      throw syntaxError(`expected {% ${name} a b %}`);
    }
    const holds = compileCondition([left, operator, right], parser);
    const [then, otherwise] = twoBodies(parser, "else", `end${name}`);
    return (run) => (holds(run) ? then : otherwise)(run);
  };
}

export const ifEqual = /* @__PURE__ */ equalityTag("ifequal", "==");
export const ifNotEqual = /* @__PURE__ */ equalityTag("ifnotequal", "!=");

export const ifChanged: TagCompiler = (words, parser) => {
  const watched = words.map((word) => parser.expression(word));
  const [changed, unchanged] = twoBodies(parser, "else", "endifchanged");
  return (run) => {
    const content = watched.length === 0 ? changed(run) : undefined;
    const values = content === undefined ? watched.map((value) => value(run)) : [content];
    for (const value of values) run.spendOn(value);
    run.spend(values.length);
    const previous = run.loopMemory.get(watched);
    run.loopMemory.set(watched, values);
    if (previous?.every((value, index) => isEqual(value, values[index]))) return unchanged(run);
    return content ?? changed(run);
  };
};
