import { formatDate } from "../filters/dates.js";
import { Markup } from "../markup.js";
import type { Scope } from "../run.js";
import { compileChain, parseName } from "../syntax/expression.js";
import { syntaxError } from "../syntax/faults.js";
import type { TagCompiler } from "../syntax/parser.js";
import { isTruthy, own, toNumber, toText, visibleKeys } from "../values.js";

export const autoescape: TagCompiler = ([mode, ...extra], parser) => {
  if ((mode !== "on" && mode !== "off") || extra.length > 0)
    throw syntaxError("expected autoescape on or off");
  const body = parser.until("endautoescape").render;
  return (run) => {
    const outer = run.autoescape;
    run.autoescape = mode === "on";
    const html = body(run);
    run.autoescape = outer;
    return html;
  };
};

export const comment: TagCompiler = (_, parser) => {
  parser.skipTo("endcomment");
  return undefined;
};

/** Lists the names of the variables. */
export const debug: TagCompiler = () => (run) => {
  const names = visibleKeys(run.data);
  for (let scope: Scope | undefined = run.scope; scope; scope = scope.parent) {
    names.push(...scope.variables.keys());
  }
  return run.print([...new Set(names)].sort());
};

export const filterTag: TagCompiler = (words, parser) => {
  if (words.length !== 1) throw syntaxError("expected {% filter name|name %}");
  const chain = compileChain(words.join(""), parser, "html");
  const body = parser.until("endfilter").render;
  return (run) => toText(chain(new Markup(body(run)), run));
};

export const firstOf: TagCompiler = (words, parser) => {
  if (words.length === 0) throw syntaxError("expected at least one value after firstof");
  const candidates = words.map((word) => parser.expression(word));
  return (run) => {
    run.spend(candidates.length);
    return run.print(candidates.map((candidate) => candidate(run)).find(isTruthy));
  };
};

/** Grantlee prints the path on disk. A template may not search the disk, so this prints the first name. */
export const mediaFinder: TagCompiler = firstOf;

export const now: TagCompiler = (words, parser) => {
  if (words.length !== 1) throw syntaxError('expected a pattern, as in {% now "yyyy-MM-dd" %}');
  const pattern = parser.expression(words[0]);
  return (run) => run.print(formatDate(run.now(), toText(run.read(pattern))));
};

export const spaceless: TagCompiler = (_, parser) => {
  const body = parser.until("endspaceless").render;
  return (run) => {
    const html = body(run);
    run.spendOn(html);
    return html.trim().replace(/>\s+</g, "><");
  };
};

const SYNTAX = {
  openblock: "{%",
  closeblock: "%}",
  openvariable: "{{",
  closevariable: "}}",
  openbrace: "{",
  closebrace: "}",
  opencomment: "{#",
  closecomment: "#}",
};

export const templateTag: TagCompiler = (words) => {
  const text = own(SYNTAX, words.join(" "));
  if (text === undefined) throw syntaxError(`expected one of ${Object.keys(SYNTAX).join(", ")}`);
  return () => text;
};

export const widthRatio: TagCompiler = (words, parser) => {
  if (words.length !== 3) throw syntaxError("expected {% widthratio value maximum width %}");
  const operands = words.map((word) => parser.expression(word));
  return (run) => {
    const [value, maximum, width] = operands.map((operand) => toNumber(run.read(operand)));
    if (value === undefined || !maximum || width === undefined) return "";
    return String(Math.round((value * width) / maximum));
  };
};

export const withTag: TagCompiler = (words, parser) => {
  const assignments = words.length === 3 && words[1] === "as" ? [`${words[2]}=${words[0]}`] : words;
  if (assignments.length === 0 || assignments.some((word) => !word.includes("="))) {
    throw syntaxError("expected {% with value as name %} or {% with name=value %}");
  }
  const bindings = assignments.map((word) => {
    const equals = word.indexOf("=");
    return [parseName(word.slice(0, equals)), parser.expression(word.slice(equals + 1))] as const;
  });
  const body = parser.until("endwith").render;
  return (run) => {
    run.spend(bindings.length);
    return run.within(
      bindings.map(([name, value]) => [name, value(run)]),
      body,
    );
  };
};
