import { isDiveError } from "@dive/core";
import fc from "fast-check";
import { FitEncoder } from "fit-file-parser/encoder";
import { expect, test } from "vitest";
import { concatBytes } from "../../backend/bytes/byte-arrays.js";
import { generateDives, simulateDive } from "../../emulator/index.js";
import { expectWellFormed } from "../../testing/download.testing.js";
import { findModel, parseDive } from "../../vendors/garmin.js";
import { encodeDive } from "./emulation/encode-dive.js";
import {
  enumeration,
  position,
  text,
  timestamp,
  u8,
  u16,
  u32,
  u32z,
  writeFit,
} from "./emulation/fit-writer.js";
import { namePrefix } from "./file-names.js";

const mk2 = findModel("Descent Mk2");
const generated = generateDives(mk2, 8).reverse();

/** 2021-09-08T01:46:40 UTC. */
const START = 1_000_000_000;
const sport = (subSport) => [12, enumeration(0, 53), enumeration(1, subSport)];
const record = (time, ...fields) => [20, timestamp(START + time), u32(92, 10_000), ...fields];
const event = (time, kind, data) => [21, timestamp(START + time), enumeration(0, kind), u32(3, data)];
const gas = (slot, o2, status, mode = 0) => [
  259,
  u16(254, slot),
  u8(0, 0),
  u8(1, o2),
  enumeration(2, status),
  enumeration(3, mode),
];
const reading = (time, id, bar) => [319, timestamp(START + time), u32z(0, id), u16(1, bar * 100)];
const summary = (subject, depth) => [268, u16(0, subject), u32(3, depth * 1000)];
const parse = (...messages) => parseDive(mk2, writeFit([...messages, sport(54), record(0)]));

/** Wraps records in a 12-byte header and a CRC. */
function fitFile(records) {
  const body = concatBytes([
    [12, 0x20, 0, 0, records.length & 0xff, records.length >> 8, 0, 0, 46, 70, 73, 84],
    records,
  ]);
  const crc = FitEncoder.calculateCRC(body);
  return concatBytes([body, [crc & 0xff, crc >> 8]]);
}

test("a trimix dive gives its summary, gases, tanks, stops and alerts", () => {
  const source = simulateDive(1);
  const dive = parseDive(mk2, generated[1]);
  expect(dive).toMatchObject({
    number: 2,
    start: source.start,
    utcOffset: 7200,
    mode: "oc",
    duration: source.duration - 10,
    maxDepth: source.maxDepth,
    avgDepth: source.avgDepth,
    waterDensity: 1025,
    minTemperature: Math.round(source.minTemperature),
    gases: source.gases,
    fields: { "Deco model": "GF 40/85", "Water type": "Salt", "PPO2 warning": "1.40 bar" },
    computer: { product: "Descent Mk2/Mk2i", serial: "3389991357", firmware: "28.00" },
  });
  expect(dive.site.latitude).toBeCloseTo(source.latitude, 6);
  expect(dive.tanks).toEqual(
    source.tanks.map((tank, index) => ({
      ...tank,
      name: `Tank ${index + 1}`,
      transmitter: `${356943351 + index}`,
    })),
  );
  const index = source.samples.findIndex(({ stopDepth }) => stopDepth > 0);
  const { depth, stopDepth, stopTime, tts, cns, ppO2, rbt, heartRate } = source.samples[index];
  expect(dive.samples[index]).toMatchObject({
    time: index * 10,
    depth,
    stopDepth,
    stopTime,
    tts,
    cns,
    ppO2,
    rbt,
    heartRate,
  });
  expect(dive.samples[index]).not.toHaveProperty("ndl");
  expect(dive.samples[3].extra.verticalSpeed).toBe(-0.3);
  expect(dive.samples.flatMap((sample) => sample.gas ?? [])).toEqual([0, 1, 2]);
  expect(dive.events).toContainEqual({
    time: index * 10,
    name: "Deco required",
    severity: "info",
    type: "deco",
  });
  expect(dive.events).toContainEqual(
    expect.objectContaining({ time: 100, name: "Transmitter lost", value: 356943351 }),
  );
});

