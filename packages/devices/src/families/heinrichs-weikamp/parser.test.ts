import { describe, expect, test } from "vitest";
import { generateDives, simulateDive } from "../../emulator/index.js";
import { findModel, parseDive } from "../../vendors/heinrichs-weikamp.js";

const TEMPERATURE = [0, 2, 1];
const STOP = [1, 2, 1];
const CELLS = [3, 9, 1];
const CNS = [5, 2, 2];
const PRESSURE = [6, 2, 1];
const CCR = { 82: [1] };
/** Air first, EAN50 for decompression, and three disabled slots. */
const SLOTS = { 28: [21, 0, 0, 1, 50, 0, 21, 3, 100, 0, 6, 0, 18, 45, 0, 0, 32, 0, 0, 0] };

/** Samples at 10 m. */
const plain = (...bytes) => [0xe8, 0x03, bytes.length, ...bytes];
const withEvent = (...bytes) => [0xe8, 0x03, 0x80 | bytes.length, ...bytes];
const floats = (...values) => [...new Uint8Array(Float32Array.from(values).buffer)];

/** Parses a generated header, changed at the offsets of `changes`, and a profile. */
function parse(product, headerSize, changes, profile) {
  const model = findModel(product);
  const header = generateDives(model, 1)[0].slice(0, headerSize);
  for (const [offset, bytes] of Object.entries(changes)) header.set(bytes, Number(offset));
  return parseDive(model, Uint8Array.from([...header, ...profile]));
}

function hwos({ product = "OSTC 2", header = {}, channels = [], samples = [plain()] }) {
  const profile = [0, 0, 0, 10, channels.length, ...channels.flat(), ...samples.flat(), 0xfd, 0xfd];
  return parse(product, 256, { ...SLOTS, ...header }, profile);
}

function classic({ header = {}, samples = [plain()] }) {
  return parse("OSTC 2N", 57, { 37: [0, 0, 0, 0, 0, 0], ...header }, [...samples.flat(), 0xfd, 0xfd]);
}

const oxygenOf = ({ gases }) => gases.map(({ o2 }) => o2);

describe("the header", () => {
  test.each(["OSTC 2N", "OSTC 3", "OSTC 2", "OSTC 4"])("a trimix dive reads back from the %s", (product) => {
    const model = findModel(product);
    const dive = parseDive(model, generateDives(model, 2)[0]);
    const { start, duration, maxDepth, avgDepth, minTemperature, surfacePressure, gases, samples } =
      simulateDive(1);
    expect(dive).toMatchObject({
      start,
      duration,
      maxDepth,
      avgDepth,
      minTemperature,
      surfacePressure,
      gases,
    });
    expect(dive.samples.map(({ depth }) => depth)).toEqual(samples.map(({ depth }) => depth));
    expect(dive.samples.flatMap(({ gas }) => gas ?? [])).toEqual([0, 1, 2]);
    expect(dive.fields).toMatchObject({ "Deco model": "GF 30/85", "Battery at end": "3.98 V" });
  });

  test("the header holds the end of the dive in every format but 0x24", () => {
    // Just after midnight, with a dive time of 40:30 and a total time of 45:59.
    const times = { 12: [26, 1, 1, 0, 10], 19: [40, 0, 30], 75: [0xc7, 0x0a] };
    expect(hwos({ header: { ...times, 8: [0x24] } }).start).toBe("2026-01-01T00:10:00");
    expect(hwos({ header: { ...times, 8: [0x23] } }).start).toBe("2025-12-31T23:25:00");
    expect(parse("OSTC", 47, { 3: [1, 1, 26, 0, 10], 10: [40, 0, 30] }, []).start).toBe(
      "2025-12-31T23:29:30",
    );
  });

  test("a date that does not exist leaves the start out and keeps the dive", () => {
    const dive = hwos({ header: { 12: [26, 2, 30] } });
    expect(dive).not.toHaveProperty("start");
    expect(dive.samples).toHaveLength(1);
  });

  test("pSCR is the mode scr", () => {
    expect(hwos({ header: { 82: [4] } }).mode).toBe("scr");
    expect(classic({ header: { 51: [6] } })).toMatchObject({
      mode: "scr",
      fields: { "Deco model": "GF 30/85" },
    });
  });

  test("depth is never compensated for salinity", () => {
    const dives = [hwos({ header: { 70: [4] } }), classic({ header: { 43: [104] } })];
    for (const dive of dives) expect(dive).toMatchObject({ waterDensity: 1040, samples: [{ depth: 10 }] });
    expect(classic({ header: { 43: [0] } })).not.toHaveProperty("waterDensity");
  });

  test("the deco model, battery and desaturation are string fields", () => {
    const header = { 26: [0xe4, 0x02], 59: [104], 77: [110, 90, 0] };
    expect(hwos({ header }).fields).toEqual({
      "Deco model": "ZH-L16",
      "Deco model info": "Saturation 110%, desaturation 90%",
      "Battery at end": "3.98 V",
      "Battery charge at end": "100%",
      "Desat time": "12:20",
    });
    expect(hwos({ header: { 79: [2] } }).fields["Deco model"]).toBe("VPM");
    expect(hwos({ header: { 59: [0xff] } }).fields).not.toHaveProperty("Battery charge at end");
  });

  test("each line of firmware is spelt its own way", () => {
    expect(hwos({ header: { 48: [3, 8] } }).computer.firmware).toBe("3.08");
    expect(hwos({ product: "OSTC 4", header: { 48: [0x91, 0x09] } }).computer.firmware).toBe("1.6.8beta");
  });
});

