import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  builtInPlugins,
  configurePlugins,
  defineDivePlugin,
  defineOutputPlugin,
  failure,
  success,
  toTelemetry,
} from "../index.js";
import { column, diveWith, everyMinute } from "./dives.testing.js";

const GASES = [
  { o2: 0.18, he: 0.45 },
  { o2: 0.5, he: 0 },
  { o2: 0.21, he: 0 },
];
const cells = (header, samples, rest) => column(toTelemetry(diveWith(samples, rest)), header);

test("the 24 core columns keep their order and spelling", () => {
  const sample = {
    time: 3725,
    depth: 30.48,
    stopDepth: 6.096,
    stopTime: 61,
    tts: 600,
    ppO2: 0.9899999,
    gas: 1,
    temperature: 10,
    pressures: [{ tank: 1, pressure: 100 }],
    extra: { tank1Status: "AI is off", gasSwitchNeeded: true },
  };
  const { headers, rows } = toTelemetry(
    diveWith([sample], { gases: GASES, start: "2026-05-03T23:00:00", displayUnits: "imperial" }),
  );
  expect(headers.join()).toBe(
    "Time (s),Actual Depth (ft),First Stop Depth,Time To Surface,Average PP02 (text),Fraction O2 (text),Fraction He (text)," +
      "First Stop Time,Current NDL,Current Circuit Mode,Water Temp (°F),Gas Switch Needed,External PPO2,Tank 1 pressure (psi)," +
      "Tank 2 pressure (psi),Tank 3 pressure (psi),Tank 4 pressure (psi),Seconds,Display Minutes (text),Display Seconds (text)," +
      "Max Depth (text),Actual Time (text),AM/PM Indicator (text),Gas Mixture (text)",
  );
  expect(rows[0].join()).toBe(
    "3725,-100,20,10,0.99,50,0,2,0,1,50,TRUE,FALSE,AI is off,1450.38,0,0,5,62,05,100,12:02,am,Nx50",
  );
});

test("the units option wins over the source's", () => {
  const telemetry = toTelemetry(diveWith(everyMinute({}), { displayUnits: "imperial" }), { units: "metric" });
  expect(column(telemetry, "Actual Depth (m)")).toEqual(["-10"]);
});

test("two decimals round half to even", () => {
  expect(cells("Actual Depth (m)", everyMinute({ depth: 0.125 }, { depth: 0.375 }))).toEqual([
    "-0.12",
    "-0.38",
  ]);
});

test("a dive without a profile is refused", () => {
  expect(() => toTelemetry(diveWith([{ time: 0, temperature: 20 }]))).toThrow(/no depth profile/);
});

describe("values that are logged only on change", () => {
  test("are unknown until first logged, and then carried forward", () => {
    const samples = everyMinute({}, { temperature: 20, gas: 0 }, {}, { gas: 2 });
    expect(cells("Water Temp (°C)", samples)).toEqual(["", "20", "20", "20"]);
    expect(cells("Fraction O2 (text)", samples, { gases: GASES })).toEqual(["", "18", "18", "21"]);
    expect(cells("Gas Mixture (text)", samples, { gases: GASES })).toEqual(["", "", "", "Air"]);
  });

  test("a stop ends the NDL, and an NDL ends the stop", () => {
    const samples = everyMinute({ ndl: 120 }, { stopDepth: 3, stopTime: 60 }, {}, { ndl: 600 });
    expect(cells("Current NDL", samples)).toEqual(["2", "0", "0", "10"]);
    expect(cells("First Stop Depth", samples)).toEqual(["0", "3", "3", "0"]);
  });

  test("a stop ends in silence only if the computer had been repeating it", () => {
    const lastStop = (stops) => cells("First Stop Depth", everyMinute(...stops, {}, {}, {})).at(-1);
    expect(lastStop([3, 3, 3, 3].map((stopDepth) => ({ stopDepth })))).toBe("0");
    expect(lastStop([12, 9, 6, 3].map((stopDepth) => ({ stopDepth })))).toBe("3");
  });

  test("an advised stop is no obligation, and a deep stop does not lift one", () => {
    const samples = everyMinute(
      { stopDepth: 3 },
      { stopDepth: 15, stopKind: "deep" },
      { stopDepth: 5, stopKind: "safety" },
    );
    expect(cells("First Stop Depth", samples)).toEqual(["3", "3", "0"]);
  });

  test("a tank shows its pressure or its words, whichever came last", () => {
    const reading = { pressures: [{ tank: 0, pressure: 200 }] };
    const samples = everyMinute(
      reading,
      { pressures: [{ tank: 1, pressure: 9 }] },
      { extra: { tank1Status: "No comms" } },
      {},
      reading,
      {},
    );
    expect(cells("Tank 1 pressure (bar)", samples)).toEqual([
      "200",
      "200",
      "No comms",
      "No comms",
      "200",
      "200",
    ]);
  });

  test("a gas switch between two depths gets a row at its time", () => {
    const samples = [
      { time: 0, depth: 30, gas: 0 },
      { time: 10, temperature: 9 },
      { time: 30, gas: 1 },
      { time: 60, depth: 10 },
    ];
    expect(cells("Actual Depth (m)", samples, { gases: GASES })).toEqual(["-30", "-20", "-10"]);
    expect(cells("Fraction O2 (text)", samples, { gases: GASES })).toEqual(["18", "50", "50"]);
  });
});

