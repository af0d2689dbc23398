import { Markup } from "../markup.js";
import type { CustomTag, TemplateData } from "../options.js";
import { callPlugin } from "../syntax/faults.js";
import type { TagCompiler } from "../syntax/parser.js";
import { unwrap } from "../values.js";

export function customTag(name: string, tag: CustomTag): TagCompiler {
  return (words, parser) => {
    const operands = words.map((word) => parser.expression(word));
    const enclosed = tag.block ? parser.until(`end${name}`).render : () => "";
    return (run) => {
      const values = operands.map((operand) => unwrap(operand(run)));
      const body = (variables: TemplateData = {}) => {
        run.spend(1);
        return new Markup(run.within(Object.entries(variables), enclosed));
      };
      return run.print(callPlugin(`the tag "${name}"`, () => tag.render(values, body)));
    };
  };
}
