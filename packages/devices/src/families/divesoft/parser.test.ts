import { expect, test } from "vitest";
import { concatBytes } from "../../backend/bytes/byte-arrays.js";
import { ByteWriter } from "../../backend/bytes/byte-writer.js";
import { generateDives, simulateDive } from "../../emulator/index.js";
import { downloadFrom } from "../../testing/download.testing.js";
import { findModel, parseDive } from "../../vendors/divesoft.js";
import { encodeDive, encodeHeader } from "./emulation/encode-dive.js";
import { configuration, event, record } from "./emulation/records.js";
import { FREEDOM, LIBERTY } from "./emulator.js";

const freedom = findModel("Freedom");
const reef = simulateDive(0);
const point = (time, depth = 10) =>
  record(0, time, 0)
    .bytes(4, new Uint8Array(12))
    .u16le(4, depth * 100);
const tank = (o2, slot, id, volume = 120) =>
  configuration(7).bytes(4, [o2, 0]).u16le(6, volume).u16le(8, 200).bytes(10, [slot, id]);
const parse = (...records) =>
  parseDive(
    freedom,
    concatBytes([encodeHeader(reef, FREEDOM, records.length), ...records.map(({ data }) => data)]),
  );

test("both header versions are read, and only version 2 has a UTC offset and an average depth", () => {
  const source = { ...reef, minTemperature: -1.5 };
  const [first, second] = [LIBERTY, FREEDOM].map((hardware) =>
    parseDive(freedom, encodeDive(source, hardware)),
  );
  const {
    number,
    start,
    duration,
    maxDepth,
    minTemperature,
    surfacePressure,
    avgDepth,
    latitude,
    longitude,
  } = source;
  const both = {
    number,
    start,
    duration,
    maxDepth,
    minTemperature,
    surfacePressure,
    mode: "oc",
    site: { latitude, longitude },
  };
  expect(first).toMatchObject(both);
  expect([first.utcOffset, first.avgDepth]).toEqual([undefined, undefined]);
  expect(second).toMatchObject({ ...both, utcOffset: 7200, avgDepth });
});

test("a .dlf file reads as the downloaded dive does, and names its own product", async () => {
  const liberty = findModel("Liberty");
  const [downloaded] = (await downloadFrom(liberty, { dives: 1 })).dives;
  const file = parseDive(freedom, generateDives(liberty, 1)[0]);
  expect(file.computer).toMatchObject({ product: "Liberty", serial: "7026-00000661", firmware: "2.14.0" });
  expect({ ...file, computer: { ...file.computer, fingerprint: downloaded.computer.fingerprint } }).toEqual(
    downloaded,
  );
});

test.each([LIBERTY, FREEDOM])(
  "a rebreather dive gives its tanks, cells, stops and bailout (%#)",
  (hardware) => {
    const source = simulateDive(2);
    const dive = parseDive(freedom, encodeDive(source, hardware));
    expect(dive.tanks).toMatchObject([
      { gas: 0, volume: 11 },
      { gas: 1, use: "oxygen" },
      { gas: 2, use: "diluent", startPressure: 200 },
    ]);
    expect(dive.gases.map(({ o2 }) => o2)).toEqual([0.5, 1, 0.18, 0.21]);
    expect(dive.samples.filter((sample) => "gas" in sample)).toMatchObject([
      { time: 0, gas: 2 },
      { gas: 0, mode: "oc" },
    ]);
    const { time, depth, temperature, setpoint, ppO2, cns, stopDepth, tts, cells } = source.samples[150];
    expect(stopDepth).toBeGreaterThan(0);
    expect(dive.samples[151]).toMatchObject({
      time,
      depth,
      temperature,
      setpoint,
      ppO2,
      cns,
      stopDepth,
      tts,
    });
    expect(dive.samples[151].cells).toEqual(cells.map((bar) => expect.closeTo(bar, 3)));
    expect(dive.fields).toMatchObject({
      "Deco model": "GF 40/80",
      "Bailout deco model": "GF 80/95",
      "Battery at start": "3.95 V (80%)",
    });
    expect(dive.events).toEqual(
      expect.arrayContaining([
        expect.objectContaining({ name: "Ascent too fast", severity: "warning", type: "ascent" }),
        expect.objectContaining({ name: "Gradient factors changed to 80/95 (bailout)" }),
      ]),
    );
  },
);

