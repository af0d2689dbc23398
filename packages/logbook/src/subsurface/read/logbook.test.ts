import { expect, test } from "vitest";
import { readSubsurface } from "./logbook.js";

const read = (inside, attributes = "") =>
  readSubsurface(`<dives><dive date='2014-4-1' time='6:00:00' ${attributes}>${inside}</dive></dives>`);
const diveOf = (...parts) => read(...parts).dives[0];
const samplesOf = (...attributes) =>
  diveOf(attributes.map((text, minute) => `<sample time='${minute}:00 min' depth='9 m' ${text}/>`).join(""))
    .samples;

test("version 1 has the profile and the site inside the dive", () => {
  expect(
    diveOf("<depth max='30.0 m'/><location>Reef</location><gps>1.5 -2.5</gps>", "duration='77:54 min'"),
  ).toMatchObject({
    start: "2014-04-01T06:00:00",
    duration: 4674,
    maxDepth: 30,
    site: { name: "Reef", latitude: 1.5, longitude: -2.5 },
  });
});

test("version 2 has the position on the location, and 0 0 is none", () => {
  expect(diveOf("<location gps='1.5 2.5'/>").site).toEqual({ latitude: 1.5, longitude: 2.5 });
  expect(diveOf("<location gps='0.000000 0.000000'/>")).not.toHaveProperty("site");
});

test("version 3 lists sites and computers once, and a trip holds only its own dives", () => {
  const { dives, warnings } = readSubsurface(`<divelog program='subsurface' version='3'>
    <settings><divecomputerid deviceid='0a' serial='123'/></settings>
    <divesites><site uuid='  1f' name='Wall'/></divesites>
    <dives><trip location='Egypt'><dive divesiteid='001F'><divecomputer model='Suunto D9' deviceid='0a'/></dive></trip>
    <dive divesiteid='99'/></dives></divelog>`);
  expect(dives[0]).toMatchObject({
    site: { name: "Wall" },
    trip: { name: "Egypt" },
    computer: { vendor: "Suunto", product: "D9", serial: "123" },
  });
  expect(dives[1]).not.toHaveProperty("trip");
  expect(warnings).toMatchObject([{ code: "missing-site" }]);
});

test("an old gas change names a mix, and may fall between samples", () => {
  const { samples } = diveOf(`<cylinder/><cylinder o2='18.4%' he='45.0%'/>
    <event time='0:30 min' name='gaschange' value='${18 + 65536 * 45}'/>
    <sample time='0:00 min' depth='0 m'/><sample time='1:00 min' depth='9 m'/>`);
  expect(samples).toEqual([
    { time: 0, depth: 0, gas: 0 },
    { time: 30, gas: 1 },
    { time: 60, depth: 9 },
  ]);
});

test("a rebreather starts on its diluent, and its two pressures go to the right tanks", () => {
  const { samples } =
    diveOf(`<cylinder o2='100%' use='oxygen'/><cylinder use='diluent'/><divecomputer dctype=' CCR '>
    <sample time='0:00 min' depth='0 m' pressure='150 bar' o2pressure='190 bar' po2='0.7 bar'/></divecomputer>`);
  expect(samples).toEqual([
    {
      time: 0,
      depth: 0,
      gas: 1,
      setpoint: 0.7,
      pressures: [
        { tank: 1, pressure: 150 },
        { tank: 0, pressure: 190 },
      ],
    },
  ]);
});

test("a sensor that is mapped to another cylinder gives its pressure to that one", () => {
  const { samples } =
    diveOf(`<cylinder/><cylinder/><divecomputer><tanksensormapping sensorid='0' cylinderindex='1'/>
    <sample time='0:00 min' depth='0 m' pressure0='200 bar'/></divecomputer>`);
  expect(samples[0].pressures).toEqual([{ tank: 1, pressure: 200 }]);
});

test("a setpoint event sets the setpoint, and at the start marks a rebreather", () => {
  const dive = diveOf(
    "<event time='0:00 min' type='20' value='1300' name='SP change'/><sample time='0:10 min' depth='1 m'/>",
  );
  expect(dive).toMatchObject({ mode: "ccr", samples: [{ setpoint: 1.3 }] });
});

test("cells and stops are whole again though only their changes are written", () => {
  expect(samplesOf("sensor1='1 bar' sensor2='1.1 bar'", "sensor2='1.2 bar'")[1].cells).toEqual([1, 1.2]);
  expect(
    samplesOf("in_deco='1' stopdepth='6 m' stoptime='2:00 min'", "stoptime='1:00 min'", "in_deco='0'").slice(
      1,
    ),
  ).toEqual([
    { time: 60, depth: 9, stopDepth: 6, stopTime: 60 },
    { time: 120, depth: 9, stopDepth: 6, stopTime: 60, stopKind: "safety" },
  ]);
});

test("capitals and decimal commas read the same", () => {
  expect(diveOf("<DEPTH MAX='30,5 M'/>").maxDepth).toBe(30.5);
});

test("feet are not taken for metres, nor an unreadable mix for air", () => {
  const { dives, warnings } = read("<depth max='100 ft'/>\n<cylinder o2='lots'/>");
  expect(dives[0]).not.toHaveProperty("maxDepth");
  expect(dives[0].gases).toEqual([]);
  expect(warnings.map(({ message }) => message.slice(0, 24))).toEqual([
    "Line 2: o2 of <cylinder>",
    "Line 1: max of <depth> h",
  ]);
});

test("a file that is cut short is refused with the line", () => {
  expect(() => readSubsurface("<dives>\n<dive date='2026-05-03'/>\n<dive>", { fileName: "a.ssrf" })).toThrow(
    /^a.ssrf:3: .*cut short/,
  );
});

test("entities are not expanded, and deep nesting is refused", () => {
  expect(() => readSubsurface("<!DOCTYPE dives [<!ENTITY a 'b'>]><dives>&a;</dives>")).toThrow(/entity/);
  expect(() => readSubsurface("<dives>".repeat(100))).toThrow(expect.objectContaining({ code: "limit" }));
});

test.each([
  () => "<cylinder/>",
  (index) =>
    `<event time='1:00' name='gaschange' o2='${10 + (index % 25) * 2}%' he='${Math.floor(index / 25) * 2}%'/>`,
  (index) => `<sample time='1:00' pressure${index}='200 bar'/>`,
])("a dive with hundreds of cylinders is refused (%#)", (element) => {
  expect(() => read(Array.from({ length: 501 }, (_, index) => element(index)).join(""))).toThrow(
    "more than 500",
  );
});
