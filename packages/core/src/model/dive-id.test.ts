import { expect, test } from "vitest";
import { diveId } from "./dive-id.js";

test("an id never changes, since logbooks store it", () => {
  expect(diveId("a", 1, Uint8Array.of(2))).toBe("d39fd11cb3f042359");
});

test("different input gives a different id, also when only the border between parts moves", () => {
  expect(diveId("ab", "c")).not.toBe(diveId("a", "bc"));
  expect(new Set(Array.from({ length: 50_000 }, (_, index) => diveId("dive", index))).size).toBe(50_000);
});
