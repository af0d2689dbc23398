import { expect, test } from "vitest";
import { readDl7 } from "./index.js";

function file(
  rows,
  { units = "MSWG|ThM|C|bar", vendor = "", trailer = "ZDT|1|4|20.5|20260503100300|12|" } = {},
) {
  return [
    "FSH|^~<>{}|",
    `ZRH|^~<>{}|M1|S9|${units}|L|`,
    vendor,
    "ZDH|1|4|I|Q5S|20260503100000|25|",
    "ZDP{",
    ...rows,
    "ZDP}",
    trailer,
  ].join("\r");
}
const diveOf = (...parts) => readDl7(file(...parts)).dives[0];
const times = (rows) => diveOf(rows).samples.map(({ time }) => time);

test("time is decimal minutes, rounded", () => {
  expect(times(["|0.000|0|", "|0.083|2|", "|0.167|3|"])).toEqual([0, 5, 10]);
});

test("whole numbers are seconds or minutes, whichever fits the dive's end", () => {
  expect(times(["|0|0|", "|170|2|"])).toEqual([0, 170]);
  expect(times(["|0|0|", "|3|2|"])).toEqual([0, 180]);
});

test("imperial units are converted and remembered", () => {
  expect(diveOf(["|1.0|30||||||77||3000|"], { units: "FSWG|ThFt|F|PSIA" })).toMatchObject({
    displayUnits: "imperial",
    samples: [
      { depth: expect.closeTo(9.144), temperature: 25, pressures: [{ pressure: expect.closeTo(206.84, 2) }] },
    ],
  });
});

test("an unknown unit is refused", () => {
  expect(() => diveOf(["|1.0|30|"], { units: "fathom|ThM|C|bar" })).toThrow(/depth unit is "fathom"/);
});

test("a gas is marked where it changes", () => {
  const { gases, samples } = diveOf(["|0.0|0|1.00|", "|1.0|9|1|", "|2.0|9|2.32|", "|3.0|9|1|"]);
  expect(gases).toEqual([
    { o2: 0.21, he: 0 },
    { o2: 0.32, he: 0 },
  ]);
  expect(samples.map(({ gas }) => gas)).toEqual([0, undefined, 1, 0]);
});

test("placeholders for no temperature are not readings", () => {
  const dive = diveOf(["|0.0|0||||||-17|", "|1.0|9||||||26.5|"], {
    trailer: "ZDT|1|4|9|20260503100100|0.000000|",
  });
  expect(dive.samples[0]).not.toHaveProperty("temperature");
  expect(dive.minTemperature).toBe(26.5);
});

test("an alarm that lasts is one event", () => {
  expect(diveOf(["|0.0|9|||T|", "|0.5|6|||T|", "|1.0|5|||F|"]).events).toMatchObject([
    { time: 0, type: "ascent" },
  ]);
});

test("DiverLog+ gives the site and tank, and its other gas is pointed out", () => {
  const vendor = `ZAR{\n<LOCATION>GPS=[1.5,-2.5],LOCNAME=[Reef, north]</LOCATION>
<TANK>CYLSIZE=77.4CU FT,WORKINGPRESSURE=3000PSI,FO2=32</TANK>\n}`;
  const { dives, warnings } = readDl7(file(["|0.0|0|1|"], { vendor }));
  expect(dives[0].site).toEqual({ name: "Reef, north", latitude: 1.5, longitude: -2.5 });
  expect(dives[0].tanks[0].volume).toBeCloseTo(10.74, 1);
  expect(warnings).toMatchObject([{ code: "contradiction" }]);
});

test("a dive that is cut short is kept, with a warning", () => {
  expect(readDl7(file(["|1.0|9|"], { trailer: "" }))).toMatchObject({
    dives: [{ duration: 60, maxDepth: 9 }],
    warnings: [{ code: "truncated" }],
  });
});

test("lower case and decimal commas read the same", () => {
  const text = file(["|0.5|3.25|2.32|"]);
  expect(readDl7(text.toLowerCase().replaceAll(".", ",")).dives[0].samples).toEqual(
    readDl7(text).dives[0].samples,
  );
});

test("seconds with decimals are told by the dive's end", () => {
  expect(times(["|0.0|0|", "|175.0|2|"])).toEqual([0, 175]);
});

test.each([
  [1, 60],
  [60, 60],
])("without an end, a time of %d at an interval of a minute is %d s", (written, seconds) => {
  const text = file(["|0|0|", `|${written}|9|`], { trailer: "ZDT|1|4|9||" }).replace("Q5S", "Q1M");
  expect(readDl7(text).dives[0].duration).toBe(seconds);
});

test.each(["ZDP{\r|0.0|30|\rZDP}", "ZDT|2|5|30|20260504100300|"])(
  "a dive that has lost its header does not run into the one before: %j",
  (rest) => {
    expect(() => readDl7(`${file(["|0.0|9|"])}\r${rest}`)).toThrow("Expected a ZDH line");
  },
);

test("rows outside a profile are not dropped in silence", () => {
  expect(readDl7(file(["|0.0|9|"]).replace("ZDP{", "")).warnings).toMatchObject([{ code: "skipped-row" }]);
});
