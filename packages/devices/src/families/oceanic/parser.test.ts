import { describe, expect, test } from "vitest";
import { generateDives } from "../../emulator/index.js";
import { simulateDive } from "../../emulator/simulation/simulate-dive.js";
import { checkDamagedDives } from "../../testing/damaged-dives.testing.js";
import { testRecordedValues } from "../../testing/recorded-values.testing.js";
import { findModel, models, parseDive } from "../../vendors/oceanic.js";
import recordings from "./recorded-values.json" with { type: "json" };

/** A dive from bytes by offset. Records are padded with zeros to their size. */
function bytesOf({ headerSize = 40, size = 8, header = {}, records = [], footer = {} }) {
  const data = new Uint8Array(headerSize + size * records.length + 16);
  Object.assign(data, header);
  for (const [index, record] of records.entries())
    Object.assign(data.subarray(headerSize + size * index), record);
  Object.assign(data.subarray(-16), footer);
  return data;
}

const read = (name, parts, options) => parseDive(findModel(name), bytesOf(parts), options);
const round = (value) => (value === undefined ? undefined : Math.round(value * 100) / 100 + 0);
const times = ({ samples }) => samples.map(({ time }) => time);
const feet = ({ samples }) => samples.map(({ depth }) => round(depth / 0.3048));
const fahrenheit = ({ samples }) => samples.map(({ temperature }) => round(temperature * 1.8 + 32));
const psi = ({ samples }) =>
  samples.map(
    ({ pressures }) => pressures && [pressures[0].tank, round(pressures[0].pressure / 0.0689475729)],
  );
const formatError = expect.objectContaining({ code: "format" });
const ERASED = new Array(8).fill(0xff);