test("a rebreather dive starts on the low setpoint, and a switch to an open-circuit gas is a bailout", () => {
  const dive = parseDive(mk2, generated[2]);
  expect(dive.mode).toBe("ccr");
  expect(dive.samples.flatMap(({ setpoint }) => setpoint ?? [])).toEqual([0.7, 1.3, 0.7]);
  expect(dive.samples.filter(({ mode }) => mode)).toMatchObject([{ mode: "oc", gas: 1 }]);
  expect(dive.fields["Setpoint high switch"]).toBe("automatic at 12.0 m");
});

test("a return to the loop brings the setpoint back, and the first diluent is the starting gas", () => {
  const settings = [258, u8(23, 70), u8(26, 130)];
  const profile = [record(0), event(5, 57, 0), event(6, 56, 27), event(9, 57, 1)];
  const { samples } = parseDive(
    mk2,
    writeFit([sport(63), settings, gas(0, 50, 1), gas(1, 21, 1, 1), ...profile]),
  );
  expect(samples).toEqual([
    { time: 0, depth: 10, gas: 1, setpoint: 0.7 },
    { time: 5, gas: 0, mode: "oc" },
    { time: 9, gas: 1, mode: "ccr", setpoint: 1.3 },
  ]);
});

test("an open-circuit dive has no setpoint", () => {
  const { samples, fields } = parseDive(mk2, generated[0]);
  expect(samples.filter((sample) => "setpoint" in sample || "mode" in sample)).toEqual([]);
  expect(fields).not.toHaveProperty("Setpoint low");
});

test("an apnea session is one dive", () => {
  const descents = [record(0), summary(19, 21), record(1900), summary(19, 28), summary(18, 28)];
  const dive = parseDive(mk2, writeFit([sport(56), ...descents]));
  expect(dive).toMatchObject({ mode: "freedive", maxDepth: 28, gases: [], fields: { Descents: "2" } });
  expect(dive.samples.map(({ time }) => time)).toEqual([0, 1900]);
});

test("the UTC offset comes from the activity or the timestamp correlation, since the settings can say 0", () => {
  const settings = [2, u32(1, 0), u32(2, 0)];
  const activity = [34, timestamp(START), u32(5, START + 3600)];
  expect(parse(settings, activity)).toMatchObject({ start: "2021-09-08T02:46:40", utcOffset: 3600 });
  expect(parse(settings, [162, timestamp(START), u32(3, START)]).utcOffset).toBe(0);
  expect(parse(settings, [34, timestamp(START), u32(5, 77)])).not.toHaveProperty("utcOffset");
});

test("an offset west of Greenwich is negative, though its field is unsigned", () => {
  expect(parse([2, u32(1, 0), u32(2, 2 ** 32 - 18_000)])).toMatchObject({
    start: "2021-09-07T20:46:40",
    utcOffset: -18_000,
  });
});

test("a plain FIT file, one with a name in front and one with padding behind give the same dive", () => {
  const plain = generated[0].subarray(24);
  const content = (bytes) => ({ ...parseDive(mk2, bytes), id: undefined, computer: undefined });
  expect(content(generated[0])).toEqual(content(plain));
  expect(content(concatBytes([namePrefix("C4ND0302.FIT"), plain]))).toEqual(content(plain));
  expect(content(concatBytes([plain, [0, 0, 0]]))).toEqual(content(plain));
  expect(parseDive(mk2, plain).computer).not.toHaveProperty("fingerprint");
});

test("a big-endian file with compressed times reads like a little-endian one", () => {
  const records = [
    [0x41, 0, 1, 0, 12, 1, 1, 1, 0, 0x01, 54],
    [0x40, 0, 1, 0, 20, 3, 253, 4, 0x86, 92, 4, 0x86, 13, 1, 1],
    [0x00, 0x3b, 0x9a, 0xca, 0x00, 0, 0, 0x30, 0x39, 0xfe],
    [0x83, 0, 0, 0x30, 0x3a, 0x7f],
  ];
  expect(parseDive(mk2, fitFile(records.flat())).samples).toEqual([
    { time: 0, depth: 12.345, temperature: -2 },
    { time: 3, depth: 12.346 },
  ]);
});

