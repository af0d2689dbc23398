import Papa from "papaparse";
import { expect, test } from "vitest";
import { BARE_DIVE, FULL_DIVE } from "../format/dives.testing.js";
import { writeCsv } from "./index.js";

const rowsOf = (dives, options) =>
  Papa.parse(writeCsv(dives, options), { header: true, skipEmptyLines: true }).data;

test("a dive is one row, in the units that the headers name", () => {
  expect(rowsOf([FULL_DIVE])).toMatchObject([
    {
      Date: "2026-05-03",
      "Max depth (m)": "42.5",
      "Water temperature (°C)": "-1.5",
      Gases: "Tx18/45, EAN50",
      Notes: FULL_DIVE.notes,
    },
  ]);
  expect(rowsOf([FULL_DIVE], { units: "imperial" })).toMatchObject([
    {
      "Max depth (ft)": "139.44",
      "Air temperature (°F)": "32",
      "Start pressure (psi)": "2900.75",
      "Weight (lb)": "5.51",
    },
  ]);
});

test("what is unknown is empty, not 0", () => {
  expect(Object.values(rowsOf([BARE_DIVE])[0]).filter(Boolean)).toEqual(["bare"]);
});

test.each(["=1+1", "+cmd|x", "-2+3", "@SUM(A1)", " =1", "\t=1"])(
  "the text %j does not become a formula",
  (text) => {
    const [row] = rowsOf([{ ...BARE_DIVE, notes: text, site: { name: text }, buddies: [text] }]);
    expect([row.Notes, row.Site, row.Buddies]).toEqual(Array(3).fill(`'${text}`));
  },
);

test("a semicolon cannot start a cell in locales that split there", () => {
  expect(writeCsv([{ ...BARE_DIVE, notes: "a;=1+1" }])).toContain('"a;=1+1"');
});
