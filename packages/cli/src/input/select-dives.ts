import { type Dive, DiveError } from "@dive/core";
import { UsageError } from "../errors.js";

const SHORTEST_ID_PREFIX = 4;

/** The numbers that `dive list` shows: the dives' own, or their positions if none has one. */
export function listNumbers(dives: readonly Dive[]): (number | undefined)[] {
  const isNumbered = dives.some(({ number }) => number !== undefined);
  return dives.map(({ number }, index) => (isNumbered ? number : index + 1));
}

function matching(dives: readonly Dive[], numbers: readonly (number | undefined)[], item: string): Dive[] {
  const [, first, last] = /^(\d+)(?:\s*[-–]\s*(\d+))?$/.exec(item) ?? [];
  const [low, high] = [Number(first), Number(last ?? first)];
  if (low > high) throw new UsageError(`The range ${item} runs backwards`);
  const attempts = [
    (_: Dive, index: number) => (numbers[index] ?? -1) >= low && (numbers[index] ?? -1) <= high,
    ({ id }: Dive) => id === item,
    ({ id }: Dive) => first === undefined && item.length >= SHORTEST_ID_PREFIX && id.startsWith(item),
  ];
  const found = attempts.map((attempt) => dives.filter(attempt)).find(({ length }) => length > 0) ?? [];
  if (found.length === 0)
    throw new DiveError("not-found", `There is no dive ${item}. \`dive list\` shows them.`);
  if (found.length > 1 && last === undefined) {
    const ids = found.slice(0, 5).map(({ id }) => id);
    throw new DiveError(
      "invalid-input",
      `${found.length} dives match ${item}. Name one by its id: ${ids.join(", ")}`,
    );
  }
  return found;
}

/** The dives that a `--dives` list of numbers, ranges and ids names, in the logbook's order. No list means all. */
export function selectDives(dives: readonly Dive[], list: string | undefined): readonly Dive[] {
  if (list === undefined) return dives;
  const items = list.split(",").map((item) => item.trim());
  if (items.includes("")) throw new UsageError(`Expected numbers, ranges or ids as in 3,7-9, got "${list}"`);
  const numbers = listNumbers(dives);
  const chosen = new Set(items.flatMap((item) => matching(dives, numbers, item)));
  return dives.filter((dive) => chosen.has(dive));
}
