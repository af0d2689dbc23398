import { Markup } from "../markup.js";
import type { Run } from "../run.js";
import { toText } from "../values.js";

export type Filter = (value: unknown, argument: unknown, run: Run) => unknown;
export type Filters = Readonly<Record<string, Filter>>;

/** A filter on text that leaves markup valid. Text from the data as its argument makes the result text. */
export function keepingMarkup(change: (text: string, argument: unknown, run: Run) => string): Filter {
  return (value, argument, run) => {
    const text = change(toText(value), argument, run);
    const isVouched = argument === undefined || typeof argument === "number" || argument instanceof Markup;
    return value instanceof Markup && isVouched ? new Markup(text) : text;
  };
}
