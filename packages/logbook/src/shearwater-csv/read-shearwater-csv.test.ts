import { expect, test } from "vitest";
import { readShearwaterCsv } from "./index.js";

const TEXT = `Dive Number,GF Minimum,GF Maximum,Imperial Units,Start Date,Max Depth,Max Time,Computer Serial Number,Deco Model,Start Surface Pressure,Product
12,30,70,False,25/03/2026 09:15:00,30.2,30,00123456,GF,1013,Petrel 3
Time (sec),Depth,First Stop Depth,Average PPO2,Fraction O2,Fraction He,First Stop Time,Current NDL,Current Circuit Mode,Water Temp,External PPO2,External O2 Sensor 3 (mV),Tank 1 pressure (PSI),Tank 2 pressure (PSI)
0,0,0,0.7,0.18,0.45,0,0,0,20,False,35,AI is off,3000
10,8.900001,0,0.7,0.18,0.45,0,99,0,19,False,35,AI is off,No comms for 90s +
20,30,6,1.3,0.18,0.45,2,0,0,15,False,65,AI is off,2900
30,6,0,0.8,0.5,0,0,0,1,18,True,199,AI is off,2900
`;
const diveOf = (text) => readShearwaterCsv(text).dives[0];
const dive = diveOf(TEXT);

test("the header gives the dive's own figures", () => {
  expect(dive).toMatchObject({
    number: 12,
    start: "2026-03-25T09:15:00",
    maxDepth: 30.2,
    minTemperature: 15,
    surfacePressure: 1.013,
    displayUnits: "metric",
    fields: { "Deco model": "GF 30/70" },
    computer: { vendor: "Shearwater", product: "Petrel 3", serial: "00123456" },
  });
});

test("tank pressure is psi in a metric export too, and words are no reading", () => {
  expect(dive.samples[0].pressures).toEqual([{ tank: 1, pressure: expect.closeTo(206.84, 2) }]);
  expect(dive.samples[1].pressures).toBeUndefined();
  expect(dive.samples[1].extra).toEqual({ tank2Status: "No comms for 90s +" });
});

test("an imperial export has feet and Fahrenheit", () => {
  const { samples, displayUnits } = diveOf(TEXT.replace("70,False", "70,True"));
  expect(samples[2]).toMatchObject({
    depth: expect.closeTo(9.144),
    stopDepth: expect.closeTo(1.8288),
    temperature: expect.closeTo(-9.444),
  });
  expect(displayUnits).toBe("imperial");
});

test("the first row's NDL of 0 is not decompression, and a stop's end is marked", () => {
  expect(dive.samples.map(({ ndl }) => ndl)).toEqual([undefined, 5940, 0, 0]);
  expect(dive.samples.map(({ stopDepth }) => stopDepth)).toEqual([undefined, undefined, 6, 0]);
});

test("a bailout changes the gas and the samples' mode, not the dive's", () => {
  expect(dive).toMatchObject({ mode: "ccr", gases: [{ o2: 0.18, use: "diluent" }, { o2: 0.5 }] });
  expect(dive.samples[3]).toMatchObject({ mode: "oc", gas: 1 });
});

test("millivolts count only while cells are in use", () => {
  expect(dive.samples.map(({ extra }) => extra?.cell3Millivolts)).toEqual([35, undefined, 65, undefined]);
});

const inGerman = (text) =>
  text.replaceAll(",", ";").replaceAll(".", ",").replaceAll("False", "FALSCH").replaceAll("True", "WAHR");

test.each(
  Object.entries({
    "semicolons and decimal commas": inGerman,
    "dots between thousands": (text) => inGerman(text).replace(";3000", ";3.000").replace("1013", "1.013"),
    "commas between thousands": (text) => text.replace(",3000", ',"3,000"'),
    "quoted decimal commas": (text) => text.replace(/\d+\.\d+/g, (number) => `"${number.replace(".", ",")}"`),
    tabs: (text) => text.replaceAll(",", "\t"),
    "headings in capitals": (text) => text.replace(/^(Dive|Time).*/gm, (line) => line.toUpperCase()),
    "a title and blank rows": (text) => `sep=,\nMy dive; day 1\n\n${text.replaceAll("\n", "\n,,,\n")}`,
    "units in cells": (text) => text.replace(",3000", ",3000\u00a0psi"),
    "trailing commas": (text) => text.replaceAll("\n", ",,\n"),
    "a serial without its zeros": (text) => text.replace("00123456", "123456"),
  }),
)("a file with %s gives the same dive", (_, save) => {
  expect(readShearwaterCsv(save(TEXT))).toEqual({ dives: [dive], warnings: [] });
});

test("unquoted decimal commas are refused, since the cells have slipped", () => {
  expect(() => diveOf(TEXT.replace("30.2", "30,2"))).toThrow(/Line 2.*decimal commas/);
});

test("an unreadable number is left out with a warning, never read as 0", () => {
  const { dives, warnings } = readShearwaterCsv(TEXT.replace("20,30,6", "20,deep,6"), { fileName: "a.csv" });
  expect(dives[0].samples[2]).not.toHaveProperty("depth");
  expect(warnings[0].message).toMatch(/^a.csv:6: Depth holds "deep"/);
});

test("a row that is cut short is left out with a warning", () => {
  const { dives, warnings } = readShearwaterCsv(`${TEXT}40,1`);
  expect(dives[0].samples).toHaveLength(4);
  expect(warnings[0].code).toBe("truncated");
});

test("without its units the file is refused", () => {
  expect(() => diveOf(TEXT.replace("70,False", "70,"))).toThrow(/feet from metres/);
});

test("exports joined into one file are separate dives", () => {
  expect(readShearwaterCsv(TEXT + TEXT.replace("12,30", "13,30")).dives.map(({ number }) => number)).toEqual([
    12, 13,
  ]);
});

test("a file that is cut between two rows is noticed by its dive time", () => {
  expect(readShearwaterCsv(TEXT.replace("30.2,30,", "30.2,3000,")).warnings).toMatchObject([
    { code: "truncated" },
  ]);
});

test("a dive with hundreds of gases is refused", () => {
  const rows = Array.from(
    { length: 501 },
    (_, index) => `${40 + index},6,0,1,0.2,${index / 1000},0,0,1,18,True,0,0,0`,
  );
  expect(() => diveOf(TEXT + rows.join("\n"))).toThrow("more than 500");
});
