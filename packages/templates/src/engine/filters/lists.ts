import { follow } from "../lookup.js";
import { Markup } from "../markup.js";
import { compare, isAbsent, isList, isText, toInteger, toList, toText } from "../values.js";
import type { Filter, Filters } from "./filter.js";

/** Python's `start:stop:step`. A number alone is the stop. */
function slice<T>(items: readonly T[], range: string): readonly T[] {
  const bounds = range.split(":").map(toInteger);
  const [start, stop, step = 1] = bounds.length === 1 ? [undefined, ...bounds] : bounds;
  if (step === 0) return items;
  const mirror = (index: number | undefined) => (index === undefined ? undefined : -index - 1);
  const span = step > 0 ? items.slice(start, stop) : items.toReversed().slice(mirror(start), mirror(stop));
  return span.filter((_, index) => index % step === 0);
}

const dictsort: Filter = (value, argument, run) => {
  const path = toText(argument).split(".");
  const items = toList(value);
  if (path.some((key) => key.startsWith("_"))) return items;
  run.spend(items.length * (path.length + Math.log2(items.length + 1)));
  return items
    .map((item) => ({ item, key: follow(item, path, run) }))
    .sort((a, b) => Number(isAbsent(a.key)) - Number(isAbsent(b.key)) || compare(a.key, b.key) || 0)
    .map(({ item }) => item);
};

export const LIST_FILTERS: Filters = {
  dictsort,
  first: (value) => toList(value)[0],
  join: (value, argument, run) => {
    if (!isList(value) && !isText(value)) return value;
    const items = toList(value);
    const separator = run.print(argument);
    run.spend(items.length);
    run.spendOnLength(items.length * separator.length);
    return new Markup(items.map((item) => run.print(item)).join(separator));
  },
  last: (value) => toList(value).at(-1),
  length: (value) => toList(value).length,
  length_is: (value, argument) => toList(value).length === toInteger(argument),
  make_list: (value) => (isList(value) ? value : [...toText(value)]),
  random: (value) => {
    const items = toList(value);
    return items[Math.floor(Math.random() * items.length)];
  },
  slice: (value, argument) => {
    if (isList(value)) return slice(value, toText(argument));
    const text = slice([...toText(value)], toText(argument)).join("");
    return value instanceof Markup ? new Markup(text) : text;
  },
};
