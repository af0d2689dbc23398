import { DiveError } from "@dive/core";
import { Markup } from "../markup.js";
import type { Render, Run, Unit } from "../run.js";
import { quote, syntaxError } from "../syntax/faults.js";
import type { Parser, TagCompiler } from "../syntax/parser.js";
import { toText } from "../values.js";

/** Loading may mean a look at the disk, so it costs more than other tags. */
const STEPS_PER_LOAD = 20;

function loader(tag: string, words: readonly string[], parser: Parser): (run: Run) => Unit | undefined {
  if (words.length !== 1) throw syntaxError(`expected {% ${tag} "name" %}`);
  const nameOf = parser.expression(words[0]);
  const fault = parser.deferredFault();
  const { environment } = parser;
  return (run) => {
    const name = toText(run.read(nameOf));
    run.spend(STEPS_PER_LOAD);
    const unit = environment.load(name);
    if (unit) return unit;
    run.spend(1000);
    fault(new DiveError("not-found", `there is no template ${quote(name)} to ${tag.replace(/s$/, "")}`));
    return undefined;
  };
}

function renderInLineage(run: Run, unit: Unit, lineage: readonly Unit[], depth: number): string {
  const outer = run.lineage;
  run.lineage = lineage;
  const html = run.descend(depth, unit.render);
  run.lineage = outer;
  return html;
}

export const include: TagCompiler = (words, parser) => {
  const load = loader("include", words, parser);
  const { depth } = parser;
  return (run) => {
    const unit = load(run);
    return unit ? renderInLineage(run, unit, [], depth) : "";
  };
};

export const extendsTag: TagCompiler = (words, parser) => {
  if (!parser.isFirstTag) throw syntaxError("extends must be the first tag of its template");
  const load = loader("extends", words, parser);
  const child = parser.unit();
  return (run) => {
    const parent = load(run);
    const lineage = run.lineage.length > 0 ? run.lineage : [child];
    return parent ? renderInLineage(run, parent, [...lineage, parent], 1) : child.render(run);
  };
};

/** Renders the first version of a block. `block.super` renders the next. */
function renderVersions(run: Run, [version, ...inherited]: readonly Render[], depth: number): string {
  if (!version) return "";
  const block = {
    get super() {
      return run.bounded(new Markup(renderVersions(run, inherited, depth)));
    },
  };
  return run.descend(depth, () => run.within([["block", block]], version));
}

export const block: TagCompiler = (words, parser) => {
  const [name = ""] = words;
  if (words.length !== 1) parser.tolerate("expected {% block name %}");
  if (parser.blocks.has(name)) parser.tolerate(`there are two blocks named ${quote(name)}`);
  // The name is taken before the body is read, so that a block within cannot have it.
  parser.blocks.set(name, () => "");
  const { depth } = parser;
  const { render, words: closing } = parser.until("endblock");
  if (closing.length > 0 && closing[0] !== name) {
    parser.tolerate(`expected the end of the block ${quote(name)}, got that of ${quote(closing.join(" "))}`);
  }
  parser.blocks.set(name, render);
  return (run) => {
    const overrides = run.lineage.flatMap((unit) => unit.blocks.get(name) ?? []);
    run.spend(run.lineage.length);
    if (overrides.length === 0) return run.within([["block", {}]], render);
    return renderVersions(run, overrides.includes(render) ? overrides : [...overrides, render], depth);
  };
};