test("an empty record in mid-dive does not end the profile", () => {
  expect(parse(point(1), new ByteWriter(16, 0xff), point(2)).samples.map(({ time }) => time)).toEqual([1, 2]);
});

test("a small step back in time does not fail the dive, and a late gas switch still counts", () => {
  const { samples } = parse(point(10), point(9, 55), event(1, 9, 5, 50, 0), point(12));
  expect(samples).toMatchObject([{ time: 10, depth: 10, gas: 0 }, { time: 12 }]);
});

test("one record with a damaged time does not hide the rest of the dive", () => {
  expect(parse(point(1), point(9000), point(3), point(4)).samples.map(({ time }) => time)).toEqual([
    1, 3, 4, 9000,
  ]);
});

test("a tank without a transmitter is kept, and so is a transmitter without a tank", () => {
  const { tanks } = parse(tank(21, 0xff, 0), record(7, 0, 7).u8(6, 90));
  expect(tanks).toEqual([
    { gas: 0, volume: 12, workPressure: 200 },
    { startPressure: 180, endPressure: 180 },
  ]);
});

test("oxygen and diluent tanks with gas ids 0 and 1 are recognised, and absurd sizes are unknown", () => {
  const { tanks } = parse(tank(21, 0xff, 0, 12_000), tank(50, 0xff, 1), tank(100, 0, 0), tank(21, 1, 1));
  expect(tanks.map(({ use }) => use)).toEqual([undefined, undefined, "oxygen", "diluent"]);
  expect(tanks[0]).toEqual({ gas: 0 });
});

test("the same mix as diluent and as bailout is two gases", () => {
  const dive = parse(event(1, 0, 23, 21, 0), event(1, 5, 24, 21, 0, 1), event(1, 9, 24, 21, 0, 2));
  expect(dive.gases).toEqual([
    { o2: 0.21, he: 0, use: "diluent" },
    { o2: 0.21, he: 0 },
  ]);
  expect(dive.samples.map(({ gas }) => gas)).toEqual([0, 1, 0]);
});

test("an uncalibrated or missing cell gives no reading", () => {
  const voltages = record(7, 0, 3)
    .u16le(4, 5000)
    .u16le(6, 5000)
    .u16le(8, 5000)
    .u16le(10, 5000)
    .bytes(12, [0, 0, 4, 8]);
  const calibration = configuration(2).u16le(4, 2000).u16le(6, 0).u16le(8, 2000).u16le(10, 2000);
  expect(parse(voltages, calibration).samples[0].cells).toEqual([1]);
  expect(parse(voltages).samples[0]).not.toHaveProperty("cells");
});

test("an unlimited no-stop time, and water and gradient factors that are not logged, are absent", () => {
  const dive = parse(point(1).u32le(8, 1000), point(2).u32le(8, 999));
  expect(dive.samples.map(({ ndl }) => ndl)).toEqual([undefined, 999 * 60]);
  expect([dive.waterDensity, dive.fields]).toEqual([undefined, {}]);
});

test("another kind of file, or a damaged header, is an error that says so", () => {
  const [dive] = generateDives(freedom, 1);
  expect(() => parseDive(freedom, dive.with(0, 0x50))).toThrow(/expected "DivE" or "DiVE"/);
  expect(() => parseDive(freedom, dive.with(28, dive[28] ^ 1))).toThrow(/fails its checksum/);
  expect(() => parseDive(freedom, dive.subarray(0, 40))).toThrow(/has 40 bytes; expected 64/);
});
