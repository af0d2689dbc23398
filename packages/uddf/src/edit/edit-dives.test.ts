import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  addDives,
  editDives,
  fromDives,
  parseUddf,
  removeDives,
  replaceDives,
  toDives,
  validateUddf,
  writeUddf,
} from "../index.js";
import { anyDive, anyDives, PLAIN_DIVE } from "../testing/dives.testing.js";
import { FOREIGN_FILES, fileOf, reopened } from "../testing/files.testing.js";

function frozen(value) {
  if (typeof value === "object") Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

/** A dive with some of its fields taken from another. */
const blend = (dive, other, chosen) => {
  const fields = [...new Set([...Object.keys(dive), ...Object.keys(other)])].map((key, index) => [
    key,
    (chosen[index] && key !== "id" ? other : dive)[key],
  ]);
  return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
};
const choices = fc.array(fc.boolean(), { minLength: 32, maxLength: 32 });

describe.each(Object.entries(FOREIGN_FILES))("in another program's file: %s", (_, text) => {
  const document = frozen(parseUddf(text));
  const own = toDives(document);

  test("added dives read back equal, and its own read as before", () => {
    fc.assert(
      fc.property(
        anyDives,
        (dives) => void expect(reopened(addDives(document, dives))).toStrictEqual([...own, ...dives]),
      ),
      { numRuns: 10 },
    );
  }, 60_000);

  test("a replaced dive reads back equal, and the others read as before", () => {
    const property = fc.property(anyDive, choices, fc.constantFrom(0, 0, 1), (other, chosen, index) => {
      const dive = blend(own[index], other, chosen);
      const edited = replaceDives(document, [dive]);
      expect(reopened(edited)).toStrictEqual(own.with(index, dive));
      expect(reopened(replaceDives(edited, [own[index]]))).toStrictEqual(own);
    });
    fc.assert(property, { numRuns: 15 });
  }, 60_000);

  test("ids are unique, and stay when any other dive is removed", () => {
    expect(new Set(own.map(({ id }) => id)).size).toBe(own.length);
    for (const { id } of own)
      expect(reopened(removeDives(document, [id]))).toEqual(own.filter((dive) => dive.id !== id));
  });

  test("adding a dive and removing it leaves the file as it was", () => {
    expect(writeUddf(removeDives(addDives(document, [PLAIN_DIVE]), [PLAIN_DIVE.id]))).toBe(
      writeUddf(document),
    );
  });
});

test("a file of ours stays valid through any replacement", () => {
  const property = fc.property(anyDive, anyDive, choices, (first, other, chosen) => {
    const dive = blend(first, other, chosen);
    const document = parseUddf(writeUddf(replaceDives(frozen(fromDives([first])), [dive])));
    expect(toDives(document)).toStrictEqual([dive]);
    expect(validateUddf(document, { strict: true, ranges: false }).errors).toEqual([]);
  });
  fc.assert(property, { numRuns: 100 });
}, 60_000);

describe("replacing a dive keeps what the change does not touch", () => {
  const document = parseUddf(FOREIGN_FILES.shearwater);
  const [dive] = toDives(document);
  const compact = (edited) => writeUddf(edited, { pretty: false }).replace(/<\?dive-data.*?\?>/g, "");
  const changed = (changes) => compact(replaceDives(document, [{ ...dive, ...changes }]));
  const original = compact(document);

  test("new notes and visibility change those two elements", () => {
    expect(changed({ notes: "Warm", visibility: 7 })).toBe(
      original.replace("Cold", "Warm").replace("40 ft", "7"),
    );
  });

  test("a tank's new volume goes beside its unknown elements", () => {
    const expected = original.replace("<tankdata>", "<tankdata><tankvolume>0.012</tankvolume>");
    expect(changed({ tanks: [{ ...dive.tanks[0], volume: 12 }] })).toBe(expected);
  });

  test("waypoints keep their own values when the start is cut off", () => {
    const samples = dive.samples.slice(1).map((sample) => ({ ...sample, time: sample.time - 10 }));
    const text = changed({ samples, events: [] });
    expect(text).toContain(
      "<calculatedpo2>0.7</calculatedpo2><depth>9</depth><divetime>0</divetime><otu>2</otu>",
    );
    expect(text).toContain('<depth unit="m">4,5</depth><divetime>20</divetime><otu>3</otu>');
    expect(text).not.toContain("<alarm>");
  });

  test("a dive that leaves its trip is no longer listed there", () => {
    expect(changed({ trip: undefined })).not.toContain("relateddives");
  });

  test("the rest of the document is shared, and no change gives the same document", () => {
    const edited = replaceDives(document, [{ ...dive, notes: "Warm" }]);
    const elements = ({ profiledata }) => profiledata[0].repetitiongroup[0].dive;
    expect(edited.divesite).toBe(document.divesite);
    expect(elements(edited)[1]).toBe(elements(document)[1]);
    expect(elements(edited)[0].samples).toBe(elements(document)[0].samples);
    expect(replaceDives(document, [dive])).toBe(document);
  });

  test("a new dive links to the site and buddy that the file has", () => {
    const edited = addDives(document, [{ ...PLAIN_DIVE, site: dive.site, buddies: dive.buddies }]);
    expect([edited.divesite.site.length, edited.diver.buddy.length]).toEqual([1, 1]);
  });
});

test("a dive added to a UDDF 2 file has that version's form", () => {
  const text = writeUddf(addDives(parseUddf(FOREIGN_FILES.divingLog5), [PLAIN_DIVE]), { pretty: false });
  expect(text).toContain("<date><year>2026</year><month>5</month><day>3</day></date>");
  expect(text).not.toContain("informationbeforedive");
});

test("dives of two files that both call them d1 have different ids", () => {
  const idOf = (day) =>
    toDives(
      parseUddf(
        fileOf({
          dives: `<dive id="d1"><informationbeforedive><datetime>2020-01-0${day}</datetime></informationbeforedive></dive>`,
        }),
      ),
    )[0].id;
  expect(idOf(1)).not.toBe(idOf(2));
});

test("removing the last dive leaves a valid file with nothing of it", () => {
  expect(removeDives(fromDives([PLAIN_DIVE]), [PLAIN_DIVE.id])).toEqual(fromDives([]));
});

test("one call can remove a dive and add another under its id, and an unknown id is refused", () => {
  const other = { ...PLAIN_DIVE, notes: "Again" };
  expect(reopened(editDives(fromDives([PLAIN_DIVE]), { remove: [other.id], add: [other] }))).toEqual([other]);
  expect(() => removeDives(fromDives([]), ["a"])).toThrow(expect.objectContaining({ code: "not-found" }));
});

test("a dive that could not be read outlasts the last readable dive of its group and section", () => {
  const text = writeUddf(fromDives([PLAIN_DIVE]))
    .replace("</repetitiongroup>", "<day><dive>Reef</dive></day></repetitiongroup>")
    .replace("</profiledata>", "<dive>Wreck</dive></profiledata>");
  const remove = (source) => writeUddf(removeDives(parseUddf(source), [PLAIN_DIVE.id]));
  expect(remove(text)).toMatch(/Reef[\s\S]*Wreck/);
  expect(remove(text.replace(/<day>.*<\/day>/, ""))).toContain("Wreck");
});

test("a site stays through a run of edits until the last dive leaves it", () => {
  const dives = ["a", "b", "c"].map((id) => ({ ...PLAIN_DIVE, id, site: { name: "Reef" } }));
  const names = ({ divesite }) => divesite.site.map(({ name }) => name);
  let document = replaceDives(fromDives(dives), [{ ...dives[0], site: { name: "Wreck" } }]);
  document = removeDives(document, ["b"]);
  expect(names(document)).toEqual(["Reef", "Wreck"]);
  expect(names(removeDives(document, ["c"]))).toEqual(["Wreck"]);
});
