import { expect, test } from "vitest";
import { ByteWriter, concatBytes } from "../../backend/index.js";
import { generateDives } from "../../emulator/index.js";
import { findModel, parseDive } from "../../vendors/ratio.js";

const APOS4 = 40_126_016;
const OLDER = 30_302_001;

/** Each record is a sample on air, 10 s after the last, until its function says otherwise. */
function diveOf(records, { product = "ATOM", firmware = APOS4, size = 64, fill = (header) => header } = {}) {
  const header = fill(new ByteWriter(54).u16le(1, records.length).u32le(7, 86_400).u32le(42, firmware));
  const blank = (index) =>
    new ByteWriter(size)
      .u32le(2, 10 * (index + 1))
      .u8(10, 21)
      .u8(47, 0x80);
  const parts = records.map((write, index) => write(blank(index)).data);
  return parseDive(findModel(product), concatBytes([header.data, ...parts]));
}

const plain = (record) => record;
const times = (depth, first, second) => (record) =>
  record.u16le(21, depth).u16le(23, first).u16le(25, second);
const transmitter = (status, pressure) => (record) => record.u8(47, status).u8(49, pressure);
const column = (dive, key) => dive.samples.map((sample) => sample[key]);
const stops = (dive) =>
  dive.samples.map(({ ndl, stopDepth, stopTime, tts }) => ({ ndl, stopDepth, stopTime, tts }));

test("APOS4 records the stop time and the time to surface apart", () => {
  expect(stops(diveOf([times(0, 0, 600), times(60, 120, 480)]))).toEqual([
    { ndl: 600 },
    { stopDepth: 6, stopTime: 120, tts: 480 },
  ]);
});

test.each([54, 64])("older firmware has only the time to surface, also in records of %i bytes", (size) => {
  expect(stops(diveOf([times(0, 600, 7), times(60, 480, 7)], { firmware: OLDER, size }))).toEqual([
    { ndl: 600 },
    { stopDepth: 6, tts: 480 },
  ]);
});

test("0x7FFF with APOS4 and 0xFFFF before it mean unlimited", () => {
  expect(stops(diveOf([times(0, 0, 0x7fff), times(30, 0x7fff, 0x7fff)]))).toEqual([{}, { stopDepth: 3 }]);
  expect(stops(diveOf([times(0, 0xffff, 0)], { firmware: OLDER, size: 54 }))).toEqual([{}]);
});

test("a 300 bar transmitter's pressure is doubled", () => {
  expect(diveOf([transmitter(0x21, 140)]).samples[0].pressures).toEqual([{ tank: 0, pressure: 280 }]);
});

test("a lost link gives one event and no pressure, and no transmitter gives neither", () => {
  const dive = diveOf([0x01, 0x41, 0x41, 0x01, 0xc1].map((status) => transmitter(status, 200)));
  expect(column(dive, "pressures").map(Boolean)).toEqual([true, false, false, true, false]);
  expect(dive.events).toEqual([
    { time: 20, name: "Transmitter link lost", severity: "warning", type: "tank" },
  ]);
});

test("transmitter order is not gas order, and a tank starts with its first pressure", () => {
  const dive = diveOf([transmitter(1, 0), transmitter(3, 200), transmitter(1, 180), transmitter(3, 150)]);
  expect(dive.tanks).toEqual([
    { startPressure: 200, endPressure: 150 },
    { startPressure: 180, endPressure: 180 },
  ]);
});

test("semi-closed mode is scr, and a bailout changes the sample's mode alone", () => {
  const inMode = (mode) => (record) => record.u8(18, mode).u16le(19, 1300);
  const dive = diveOf([inMode(1), inMode(0), inMode(0)]);
  expect(dive.mode).toBe("scr");
  expect(column(dive, "mode")).toEqual([undefined, "oc", undefined]);
  expect(column(dive, "setpoint")).toEqual([1.3, undefined, undefined]);
});

test("the UTC offset is kept, and without a valid zone the UTC instant", () => {
  const inZone = (zone, firmware) => diveOf([], { firmware, fill: (header) => header.u8(48, zone) });
  expect(inZone(48, APOS4)).toMatchObject({ start: "2008-01-02T05:45:00", utcOffset: 20_700 });
  expect(inZone(49, APOS4)).toMatchObject({ start: "2008-01-02T00:00:00", utcOffset: 0 });
  expect(inZone(48, OLDER)).toMatchObject({ start: "2008-01-02T00:00:00", utcOffset: 0 });
});

test("a surface pressure of 1.17 bar is unknown", () => {
  const under = (steps) => diveOf([], { fill: (header) => header.u16le(11, steps) });
  expect(under(11_747)).not.toHaveProperty("surfacePressure");
  expect(under(7950).surfacePressure).toBe(0.795);
});

test("salt or fresh water is known, but no density is invented", () => {
  const dive = diveOf([], { fill: (header) => header.u8(34, 1) });
  expect(dive.fields).toEqual({ "Water type": "Fresh" });
  expect(dive).not.toHaveProperty("waterDensity");
});

test("the algorithm's code depends on the model", () => {
  const record = (sample) => sample.u8(14, 1).u8(15, 85).u8(16, 40);
  expect(diveOf([record]).fields).toMatchObject({
    "Deco model": "GF 40/85",
    "Deco algorithm": "Bühlmann ZHL-16B",
  });
  expect(diveOf([record], { product: "iX3M Pro Easy" }).fields["Deco model"]).toBe("VPM");
});

test("the first position is the site, and records of other kinds are no samples", () => {
  const position = (latitude) => (record) => record.u16le(52, 1).u32le(44, -703_000_000).u32le(48, latitude);
  const dive = diveOf([position(121_000_000), plain, position(5), (record) => record.u16le(52, 9)]);
  expect(dive.site).toEqual({ latitude: 12.1, longitude: -70.3 });
  expect(column(dive, "time")).toEqual([20]);
});

test("a bearing of 0 counts only once the compass has shown itself", () => {
  const dive = diveOf([0, 90, 0xffff, 0].map((bearing) => (record) => record.u16le(50, bearing)));
  expect(column(dive, "bearing")).toEqual([undefined, 90, undefined, 0]);
});

test.each([5, 9000])("a sample with the wrong time %i s costs no other", (time) => {
  const dive = diveOf([plain, plain, (record) => record.u32le(2, time), plain, plain]);
  expect(column(dive, "time")).toEqual([10, 20, 40, 50]);
  expect(dive.fields["Damaged records"]).toBe("1");
});

test("a dive can have more than eight gases", () => {
  const dive = diveOf([21, 22, 23, 24, 25, 26, 27, 28, 29, 21].map((o2) => (record) => record.u8(10, o2)));
  expect(column(dive, "gas")).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, 0]);
});

test("the first iDive has short records and its surface pressure in mbar", () => {
  const orca = findModel("Orca");
  const dive = parseDive(orca, generateDives(orca, 2)[0]);
  expect(dive).toMatchObject({
    surfacePressure: 1.011,
    mode: "oc",
    tanks: [],
    computer: { firmware: "3.3.2.1" },
  });
  expect(dive.gases.map(({ o2 }) => o2)).toEqual([0.21, 0.5, 1]);
});
