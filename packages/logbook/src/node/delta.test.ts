import fc from "fast-check";
import { expect, test } from "vitest";
import { applyDelta, deltaBetween } from "./delta.js";

const piece = fc.oneof(
  fc.constantFrom("<dive ", "<samples>", "</samples>", "\r\n", "\xe4\0"),
  fc.string({ maxLength: 3 }),
);
const file = fc
  .array(piece, { maxLength: 30, size: "max" })
  .map((pieces) => Buffer.from(pieces.join(""), "latin1"));

test("a delta leads from any bytes to any others, and its inverse leads back", () => {
  fc.assert(
    fc.property(file, file, (from, to) => {
      const { bytes, inverse } = applyDelta(from, JSON.parse(JSON.stringify(deltaBetween(from, to))));
      expect(to.equals(bytes)).toBe(true);
      expect(from.equals(applyDelta(bytes, inverse).bytes)).toBe(true);
    }),
    { numRuns: 300 },
  );
});