describe("Atom 2", () => {
  /** 3000 psi, 70 °F, a sample every 15 s. */
  const atom2 = (records, header = {}, options = {}) =>
    read(
      "Atom 2.0",
      { headerSize: 72, header: { 23: 1, 66: 0xb8, 67: 0x0b, 71: 70, ...header }, records },
      options,
    );
  const at30Feet = { 2: 0xe0, 3: 0x01 };

  test("temperature and pressure run on from the header, and padding takes no time", () => {
    const dive = atom2([
      { ...at30Feet, 0: 0x80, 1: 20, 7: 0x08 },
      ERASED,
      {},
      { ...at30Feet, 1: 30, 7: 0x04 },
    ]);
    expect([times(dive), feet(dive), fahrenheit(dive)]).toEqual([
      [15, 30],
      [30, 30],
      [68, 69],
    ]);
    expect(psi(dive).flat()).toEqual([0, 2980, 0, 2950]);
  });

  test("a running temperature below 0 °F is negative, and a running pressure below 0 is no reading", () => {
    const falling = { ...at30Feet, 0: 0x80, 1: 60, 7: 0x0c };
    const dive = atom2([falling, falling], { 66: 100, 67: 0, 71: 4 });
    expect(fahrenheit(dive)).toEqual([1, -2]);
    expect(psi(dive)).toEqual([[0, 40], undefined]);
  });

  test("a tank switch replaces the running pressure and is no gas switch", () => {
    const dive = atom2([at30Feet, [0xaa, 2, 0, 0x03, 0xe8], { ...at30Feet, 1: 10 }]);
    expect(psi(dive).flat()).toEqual([0, 3000, 1, 1990]);
    expect(dive.tanks.map(({ gas }) => gas)).toEqual([undefined, undefined]);
    expect(dive.samples.filter((sample) => "gas" in sample)).toEqual([]);
  });

  test("a start pressure of 10,000 psi means no transmitter", () => {
    const dive = atom2([at30Feet, [0xaa, 2, 0, 0x03, 0xe8], at30Feet], { 66: 0x10, 67: 0x27 });
    expect([psi(dive), dive.tanks]).toEqual([[undefined, undefined], []]);
  });

  test("a surface pause is filled with samples at depth 0", () => {
    const dive = atom2([at30Feet, [0xbb, 0x00, 0x40], ERASED, at30Feet]);
    expect(times(dive)).toEqual([15, 30, 45, 60]);
    expect(feet(dive)).toEqual([30, 0, 0, 30]);
    expect(() => atom2([at30Feet, [0xbb, 0x00, 0x40]])).toThrow(formatError);
  });

  test("a gas slot of 0 is air, and one above 100 % is no gas", () => {
    expect(atom2([], { 68: 32, 69: 0, 70: 0xff }).gases.map(({ o2 }) => o2)).toEqual([0.32, 0.21]);
  });

  test.each([
    [0x12, "00"],
    [0x92, "12"],
    [0x83, "15"],
  ])("the hour byte %i is %s o'clock", (hour, shown) => {
    expect(atom2([], { 0: 0x41, 1: hour, 3: 0x57, 4: 0x63 }).start).toBe(`2013-06-17T${shown}:41:00`);
  });

  describe("a year before 2010", () => {
    const june2006 = { 1: 0x09, 3: 0x17, 4: 0x66 };
    const downloadedOn = (day) => ({ clock: { device: 0, host: Date.parse(day) / 1000 } });

    test("stays as it is stored, with a note, when the time of the download is unknown", () => {
      expect(atom2([], june2006)).toMatchObject({
        start: "2006-06-17T09:00:00",
        fields: { Year: "Stored as 2006; the decade may be missing" },
      });
    });

    test("gets the latest decade that does not put the dive after its download", () => {
      expect(atom2([], june2006, downloadedOn("2026-07-01")).start).toBe("2026-06-17T09:00:00");
      expect(atom2([], june2006, downloadedOn("2026-01-15")).start).toBe("2016-06-17T09:00:00");
    });
  });

  test.each([
    ["i450T", 80, 31],
    ["i470TC", 56, 23],
  ])(
    "on the %s a sample that repeats a time is dropped, and an earlier one is an error",
    (name, headerSize, at) => {
      const atSecond = (bcd) => ({ 0: 0x01, 2: bcd, 4: 0xa0 });
      const parts = { headerSize, size: 16, header: { [at]: 1 } };
      const records = [atSecond(0x15), atSecond(0x15), [0xbb, 0, 0x20], atSecond(0x30)];
      expect(times(read(name, { ...parts, records }))).toEqual([75, 90, 110]);
      expect(() => read(name, { ...parts, records: [atSecond(0x30), atSecond(0x15)] })).toThrow(formatError);
    },
  );

  test("the TX1 logs helium and gas switches", () => {
    const parts = { headerSize: 104, size: 16, header: { 62: 18, 63: 50, 72: 45 } };
    const dive = read("TX1", { ...parts, records: [[1], [1], [2]] });
    expect(dive.gases[0]).toEqual({ o2: 0.18, he: 0.45 });
    expect(dive.samples.map(({ gas }) => gas)).toEqual([0, undefined, 1]);
    expect(() => read("TX1", { ...parts, records: [[7]] })).toThrow(formatError);
  });

  test("the A300CS flags its gas count and its water type", () => {
    const dive = read("A300CS", { headerSize: 80, header: { 24: 0x80, 42: 32, 43: 50, 44: 80, 57: 0x18 } });
    expect(dive.gases.map(({ o2 }) => o2)).toEqual([0.32, 0.5]);
    expect(dive.fields["Water type"]).toBe("Fresh");
    expect(dive).not.toHaveProperty("waterDensity");
  });

  test("the OC1 logs bookmarks", () => {
    const { events } = read("OC1", { headerSize: 72, size: 16, records: [{ 4: 1 }, { 12: 0x80 }] });
    expect(events).toEqual([{ time: 4, name: "Bookmark", severity: "info", type: "bookmark" }]);
  });

  test("a DG03 freedive has no deco values", () => {
    const records = [[0, 0, 0, 0, 0xa0, 0x10, 0, 0]];
    const dive = read("DG03", { headerSize: 72, header: { 2: 0x80 }, records });
    expect(dive).toMatchObject({ mode: "freedive", gases: [] });
    expect(dive.samples.map(Object.keys).join(" ")).toBe("time,depth time,depth");
  });

  test("warming water adds no 1024 minutes to the DG03's NDL", () => {
    const dive = read("DG03", { headerSize: 72, header: { 71: 70 }, records: [{ 4: 25, 5: 0x04, 7: 0x04 }] });
    expect([fahrenheit(dive), dive.samples[0].ndl]).toEqual([[71], 25 * 60]);
  });

  test("the F11 samples up to four times a second", () => {
    const data = Uint8Array.from([...new Uint8Array(80), 0x10, 0, 0xff, 0xff, 0, 0]);
    expect(times(parseDive(findModel("Oceanic F11"), data))).toEqual([0.25, 0.5]);
  });

  test.each(["Veo 1.0", "XR-1 NX"])(
    "raw dives of the %s are parsed, though none can be downloaded",
    (name) => {
      const model = findModel(name);
      const dive = parseDive(model, generateDives(model, 1)[0]);
      expect(dive).toMatchObject({ start: "2025-05-03T09:12:00", mode: "oc" });
      expect(dive.maxDepth).toBeCloseTo(simulateDive(0, { interval: 60 }).maxDepth, 1);
      expect(dive.computer.fingerprint).toHaveLength(16);
      checkDamagedDives(model, 15);
    },
  );
});

