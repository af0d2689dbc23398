import { expect, test } from "vitest";
import { BARE_DIVE, FULL_DIVE } from "../format/dives.testing.js";
import { readJson, writeJson } from "./index.js";

const read = (dive) => readJson(JSON.stringify({ dives: [dive] }));

test("every property comes back, the raw bytes of each computer too", () => {
  const computer = { raw: Uint8Array.of(0, 127, 255), clock: { device: 5, host: 1e9, utcOffset: 0 } };
  const fields = JSON.parse('{"__proto__": "a", "constructor": "b:null"}');
  const samples = [{ time: 0.25, gradientFactor: 0.4, extra: { word: "x", number: 1, flag: false } }];
  const dives = [
    FULL_DIVE,
    {
      ...BARE_DIVE,
      computer,
      fields,
      samples,
      otherRecordings: [{ samples, events: [], fields: {}, computer }],
    },
  ];
  const text = writeJson(dives);
  expect(JSON.parse(text)).toMatchObject({ version: 1, dives: [{}, { computer: { raw: "007fff" } }] });
  expect(readJson(text)).toEqual({ dives, warnings: [] });
});

test("an empty logbook comes back empty", () => {
  expect(readJson(writeJson([])).dives).toEqual([]);
});

test("a script may leave out the id and lists, write null, and spell the start its own way", () => {
  const [dive] = read({ start: "2026-05-03 15:08+02:00", notes: null, tags: [] }).dives;
  expect(dive).toStrictEqual({
    ...BARE_DIVE,
    id: expect.stringMatching(/^d/),
    start: "2026-05-03T15:08:00",
    utcOffset: 7200,
  });
});

test.each([
  ["dives[0].maxDepth", { maxDepth: "deep" }],
  ["dives[0].start", { start: "2026-02-30T10:00:00" }],
  ["dives[0].mode", { mode: "constructor" }],
  ["dives[0].gases[0].o2", { gases: [{ o2: 32, he: 0 }] }],
  ["dives[0].gases[0].he", { gases: [{ o2: 0.6, he: 0.6 }] }],
  ["dives[0].tanks[0].gas", { tanks: [{ gas: 0 }] }],
  ["dives[0].samples[0].time", { samples: [{ depth: 1 }] }],
  ["dives[0].samples[1].time", { samples: [{ time: 5 }, { time: 4 }] }],
  [
    "dives[0].samples[0].pressures[0].tank",
    { samples: [{ time: 0, pressures: [{ tank: 0, pressure: 1 }] }] },
  ],
  ["dives[0].otherRecordings[0].samples[0].gas", { otherRecordings: [{ samples: [{ time: 0, gas: 0 }] }] }],
  ["dives[0].computer.raw", { computer: { raw: "abc" } }],
])("a fault in %s is named", (field, dive) => {
  expect(() => read(dive)).toThrow(expect.objectContaining({ code: "format", field }));
});

test("a misspelt property is not dropped in silence", () => {
  expect(read({ maxdepth: 18 }).warnings[0].message).toMatch(/dives\[0\].*"maxdepth"/);
});

test("a file of a later version is refused", () => {
  expect(() => readJson('{"version": 2, "dives": []}')).toThrow(
    expect.objectContaining({ code: "unsupported" }),
  );
});

test("NaN is refused, where JSON would turn it into null", () => {
  expect(() => writeJson([{ ...BARE_DIVE, maxDepth: Number.NaN }])).toThrow(/NaN as its maxDepth/);
});
