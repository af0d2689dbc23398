import { expect, test } from "vitest";
import { gasName, parseGas } from "./gas.js";

test.each([
  ["Air", 0.21, 0],
  ["EAN32", 0.32, 0],
  ["Oxygen", 1, 0],
  ["18/45", 0.18, 0.45],
  ["10/0", 0.1, 0],
])("%s is named and read back", (name, o2, he) => {
  expect(gasName({ o2, he })).toBe(name);
  expect(parseGas(name)).toEqual({ o2, he });
});

test("a mix can be spelled as divers do", () => {
  expect(["32", "nx32", " Nitrox 32% ", "EANx32", "32/0"].map((text) => parseGas(text).o2)).toEqual(
    Array(5).fill(0.32),
  );
  expect(parseGas("Tx 21 / 35")).toEqual({ o2: 0.21, he: 0.35 });
  expect(gasName({ o2: 0.209, he: 0 })).toBe("Air");
});

test.each([
  ["0.32", "in percent"],
  ["60/50", "more than 100 %"],
  ["Tx18", "give the helium too"],
  ["argon", "expected a name such as"],
])("%s is refused with the reason", (text, reason) => {
  expect(() => parseGas(text)).toThrow(reason);
});
