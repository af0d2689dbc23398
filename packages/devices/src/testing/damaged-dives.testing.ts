import { isDiveError } from "@dive/core";
import fc from "fast-check";
import { generateDives } from "../emulator/start-emulation.js";
import { parseDive } from "../engine/parse-dive.js";
import type { Model } from "../models/model.js";
import { expectWellFormed } from "./download.testing.js";

const HEADER_REACH = 400;
const CLOCK = { device: 1_000_000_000, host: 1_768_468_830 };

const place = /* @__PURE__ */ fc.oneof(
  fc.nat(HEADER_REACH),
  fc.integer({ min: -HEADER_REACH, max: -1 }),
  fc.noBias(fc.nat(1 << 20)),
);
const byte = /* @__PURE__ */ fc.oneof(fc.constantFrom(0, 0xff), fc.nat(255));

/** Truncated or altered raw dives give a well-formed dive or a `format` error. */
export function checkDamagedDives(model: Model, runs: number): void {
  const damage = fc.record({
    original: fc.constantFrom(...generateDives(model, 8)),
    changes: fc.array(fc.tuple(place, byte), { maxLength: 12 }),
    length: fc.option(place, { freq: 2, nil: undefined }),
  });
  const property = fc.property(damage, ({ original, changes, length }) => {
    const wrap = (position: number) => ((position % original.length) + original.length) % original.length;
    const data = original.slice();
    for (const [position, value] of changes) data[wrap(position)] = value;
    try {
      expectWellFormed(parseDive(model, data.subarray(0, length && wrap(length)), { clock: CLOCK }));
    } catch (error) {
      if (!isDiveError(error, "format")) throw error;
    }
  });
  fc.assert(property, { numRuns: runs });
}