describe("the first sample", () => {
  test("the header's initial CNS goes on the first sample", () => {
    const { samples } = hwos({ header: { 53: [12, 0] }, channels: [CNS], samples: [plain(), plain(13, 0)] });
    expect(samples.map(({ cns }) => cns)).toEqual([0.12, 0.13]);
  });

  test("0xFF is a value like any other in the initial CNS and setpoint", () => {
    const { samples } = hwos({ header: { ...CCR, 53: [0xff, 0], 60: [0xff] } });
    expect(samples[0]).toMatchObject({ cns: 2.55, setpoint: 2.55 });
  });

  test("an initial gas of 0xFF means none", () => {
    expect(classic({ header: { 31: [0xff] } }).samples).toEqual([{ time: 10, depth: 10 }]);
    expect(() => classic({ header: { 31: [6] } })).toThrow("names gas 6; expected 1 to 5");
  });

  test("a switch in the first sample replaces the initial gas", () => {
    expect(hwos({ samples: [withEvent(0x20, 2)] }).samples[0].gas).toBe(1);
  });
});

describe("gases and tanks", () => {
  test("a disabled gas that was breathed stays in the list", () => {
    expect(oxygenOf(hwos({}))).toEqual([0.21, 0.5]);
    const dive = hwos({ samples: [plain(), withEvent(0x20, 5)] });
    expect(oxygenOf(dive)).toEqual([0.21, 0.5, 0.32]);
    expect(dive.samples[1].gas).toBe(2);
  });

  test.each([[[]], [[0xfd, 0xfd]], [[8, 0, 0, 0xfd, 0xfd]]])(
    "with the empty profile %j all five slots stay",
    (profile) => {
      const dive = parse("OSTC Nano", 256, SLOTS, profile);
      expect(oxygenOf(dive)).toEqual([0.21, 0.5, 1, 0.18, 0.32]);
      expect(dive.samples).toEqual([]);
    },
  );

  test("a dive may have any number of gases entered by hand, each listed once", () => {
    const samples = Array.from({ length: 40 }, (_, index) => withEvent(0x10, 30 + (index % 20), 0));
    expect(hwos({ samples }).gases).toHaveLength(22);
  });

  test("a bailout leaves the loop and a diluent returns to it", () => {
    const dive = hwos({ header: CCR, samples: [plain(), withEvent(0x80, 0x01, 21, 0), withEvent(0x20, 1)] });
    expect(dive.gases.map(({ use }) => use)).toEqual(["diluent", "diluent", "bailout"]);
    expect(dive.samples.slice(1)).toMatchObject([
      { gas: 2, mode: "oc" },
      { gas: 0, mode: "ccr" },
    ]);
    expect(dive.events.map(({ name }) => name)).toEqual([
      "Switched to open circuit bailout",
      "Switched to closed circuit",
    ]);
  });

  test("a classic OSTC logs setpoint and bailout after the channels", () => {
    const { samples, gases } = classic({
      header: { 37: [0x21], 51: [5] },
      samples: [withEvent(0xc0, 200, 0, 130, 50, 0)],
    });
    expect(samples[0]).toMatchObject({ temperature: 20, setpoint: 1.3, mode: "oc" });
    expect(gases[samples[0].gas]).toEqual({ o2: 0.5, he: 0, use: "bailout" });
  });

  test("hwOS 4 numbers its diluents 6 to 10", () => {
    const loop = { header: CCR, samples: [withEvent(0x20, 7)] };
    expect(hwos({ ...loop, product: "OSTC 4" }).samples[0].gas).toBe(1);
    expect(() => hwos(loop)).toThrow("names gas 7");
  });

  test("a tank pressure belongs to the gas slot in use, and 0 is no reading", () => {
    const samples = [plain(200, 0), plain(0, 0), plain(150, 0), withEvent(0x20, 5, 180, 0)];
    const dive = hwos({ channels: [PRESSURE], samples });
    expect(dive.samples[1]).not.toHaveProperty("pressures");
    expect(dive.tanks).toEqual([
      { gas: 0, startPressure: 200, endPressure: 150 },
      { gas: 2, startPressure: 180, endPressure: 180 },
    ]);
  });
});

