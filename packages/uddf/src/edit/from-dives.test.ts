import fc from "fast-check";
import { expect, test } from "vitest";
import { fromDives, parseUddf, toDives, validateUddf, writeUddf } from "../index.js";
import { anyDives, PLAIN_DIVE } from "../testing/dives.testing.js";
import { reopened } from "../testing/files.testing.js";

test.each(["3.2.3", "3.2.1"])(
  "any dives survive a valid %s file",
  (version) => {
    const property = fc.property(anyDives, (dives) => {
      const document = parseUddf(writeUddf(JSON.parse(JSON.stringify(fromDives(dives, { version })))));
      expect(toDives(document)).toStrictEqual(dives);
      expect(validateUddf(document, { strict: true, ranges: false }).errors).toEqual([]);
    });
    fc.assert(property, { numRuns: 100 });
  },
  60_000,
);

test("values that have a standard element use that element alone", () => {
  const text = writeUddf(fromDives([PLAIN_DIVE]));
  expect(text).toContain('<?dive-data {"v":1}?>');
  const [stripped] = toDives(parseUddf(text.replace(/<\?dive-data.*\?>/, "")));
  expect({ ...stripped, id: PLAIN_DIVE.id }).toEqual(PLAIN_DIVE);
});

test("values are written in SI units, without the noise of converting them", () => {
  const text = writeUddf(fromDives([PLAIN_DIVE]));
  for (const value of ["2026-05-03T15:08:41+02:00", "297.65", "15050000", "0.0057"])
    expect(text).toContain(`>${value}<`);
});

test("a value converted from imperial units comes back within a billionth, with nothing stored for it", () => {
  const samples = [{ time: 0, temperature: (71 - 32) / 1.8, depth: 61 / 3.2808 }];
  const document = fromDives([{ ...PLAIN_DIVE, samples, events: [] }]);
  expect(reopened(document)[0].samples[0].temperature).toBeCloseTo(samples[0].temperature, 8);
  expect(writeUddf(document)).toContain('<?dive-data {"v":1}?>');
});

test("dives share their site and mixes, and a repeated id is told apart", () => {
  const document = fromDives([PLAIN_DIVE, PLAIN_DIVE]);
  expect([document.divesite.site.length, document.gasdefinitions.mix.length]).toEqual([1, 2]);
  expect(reopened(document).map(({ id }) => id)).toEqual(["reef1", "reef1-2"]);
});

test("a gas in no tank gets a <tankdata> for other programs, but is no tank", () => {
  const document = fromDives([{ ...PLAIN_DIVE, tanks: [], samples: [] }]);
  expect(document.profiledata[0].repetitiongroup[0].dive[0].tankdata).toHaveLength(2);
  expect(reopened(document)[0]).toMatchObject({ tanks: [], gases: PLAIN_DIVE.gases });
});

test("a dive that breaks the model is refused by the field at fault", () => {
  const samples = [{ time: 0 }, { time: 1, depth: Number.NaN }];
  expect(() => fromDives([{ ...PLAIN_DIVE, samples }])).toThrow(
    "dives[0].samples[1].depth must be a finite number, got NaN",
  );
  expect(() => fromDives([{ id: "a" }])).toThrow(
    expect.objectContaining({ code: "invalid-input", field: "dives[0].samples" }),
  );
});
