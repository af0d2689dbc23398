import fc from "fast-check";
import { expect, test } from "vitest";
import { splitPackets } from "../stream/split-packets.js";
import { bytes } from "../testing/contract.testing.js";
import { encodeSlip, SlipDecoder } from "./slip.js";

test("C0 and DB are escaped, and C0 ends the frame", () => {
  expect(encodeSlip(bytes(1, 0xc0, 0xdb))).toEqual(bytes(1, 0xdb, 0xdc, 0xdb, 0xdd, 0xc0));
});

test("frames survive any chunking, even within an escape", () => {
  const payload = fc.array(fc.constantFrom(0, 0xc0, 0xdb, 0xdc, 0xdd), { minLength: 1 });
  fc.assert(
    fc.property(fc.array(payload), fc.integer({ min: 1, max: 9 }), (payloads, size) => {
      const wire = bytes(...payloads.flatMap((values) => [...encodeSlip(bytes(...values))]));
      const decoder = new SlipDecoder();
      const frames = [...splitPackets(wire, size)].flatMap((piece) => decoder.push(piece));
      expect(frames.map((frame) => [...frame])).toEqual(payloads);
    }),
  );
});

test("empty frames are skipped", () => {
  expect(new SlipDecoder().push(bytes(0xc0, 0xc0, 1, 0xc0))).toEqual([bytes(1)]);
});

test.each([
  ["a wrong escape", bytes(1, 0xdb, 0xc0), /after a SLIP escape/],
  ["an overlong frame", bytes(1, 2, 3), /longer than 2 bytes/],
])("%s is an error that costs no later frame", (_, wire, message) => {
  const decoder = new SlipDecoder(2);
  expect(() => decoder.push(wire)).toThrow(message);
  expect(decoder.push(bytes(4, 5, 0xc0))).toEqual([bytes(4, 5)]);
});