test("a transmitter on a fifth tank is shown", () => {
  expect(cells("Tank 1 pressure (bar)", everyMinute({ pressures: [{ tank: 5, pressure: 124 }] }))).toEqual([
    "124",
  ]);
});

test("any profile gives 49 columns and one row a second with all plugins on", () => {
  const plugins = configurePlugins(
    builtInPlugins,
    Object.fromEntries(
      ["interpolation", "technical-oc", "technical-ccr", "safety-stop"].map((id) => [
        `core.${id}`,
        { enabled: true },
      ]),
    ),
  );
  const upTo = (max) => fc.double({ min: 0, max, noNaN: true });
  const sample = fc.record(
    { time: upTo(99), depth: upTo(60), ndl: fc.nat(99), stopDepth: upTo(9), gas: fc.nat(2), ppO2: upTo(2) },
    { requiredKeys: ["time"] },
  );
  fc.assert(
    fc.property(fc.array(sample), (samples) => {
      const dive = diveWith([{ time: 0, depth: 0 }, ...samples, { time: 100, depth: 0 }], { gases: GASES });
      const { rows } = toTelemetry(dive, { plugins });
      expect(rows.map((row) => [row[0], row.length])).toEqual(
        Array.from({ length: 101 }, (_, time) => [String(time), 49]),
      );
      expect(rows.join()).not.toMatch(/NaN|undefined|Infinity/);
    }),
  );
});

describe("plugins", () => {
  const info = { id: "test.mine", name: "Mine", description: "A test.", parameters: {} };
  const changing = (transform) => defineDivePlugin({ ...info, transform }).configure();
  const adding = (columns, rows) => defineOutputPlugin({ ...info, columns: () => columns, rows }).configure();
  const dive = diveWith(everyMinute({ gas: 1 }, {}), { gases: GASES });

  test("change the dive in order, all before any columns are added", () => {
    const depths = (change) =>
      changing((it) =>
        success({ ...it, samples: it.samples.map((s) => ({ ...s, depth: change(s.depth) })) }),
      );
    const copy = adding(["Copy"], ({ samples }) => success(samples.map(({ depth }) => ({ Copy: depth }))));
    const plugins = [copy, depths((depth) => depth + 1), undefined, depths((depth) => depth * 2)];
    expect(column(toTelemetry(dive, { plugins }), "Copy")).toEqual(["22", "22"]);
  });

  test("can drop the sample of a gas switch without losing the gas", () => {
    const plugins = [changing((it) => success({ ...it, samples: it.samples.slice(1) }))];
    expect(column(toTelemetry(dive, { plugins }), "Gas Mixture (text)")).toEqual(["Nx50"]);
  });

  test("do not freeze or change the caller's dive", () => {
    const own = diveWith(
      everyMinute({ cells: [1], extra: { a: 1 }, pressures: [{ tank: 0, pressure: 1 }] }),
      { gases: [{ o2: 0.21, he: 0 }] },
    );
    toTelemetry(own);
    const [{ cells: ownCells, extra, pressures }] = own.samples;
    expect([own.gases[0], ownCells, extra, pressures[0]].some(Object.isFrozen)).toBe(false);
  });

  test.each([
    ["failed: too shallow", changing(() => failure("too shallow"))],
    ["threw: ", changing(() => JSON.parse("{"))],
    ["threw: Cannot assign", changing((it) => Object.assign(it.samples[0], { depth: 0 }))],
    ["must return { ok", changing((it) => it)],
    ["returned a promise", changing(() => Promise.reject(new Error("late")))],
    ["returned a dive that has no samples left", changing((it) => success({ ...it, samples: [] }))],
    [
      "returned a dive that has a sample, number 2, that is not later",
      changing((it) => success({ ...it, samples: it.samples.toReversed() })),
    ],
    ["returned 1 rows for 2 samples", adding(["A"], () => success([{}]))],
    ['fills the column "B" in row 2 without declaring it', adding(["A"], () => success([{}, { B: 1 }]))],
    ['declares the column "A", which plugin test.mine has', adding(["A", "A"], () => success([{}, {}]))],
    ['declares the column "Seconds", which the core table has', adding(["Seconds"], () => success([{}, {}]))],
    ['puts NaN into "A"', adding(["A"], () => success([{ A: Number.NaN }, {}]))],
  ])("are named in the error: %s", (fault, plugin) => {
    expect(() => toTelemetry(dive, { plugins: [plugin] })).toThrow(
      expect.objectContaining({
        code: "plugin",
        message: expect.stringContaining(`Plugin test.mine ${fault}`),
      }),
    );
  });
});
