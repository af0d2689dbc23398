import type { Run } from "../run.js";
import { compare, isEqual, isList, isRecord, isText, isTruthy, toText } from "../values.js";
import { type Compiler, compileExpression } from "./expression.js";
import { quote, syntaxError } from "./faults.js";

export type Condition = (run: Run) => boolean;

function contains(whole: unknown, part: unknown): boolean {
  if (isList(whole)) return whole.some((item) => isEqual(item, part));
  if (!isText(part)) return false;
  if (isText(whole)) return toText(whole).includes(toText(part));
  return isRecord(whole) && Object.hasOwn(whole, toText(part));
}

const COMPARISONS = new Map<string, (left: unknown, right: unknown) => boolean>([
  ["==", isEqual],
  ["!=", (left, right) => !isEqual(left, right)],
  ["<", (left, right) => compare(left, right) < 0],
  ["<=", (left, right) => compare(left, right) <= 0],
  [">", (left, right) => compare(left, right) > 0],
  [">=", (left, right) => compare(left, right) >= 0],
  ["in", (left, right) => contains(right, left)],
  ["not in", (left, right) => !contains(right, left)],
]);

function splitAt(words: readonly string[], separator: string): string[][] {
  const groups: string[][] = [[]];
  for (const word of words) {
    if (word === separator) groups.push([]);
    else groups.at(-1)?.push(word);
  }
  return groups;
}

function compileComparison(words: readonly string[], compiler: Compiler): Condition {
  const [first, ...rest] = words;
  if (first === undefined) throw syntaxError("expected a condition");
  const left = compileExpression(first, compiler);
  const last = rest.pop();
  if (last === undefined) return (run) => isTruthy(left(run));
  const holds = COMPARISONS.get(rest.join(" "));
  if (!holds) throw syntaxError(`expected a comparison such as "a == b", got ${quote(words.join(" "))}`);
  const right = compileExpression(last, compiler);
  return (run) => {
    const [one, other] = [left(run), right(run)];
    run.spendOn(one);
    run.spendOn(other);
    return holds(one, other);
  };
}

function compileNegation(words: readonly string[], compiler: Compiler): Condition {
  let negations = 0;
  while (words[negations] === "not") negations++;
  const condition = compileComparison(words.slice(negations), compiler);
  return negations % 2 === 0 ? condition : (run) => !condition(run);
}

/** From loosest to tightest: `or`, `and`, `not`, comparisons. There are no parentheses. */
export function compileCondition(words: readonly string[], compiler: Compiler): Condition {
  if (words.length === 1) return compileComparison(words, compiler);
  const alternatives = splitAt(words, "or").map((alternative) =>
    splitAt(alternative, "and").map((term) => compileNegation(term, compiler)),
  );
  return (run) => {
    run.spend(words.length);
    return alternatives.some((terms) => terms.every((term) => term(run)));
  };
}
