import type { Dive, DiveEvent, Recording, Sample } from "@dive/core";
import fc from "fast-check";

const AWKWARD = [
  "",
  " ",
  "?>",
  "]]>",
  "<a>",
  "&amp;",
  '"',
  "'",
  "\\",
  "\r\n",
  "\n",
  "\t",
  "\0",
  "\x1b",
  "\uFFFF",
  "\uD800",
  "é🐙",
  "__proto__",
  "ascent",
];
const NO_PROTOTYPE = { noNullPrototype: true };

/** Any text, with the pieces that trouble XML and JSON made likely. */
export const anyText = fc
  .array(fc.oneof(fc.constantFrom(...AWKWARD), fc.string({ maxLength: 6 })), { maxLength: 3 })
  .map((pieces) => pieces.join(""));

/** Hundredths, as computers log them, with 0 and other placeholder values made likely. */
function figure(from: number, to: number, ...special: number[]): fc.Arbitrary<number> {
  const ordinary = fc.integer({ min: from * 100, max: to * 100 }).map((hundredths) => hundredths / 100);
  return fc.oneof({ arbitrary: ordinary, weight: 4 }, fc.constantFrom(0, ...special));
}

function some<Model extends Record<string, fc.Arbitrary<unknown>>, Key extends keyof Model = never>(
  model: Model,
  ...requiredKeys: Key[]
) {
  type Values = { [Name in keyof Model]: Model[Name] extends fc.Arbitrary<infer Value> ? Value : never };
  const all: fc.Arbitrary<unknown> = fc.record<Record<string, unknown>, string>(model, {
    requiredKeys: requiredKeys.map(String),
    ...NO_PROTOTYPE,
  });
  return all as fc.Arbitrary<Partial<Values> & Pick<Values, Key>>;
}

const list = <T>(item: fc.Arbitrary<T>, minLength = 1, maxLength = 3) =>
  fc.array(item, { minLength, maxLength });
const byTime = <T extends { time: number }>(items: T[]) =>
  items.toSorted((first, second) => first.time - second.time);
const time = fc.constantFrom(0, 0.5, 10, 20, 30, 600);
const index = fc.nat(3);
const mode = fc.constantFrom("oc", "ccr", "scr", "gauge", "freedive");
const use = fc.constantFrom("diluent", "oxygen", "bailout", "sidemount");
const clock = fc
  .integer({ min: 0, max: 2e9 })
  .map((seconds) => new Date(seconds * 1000).toISOString().slice(0, 19));
const pressure = figure(0, 300, 600, 0.001);

const sample: fc.Arbitrary<Sample> = some(
  {
    time,
    depth: figure(-1, 150),
    temperature: figure(-2, 35),
    pressures: list(some({ tank: index, pressure }, "tank", "pressure")),
    gas: index,
    mode,
    setpoint: figure(0, 2),
    ppO2: figure(0, 2),
    cells: list(figure(0, 2)),
    cns: figure(0, 3),
    ndl: figure(0, 6000, 59940),
    stopDepth: figure(0, 30),
    stopTime: figure(0, 600),
    stopKind: fc.constantFrom("safety", "deep"),
    tts: figure(0, 6000),
    rbt: figure(0, 6000),
    gradientFactor: figure(0, 2),
    heartRate: figure(30, 200),
    bearing: figure(0, 359),
    extra: fc.dictionary(anyText, fc.oneof(anyText, fc.integer(), fc.boolean()), {
      minKeys: 1,
      maxKeys: 3,
      ...NO_PROTOTYPE,
    }),
  },
  "time",
);

const event: fc.Arbitrary<DiveEvent> = some(
  {
    time,
    name: anyText,
    severity: fc.constantFrom("state", "info", "warning", "alarm"),
    type: fc.constantFrom("ascent", "bookmark", "deco", "gas"),
    phase: fc.constantFrom("begin", "end"),
    value: fc.integer(),
  },
  "time",
  "name",
);