test("the session's summary counts, whether it comes before or after the lap's", () => {
  expect(parse(summary(18, 30), summary(19, 12)).maxDepth).toBe(30);
  expect(parse(summary(19, 12), summary(18, 30)).maxDepth).toBe(30);
});

test("the exit is the site where the entry has no position", () => {
  expect(parse([18, position(38, -22.5, -45)]).site).toEqual({ latitude: -22.5, longitude: -45 });
});

test("disabled gases are left out, and switches still find their gas", () => {
  const dive = parse(
    gas(0, 21, 0),
    gas(1, 32, 1),
    gas(2, 50, 0),
    gas(3, 80, 2),
    event(5, 57, 3),
    event(9, 57, 2),
  );
  expect(dive.gases.map(({ o2 }) => o2)).toEqual([0.32, 0.5, 0.8]);
  expect(dive.samples.map((sample) => sample.gas)).toEqual([0, 2, 1]);
});

test("a gas without a transmitter and a transmitter without a gas are both kept", () => {
  const sensor = (id, kind) => [
    147,
    u32z(0, id),
    text(2, "AL80"),
    u8(52, kind),
    enumeration(74, 0),
    u16(75, 3000),
    u16(77, 800),
  ];
  expect(parse(gas(0, 21, 1), gas(1, 50, 1))).toMatchObject({
    gases: [{ o2: 0.21 }, { o2: 0.5 }],
    tanks: [],
  });
  expect(parse(sensor(7, 28), sensor(8, 24)).tanks).toEqual([
    {
      transmitter: "7",
      name: "AL80",
      workPressure: expect.closeTo(206.84, 2),
      volume: expect.closeTo(11.1, 1),
    },
  ]);
});

test("tank readings without a sensor message still make a tank", () => {
  const dive = parse(reading(0, 7, 200), reading(0, 9, 180), reading(30, 7, 190));
  expect(dive.tanks).toEqual([
    { transmitter: "7", startPressure: 200, endPressure: 190 },
    { transmitter: "9", startPressure: 180, endPressure: 180 },
  ]);
  expect(dive.samples[1]).toEqual({ time: 30, pressures: [{ tank: 0, pressure: 190 }] });
});

test("the device message names the product, and an unknown one is not taken for another", () => {
  const device = (maker, product) => [23, u8(0, 0), u16(2, maker), u16(4, product)];
  expect(parse([0, u16(2, 2604)], device(1, 2859)).computer.product).toBe("Descent Mk1");
  expect(parse(device(1, 4588)).computer.product).toBe("Descent G2");
  expect(parse(device(1, 9999)).computer).toMatchObject({ vendor: "Garmin", product: "Product 9999" });
  expect(parse([0, u16(1, 23), text(8, "Ocean")]).computer).toMatchObject({
    vendor: "Suunto",
    product: "Ocean",
  });
});

test.each([
  [writeFit([[12, enumeration(0, 1)], record(0)]), /not a dive: it holds a running activity/],
  [writeFit([[0, enumeration(0, 3)], sport(53)]), /not a dive: it holds no activity/],
  [new TextEncoder().encode("<?xml version='1.0'?>"), /Expected a FIT file/],
  [new Uint8Array(), /it is empty/],
  [generated[0].subarray(0, 1024), /cut short: it has 1000 of its/],
  [generated[0].with(900, generated[0][900] ^ 1), /fails its checksum/],
])("a file that is no dive, or is damaged, is an error that says so (%#)", (bytes, message) => {
  expect(() => parseDive(mk2, bytes)).toThrow(
    expect.objectContaining({ code: "format", message: expect.stringMatching(message) }),
  );
});

test("altered records under a correct checksum give a dive or a format error", () => {
  const records = encodeDive(simulateDive(2, { interval: 300 }), 3258).subarray(14, -2);
  const changes = fc.array(fc.tuple(fc.noBias(fc.nat(records.length - 1)), fc.nat(255)), { maxLength: 6 });
  const property = fc.property(changes, (pairs) => {
    const altered = records.slice();
    for (const [at, value] of pairs) altered[at] = value;
    try {
      expectWellFormed(parseDive(mk2, fitFile(altered)));
    } catch (error) {
      if (!isDiveError(error, "format")) throw error;
    }
  });
  fc.assert(property, { numRuns: 400 });
});