describe("firmware quirks", () => {
  test.each([
    [39, 2000],
    [40, 200],
    [50, 200],
    [51, 2000],
  ])("only Sport 10.40 to 10.50 logs pressure in 0.1 bar: 10.%i", (minor, pressure) => {
    const dive = hwos({ header: { 48: [10, minor] }, channels: [PRESSURE], samples: [plain(0xd0, 0x07)] });
    expect(dive.samples[0].pressures).toEqual([{ tank: 0, pressure }]);
  });

  const lackingCells = (firmware) =>
    hwos({ header: { 48: firmware }, channels: [CELLS, CNS], samples: [plain(), plain(7, 0)] });

  test.each([
    [3, 3],
    [3, 8],
    [10, 57],
    [10, 63],
  ])("firmware %i.%i may leave the declared ppO2 block out", (...firmware) => {
    expect(lackingCells(firmware).samples[1]).toEqual({ time: 20, depth: 10, cns: 0.07 });
  });

  test.each([
    [3, 2],
    [3, 9],
    [10, 56],
    [10, 64],
  ])("in firmware %i.%i a missing ppO2 block is damage", (...firmware) => {
    expect(() => lackingCells(firmware)).toThrow("before all its values");
  });

  test("stop data of an OSTC 4 below 1.0.8 is ignored", () => {
    const first = (firmware) =>
      hwos({ product: "OSTC 4", header: { 48: firmware }, channels: [STOP], samples: [plain(6, 2)] })
        .samples[0];
    expect(first([0x0e, 0x08])).not.toHaveProperty("stopDepth");
    expect(first([0x10, 0x08])).toMatchObject({ stopDepth: 6, stopTime: 120 });
  });
});

describe("samples", () => {
  test("water below 0 °C has a negative temperature", () => {
    expect(hwos({ channels: [TEMPERATURE], samples: [plain(0xee, 0xff)] }).samples[0].temperature).toBe(-1.8);
  });

  test("the no-stop time, gradient factor and cells are decoded, and an unknown channel is skipped", () => {
    const channels = [STOP, [2, 1, 1], [9, 1, 1], CELLS];
    const samples = [plain(0, 25, 44, 1, 120, 9, 9, 0, 9, 9, 122, 9, 9), plain(...new Array(13).fill(0))];
    const [first, second] = hwos({ channels, samples }).samples;
    expect(first).toMatchObject({ ndl: 1500, gradientFactor: 0.44, cells: [1.2, 0, 1.22] });
    expect(second).not.toHaveProperty("cells");
  });

  test("alarms have names and severities", () => {
    const { events } = hwos({ samples: [1, 4, 5, 7, 9].map((code) => withEvent(code)) });
    expect(events).toEqual([
      { time: 10, name: "Ascent too fast", severity: "warning", type: "ascent" },
      { time: 20, name: "Low ppO2", severity: "alarm", type: "ppo2" },
      { time: 30, name: "High ppO2", severity: "alarm", type: "ppo2" },
      { time: 40, name: "Low battery", severity: "warning", type: "battery" },
      { time: 50, name: "Unknown alarm", value: 9 },
    ]);
  });

  test("a cleared compass heading is no bearing", () => {
    const { samples } = hwos({
      samples: [withEvent(0x80, 0x02, 0x0e, 0x41), withEvent(0x80, 0x02, 0x0e, 0x81)],
    });
    expect(samples.map(({ bearing }) => bearing)).toEqual([270, undefined]);
  });

  test("the site is the first position that is no placeholder", () => {
    const positions = [floats(47.77, 8.99), floats(Number.NaN, 0), floats(34.5, 28.25), floats(1, 2)];
    const { site } = hwos({ samples: positions.map((bytes) => withEvent(0x80, 0x04, ...bytes)) });
    expect(site).toEqual({ longitude: 34.5, latitude: 28.25 });
  });

  test("the scrubber's time may run below zero, and its warning begins once", () => {
    const dive = hwos({ samples: [withEvent(0x80, 0x08, 0x05, 0x20), withEvent(0x80, 0x08, 0xfe, 0x2f)] });
    expect(dive.samples.map(({ extra }) => extra.scrubberTimeLeft)).toEqual([5, -2]);
    expect(dive.events).toEqual([
      { time: 10, name: "Scrubber warning", severity: "warning", phase: "begin" },
    ]);
  });

  test("a profile that breaks off is a format error", () => {
    expect(() => parse("OSTC 2", 256, {}, [0, 0, 0, 10, 0, ...plain()])).toThrow("has no end marker");
  });
});