describe("Veo 250", () => {
  test("samples have an NDL or a stop", () => {
    const { samples } = read("Veo 250", {
      records: [
        { 2: 60, 4: 0x2c, 5: 0x01 },
        { 2: 90, 4: 3, 5: 0x20 },
      ],
    });
    expect(samples[0].ndl).toBe(300 * 60);
    expect(samples[1]).toMatchObject({ stopDepth: expect.closeTo(6.096), stopTime: 180 });
    expect(samples[1]).not.toHaveProperty("ndl");
  });

  test.each([
    ["Sherwood Insight", 75],
    ["React Pro", 75],
    ["React Pro White", 75],
    ["Veo 250", 8],
  ])("the temperature is sample byte 6 on the Insight and its kin only: %s", (name, degrees) => {
    expect(fahrenheit(read(name, { records: [{ 6: 75, 7: 8 }] }))).toEqual([degrees]);
  });

  test.each([
    ["React Pro", 2006, 15],
    ["React Pro White", 2004, 15],
    ["Veo 200", 2007, 2],
    ["Veo 180", 2004, 2],
  ])("the %s reads year 4 as %i and interval code 0 as %i s", (name, year, interval) => {
    const dive = read(name, { header: { 1: 9, 2: 5, 3: 14, 5: 0x40, 7: 0x30 }, records: [{ 2: 10 }] });
    expect([dive.start, times(dive)]).toEqual([`${year}-03-09T14:05:00`, [interval]]);
  });

  test("an erased record is padding, not a sample at 255 ft", () => {
    const dive = read("Veo 250", { records: [{ 2: 30 }, ERASED, { 2: 20 }] });
    expect([times(dive), feet(dive), round(dive.maxDepth)]).toEqual([[2, 4], [30, 20], 9.14]);
  });
});

describe("VT Pro", () => {
  const inMinutes = (code, minutes) =>
    read("VT Pro", { header: { 39: code << 4 }, records: minutes.map((minute) => ({ 0: minute, 3: 30 })) });

  test("samples have an NDL or a stop, but not on the 500 AI", () => {
    const records = [
      { 3: 60, 4: 40 },
      { 3: 90, 4: 2, 5: 0x10 },
    ];
    expect(read("VT Pro", { records }).samples).toMatchObject([
      { ndl: 2400 },
      { stopDepth: expect.closeTo(3.048), stopTime: 120 },
    ]);
    expect(Object.keys(read("500 AI", { records }).samples[1])).toEqual(["time", "depth", "temperature"]);
  });

  test("samples taken by depth are spread evenly over their minute", () => {
    expect(times(inMinutes(4, [0, 0, 0, 3, 3]))).toEqual([20, 40, 60, 210, 240]);
  });

  test("surplus samples in a minute are dropped", () => {
    expect(times(inMinutes(2, [0, 0, 0, 1]))).toEqual([30, 60, 90]);
  });

  test("a minute that goes back, or is skipped at a fixed interval, is an error", () => {
    expect(() => inMinutes(4, [2, 1])).toThrow(formatError);
    expect(() => inMinutes(2, [0, 2])).toThrow(formatError);
  });

  test("no tank is reported when both pressures are 0", () => {
    expect(read("VT Pro", {}).tanks).toEqual([]);
    const { tanks } = read("VT Pro", { header: { 38: 0xdc, 39: 0x05 }, footer: { 5: 0xf4, 6: 0x01 } });
    expect(tanks).toEqual([
      { startPressure: expect.closeTo(206.84), endPressure: expect.closeTo(68.95), gas: 0 },
    ]);
  });
});

// Most of these dives are cut down to their first records and those around a stop, tank switch or pause.
describe("recorded values", () => testRecordedValues(models, recordings));
