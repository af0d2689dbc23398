import fc from "fast-check";
import { expect, test } from "vitest";
import { rulesOf } from "../schema/rules.js";
import { waypoint } from "../schema/sections/waypoint.js";
import { VERSION_3_2_3 } from "../schema/version.js";
import { anyElement, anyWaypointText } from "../testing/documents.testing.js";
import { fileOf } from "../testing/files.testing.js";
import { Collector } from "./collector.js";
import { parseWith } from "./parse.js";
import { writeUddf } from "./write.js";

const rules = rulesOf(VERSION_3_2_3, waypoint);

class GeneralPath extends Collector {
  override shortcut(_text, at) {
    return at;
  }
}

test("the fast path reads waypoints exactly as the general path does", () => {
  let fastRuns = 0;
  const property = fc.property(
    fc.array(anyWaypointText(rules), { maxLength: 4 }),
    fc.constantFrom("", "\n  ", "<!---->"),
    (waypoints, gap) => {
      const samples = `<samples>${waypoints.join(gap)}</samples>`;
      const text = fileOf({ dives: `<dive>${samples}${samples}</dive>` });
      const fast = new Collector();
      expect(parseWith(fast, text, {})).toStrictEqual(parseWith(new GeneralPath(), text, {}));
      if (fast.skipped > 40) fastRuns++;
    },
  );
  fc.assert(property, { numRuns: 600 });
  expect(fastRuns).toBeGreaterThan(100);
}, 60_000);

test("the fast path writes waypoints exactly as the general path does", () => {
  const write = (waypoint) =>
    writeUddf({ profiledata: [{ repetitiongroup: [{ dive: [{ samples: { waypoint } }] }] }] });
  const few = fc
    .tuple(anyElement(rules), fc.nat(20))
    .map(([all, from]) => Object.fromEntries(Object.entries(all).slice(from, from + 3)));
  const property = fc.property(fc.array(few, { minLength: 2, maxLength: 5 }), (waypoints) => {
    expect(write(waypoints)).toBe(write(waypoints.map((fields) => ({ ...fields, $xml: {} }))));
  });
  fc.assert(property, { numRuns: 150 });
}, 60_000);