const recordingParts = {
  duration: figure(0, 9000),
  maxDepth: figure(0, 150),
  avgDepth: figure(0, 80),
  mode,
  minTemperature: figure(-2, 35),
  maxTemperature: figure(-2, 35),
  airTemperature: figure(-30, 45),
  surfacePressure: figure(0, 2),
  waterDensity: figure(990, 1040),
  displayUnits: fc.constantFrom("metric", "imperial"),
  startOffset: figure(-60, 60),
  samples: list(sample, 0, 6).map(byTime),
  events: list(event, 0).map(byTime),
  fields: fc.dictionary(anyText, anyText, { maxKeys: 2, ...NO_PROTOTYPE }),
  computer: some({
    vendor: anyText,
    product: anyText,
    serial: anyText,
    firmware: anyText,
    fingerprint: fc.constantFrom("00ff", "1a2b3c4d"),
    raw: fc.uint8Array(),
    clock: some({ device: fc.nat(), host: fc.nat(), utcOffset: fc.constant(3600) }, "device", "host"),
  }),
};

const recording: fc.Arbitrary<Recording> = some(recordingParts, "samples", "events", "fields");

/** Dives with every field of the model, odd values and indices that lead nowhere included. */
export const anyDive: fc.Arbitrary<Dive> = some(
  {
    ...recordingParts,
    id: fc.oneof(anyText, fc.constantFrom("d1", "d2", "air", "owner")),
    number: figure(0, 9, 7, 12),
    start: fc.oneof(clock, fc.constant("0001-01-01T00:00:00")),
    utcOffset: fc.constantFrom(0, 3600, -12600, 420, 17, 90000),
    site: some({
      name: anyText,
      latitude: figure(-90, 90),
      longitude: figure(-180, 180),
      location: anyText,
      country: anyText,
      notes: anyText,
    }),
    trip: some({ name: anyText, start: clock, notes: anyText }),
    notes: anyText,
    buddies: list(anyText),
    divemaster: anyText,
    rating: figure(1, 5, 2.5, 4),
    visibility: figure(0, 40, 10),
    conditions: some({ visibility: index, waves: index, current: index, surge: index, chill: index }),
    tags: list(anyText),
    weights: list(some({ mass: figure(0, 12), name: anyText })),
    suit: anyText,
    gases: list(
      some({ o2: fc.constantFrom(0.21, 0.32, 0.185), he: fc.constantFrom(0, 0.35), use }, "o2", "he"),
      0,
      4,
    ),
    tanks: list(
      some({
        name: anyText,
        volume: figure(0, 24, 120),
        workPressure: pressure,
        startPressure: pressure,
        endPressure: pressure,
        gas: index,
        use,
        transmitter: anyText,
      }),
      0,
      4,
    ),
    otherRecordings: list(recording, 1, 2),
  },
  "id",
  "gases",
  "tanks",
  "samples",
  "events",
  "fields",
);

export const anyDives = fc.uniqueArray(anyDive, { selector: ({ id }) => id, maxLength: 3 });

/** A dive whose every value has a standard element. */
export const PLAIN_DIVE: Dive = {
  id: "reef1",
  number: 42,
  start: "2026-05-03T15:08:41",
  utcOffset: 7200,
  duration: 1800,
  maxDepth: 18.3,
  mode: "oc",
  site: { name: "Blue Hole", latitude: 28.572, longitude: 34.537, country: "Egypt" },
  trip: { name: "Red Sea", start: "2026-05-01T00:00:00" },
  buddies: ["Robin Example"],
  notes: "Turtle\nand a ray",
  rating: 4.5,
  weights: [{ mass: 6 }],
  suit: "5 mm",
  computer: { vendor: "Shearwater", product: "Teric", serial: "00C0FFEE" },
  gases: [
    { o2: 0.32, he: 0 },
    { o2: 0.5, he: 0 },
  ],
  tanks: [
    { name: "Steel 12", volume: 12, startPressure: 200, endPressure: 60, gas: 0 },
    { volume: 5.7, startPressure: 190, gas: 1 },
  ],
  samples: [
    { time: 0, depth: 0, gas: 0, pressures: [{ tank: 0, pressure: 200 }] },
    { time: 600, depth: 18.3, temperature: 24.5, ndl: 1200, cns: 0.04, heartRate: 88 },
    { time: 1500, depth: 6, gas: 1, stopDepth: 5, stopTime: 180, stopKind: "safety" },
    { time: 1800, depth: 0, pressures: [{ tank: 1, pressure: 150.5 }] },
  ],
  events: [{ time: 600, name: "Turtle", type: "bookmark" }],
  fields: {},
};
