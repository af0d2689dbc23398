import { isDiveError } from "@dive/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fromDives, parseUddf, toDives, validateUddf, writeUddf } from "../index.js";
import { rulesOf } from "../schema/rules.js";
import { VERSION_3_2_3 } from "../schema/version.js";
import { PLAIN_DIVE } from "../testing/dives.testing.js";
import { anyElement } from "../testing/documents.testing.js";
import { FOREIGN_FILES, fileOf } from "../testing/files.testing.js";

const compact = (document) => writeUddf(document, { pretty: false }).replace(/^<\?xml.*?>/, "");
const sections = [...rulesOf(VERSION_3_2_3).members.values()].filter(({ rules }) => rules);

test("UDDF has twelve sections", () => expect(sections).toHaveLength(12));

test.each(sections)(
  "any $name section survives writing and parsing",
  ({ name, rules, list }) => {
    const property = fc.property(anyElement(rules), fc.boolean(), (section, pretty) => {
      const document = { version: "3.2.3", [name]: list ? [section] : section };
      expect(parseUddf(writeUddf(document, { pretty }))).toEqual(document);
    });
    fc.assert(property, { numRuns: 8 });
  },
  60_000,
);

test.each([
  [
    "unknown elements and attributes",
    '<uddf a="1"><x:y b="2"><z/>text</x:y><generator><name lang="de">A</name></generator></uddf>',
  ],
  [
    "empty elements and text for numbers",
    "<uddf><gasdefinitions><mix><o2/><n2>lots</n2><he>0,35</he></mix></gasdefinitions></uddf>",
  ],
  [
    "an exporter's own order",
    "<uddf><generator><version>007</version><name> A </name><name>B</name></generator></uddf>",
  ],
  [
    "comments and instructions",
    "<!DOCTYPE uddf><?a it's?><uddf><!-- b --><generator><name>c<!--d--></name></generator></uddf><!--e-->",
  ],
  [
    "prefixes",
    '<u:uddf xmlns:u="urn:a"><u:generator><name>A</name></u:generator><diver><u:owner/></diver></u:uddf>',
  ],
  [
    "names that JavaScript reserves",
    '<uddf __proto__="a"><__proto__ constructor="b"><prototype/></__proto__><toString/></uddf>',
  ],
  [
    "integers too long for a double",
    '<uddf><mediadata><image height="12345678901234567891"/></mediadata></uddf>',
  ],
])("%s are written as they were read", (_, text) => {
  const document = parseUddf(text);
  expect(compact(document)).toBe(text);
  expect(parseUddf(writeUddf(document))).toStrictEqual(document);
});

test.each(Object.entries(FOREIGN_FILES))("a document survives JSON and structuredClone: %s", (_, text) => {
  const document = parseUddf(text);
  expect(JSON.parse(JSON.stringify(document))).toStrictEqual(document);
  expect(writeUddf(structuredClone(document))).toBe(writeUddf(document));
});

test("a number that is set takes the place of the text that stood there", () => {
  const document = parseUddf(
    '<uddf><gasdefinitions><mix><he a="b">0,35</he><o2>?</o2></mix></gasdefinitions></uddf>',
  );
  const mix = [{ ...document.gasdefinitions.mix[0], o2: 0.21, he: 0.4, name: "Tx" }];
  expect(compact({ gasdefinitions: { mix } })).toContain(
    '<mix><name>Tx</name><he a="b">0.4</he><o2>0.21</o2></mix>',
  );
});

test("characters that XML cannot hold do not make the text malformed", () => {
  const text = writeUddf({ generator: { name: "a\0b\uD800?>]]>\r" } });
  expect(parseUddf(text).generator.name).toBe("a\uFFFDb\uFFFD?>]]>\r");
});

test("a misspelt property or a NaN is refused, not dropped", () => {
  expect(() => writeUddf({ generator: { nmae: "A" } })).toThrow('UDDF has no "nmae"');
  expect(() => writeUddf({ gasdefinitions: { mix: [{ o2: Number.NaN }] } })).toThrow(
    "<o2>: expected a finite number",
  );
});

test("damaged text gives a document or a DiveError", () => {
  const dive = {
    ...PLAIN_DIVE,
    tags: ["a"],
    otherRecordings: [{ samples: [{ time: 1, gas: 0, extra: { a: 1 } }], events: [], fields: {} }],
  };
  const sound = fc.constantFrom(writeUddf(fromDives([dive])), FOREIGN_FILES.shearwater);
  const scrap = fc.oneof(
    fc.constantFrom("", "", "1", "<", ">", "&", '"', "]", "null", "<!--", "<![CDATA[", "<?", "</dive>"),
    fc.string(),
  );
  const property = fc.property(
    sound,
    fc.array(fc.tuple(fc.nat(), fc.nat(12), scrap), { minLength: 1, maxLength: 2 }),
    (original, cuts) => {
      const text = cuts.reduce(
        (all, [at, length, put]) =>
          all.slice(0, at % all.length) + put + all.slice((at % all.length) + length),
        original,
      );
      let document;
      try {
        document = parseUddf(text);
      } catch (error) {
        expect(isDiveError(error), String(error)).toBe(true);
        return;
      }
      toDives(document, { onWarning() {}, onCorrection() {} });
      validateUddf(document);
      expect(parseUddf(writeUddf(document))).toEqual(document);
    },
  );
  fc.assert(property, { numRuns: 1000 });
}, 60_000);

test("a file cut off anywhere is an error, never a shorter logbook", () => {
  const text = fileOf({
    dives: "<dive><samples><waypoint><depth>1</depth></waypoint></samples></dive><dive/>",
  });
  for (let length = 0; length < text.length; length++) {
    expect(() => parseUddf(text.slice(0, length))).toThrow(
      expect.objectContaining({ code: "format", line: 1, column: length + 1 }),
    );
  }
});
