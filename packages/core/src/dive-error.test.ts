import { expect, test } from "vitest";
import { DiveError, isDiveError } from "./dive-error.js";

test("an error has its name, code, cause and place", () => {
  const cause = new Error("below");
  const error = new DiveError("format", "bad depth", { cause, line: 212, column: 9 });
  expect(error).toMatchObject({ name: "DiveError", code: "format", message: "bad depth", cause, line: 212 });
  expect(error).not.toHaveProperty("field");
});

test("an error from another copy of the package is recognised, and others are not", () => {
  const twin = Object.assign(new Error("late"), { name: "DiveError", code: "timeout" });
  expect([isDiveError(twin), isDiveError(twin, "io", "timeout"), isDiveError(twin, "io")]).toEqual([
    true,
    true,
    false,
  ]);
  expect(isDiveError(Object.assign(new Error("gone"), { code: "ENOENT" }))).toBe(false);
});
