import fc from "fast-check";
import { expect, test } from "vitest";
import { applyPatch, diff } from "./patch.js";

const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 3 },
    fc.integer({ min: 0, max: 6 }),
    fc.array(tie("tree"), { maxLength: 8 }),
    fc.dictionary(fc.constantFrom("a", "b", "c"), tie("tree"), { noNullPrototype: true }),
  ),
}));

test("a patch leads from either tree to the other, also after a trip through JSON", () => {
  fc.assert(
    fc.property(fc.array(tree), fc.array(tree), (before, after) => {
      const patch = diff(before, after);
      if (patch === undefined) return void expect(before).toEqual(after);
      const stored = JSON.parse(JSON.stringify(patch));
      expect(applyPatch(before, stored, "after")).toStrictEqual(after);
      expect(applyPatch(after, stored, "before")).toStrictEqual(before);
    }),
    { numRuns: 200 },
  );
});

test("a patch holds only what changed", () => {
  const before = Array.from({ length: 1000 }, (_, number) => ({ number }));
  const after = before.filter(({ number }) => number !== 5 && number !== 900);
  expect(JSON.stringify(diff(before, after)).match(/"number"/g)).toHaveLength(2);
});
