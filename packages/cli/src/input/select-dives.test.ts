import { expect, test } from "vitest";
import { selectDives } from "./select-dives.js";

const dives = [
  { id: "alpha", number: 7 },
  { id: "bravo", number: 8 },
  { id: "brave", number: 8 },
  { id: "12" },
];
const ids = (list, from = dives) => selectDives(from, list).map(({ id }) => id);

test("numbers, ranges, ids and the start of an id select dives in the logbook's order", () => {
  expect(ids("12, 7")).toEqual(["alpha", "12"]);
  expect(ids("8-99999999999")).toEqual(["bravo", "brave"]);
  expect(ids("alph")).toEqual(["alpha"]);
});

test("where no dive has a number, positions count", () => {
  expect(ids("2", [{ id: "a" }, { id: "b" }])).toEqual(["b"]);
});

test.each([
  ["8", "2 dives match 8. Name one by its id: bravo, brave"],
  ["brav", "2 dives match"],
  ["3", "There is no dive 3"],
  ["9-7", "runs backwards"],
  ["7,", "Expected numbers, ranges or ids"],
])("%s is refused, not guessed at", (list, message) => {
  expect(() => ids(list)).toThrow(message);
});
