import { describe, expect, test } from "vitest";
import {
  oxygenLoad,
  planDive,
  replayDive,
  replayDives,
  replayInLog,
  residualAfter,
  scheduleToDive,
  timeToSurface,
} from "../index.js";

const AIR = { o2: 0.21, he: 0 };
const SQUARE = [
  { time: 0, depth: 0 },
  { time: 100, depth: 30 },
  { time: 1500, depth: 30 },
  { time: 1700, depth: 0 },
];
const logged = (more = {}) => ({
  id: "d",
  gases: [AIR],
  tanks: [],
  events: [],
  fields: {},
  samples: SQUARE,
  ...more,
});
const marked = (...marks) => SQUARE.map((sample, index) => ({ ...sample, ...marks[index] }));
const codesOf = (dive, options = { gfLow: 1, gfHigh: 1 }) =>
  replayDive(dive, options)
    .warnings.map(({ code }) => code)
    .filter((code) => code !== "ceiling");
const sameLoad = (dive) => replayDive(dive).state.n2.map((bar) => expect.closeTo(bar, 9));

test("at the end of the bottom time, the time to surface and first stop are the plan's", () => {
  const schedule = planDive({
    tanks: [{ o2: 0.18, he: 0.45 }, { o2: 0.5 }, { o2: 1 }],
    segments: [{ depth: 60, time: 1500 }],
  });
  const sample = replayDive(scheduleToDive(schedule)).samples.find(({ time }) => time === 1500);
  const [{ depth, time }] = schedule.stops;
  expect(sample).toMatchObject({
    tts: schedule.runtime - 1500,
    stopDepth: depth,
    stopTime: time,
    ndl: 0,
    gf99: 0,
  });
  const state = { ...schedule.state, n2: sample.n2, he: sample.he };
  const gases = schedule.tanks.map(({ gas }) => gas);
  expect(timeToSurface(state, { depth: 60, gas: gases[0] }, { gases })).toBe(sample.tts);
});

test("the NDL counts down until the ceiling appears, and is absent at the surface", () => {
  const samples = [
    SQUARE[0],
    ...Array.from({ length: 1400 }, (_, second) => ({ time: 100 + second, depth: 30 })),
  ];
  const replay = replayDive(logged({ samples }), { tts: false });
  const [surface, arrival] = replay.samples;
  expect([surface.ndl, arrival.tts]).toEqual([undefined, undefined]);
  expect(replay.samples.find(({ ceiling }) => ceiling > 0).time).toBe(100 + arrival.ndl + 1);
  expect(replay.warnings.map(({ code }) => code)).toEqual(["unfinished"]);
});

test("surfacing through the ceiling is reported", () => {
  const { maxViolation, warnings } = replayDive(logged());
  expect(maxViolation).toBeGreaterThan(2);
  expect(warnings[0].message).toMatch(/^At 28:20 the diver is .* above the ceiling/);
});

test("samples without a depth, and repeated times, change nothing and each get a result", () => {
  const samples = [
    { time: 0 },
    { time: 50 },
    SQUARE[1],
    SQUARE[1],
    { time: 100 },
    ...SQUARE.slice(2),
    { time: 1700 },
  ];
  const replay = replayDive(logged({ samples }));
  expect(replay.samples.map(({ depth }) => depth)).toEqual([0, 15, 30, 30, 30, 30, 0, 0]);
  expect(replay.state.n2).toEqual(sameLoad(logged()));
});

test("a profile that starts under water is taken to have left the surface at 0:00", () => {
  expect(replayDive(logged({ samples: SQUARE.slice(1) })).state.n2).toEqual(sameLoad(logged()));
});

test("a dive without a gas is replayed on air with a warning, or on the gas given", () => {
  const ean32 = { o2: 0.32, he: 0 };
  expect(codesOf(logged({ gases: [], mode: "gauge" }))).toEqual(["assumed-gas", "gauge-mode"]);
  expect(replayDive(logged({ gases: [] })).state.n2).toEqual(sameLoad(logged()));
  expect(replayDive(logged({ gases: [] }), { gas: ean32 }).state.n2).toEqual(
    sameLoad(logged({ gases: [ean32] })),
  );
});

test("a gas that is listed but never breathed does not shorten the time to surface", () => {
  const tts = (gases) => replayDive(logged({ gases, samples: marked({ gas: 0 }) })).samples[2].tts;
  expect(tts([AIR, { o2: 1, he: 0 }, { o2: 0, he: 0 }])).toBe(tts([AIR]));
});

test("the dive's own water counts, unless it is implausible", () => {
  const ceiling = (more) => replayDive(logged(more)).maxCeiling;
  expect(ceiling({ surfacePressure: 0.8 })).toBeGreaterThan(ceiling({}));
  expect(ceiling({ surfacePressure: 0 })).toBe(ceiling({}));
  expect(codesOf(logged({ surfacePressure: 0 }))).toEqual(["implausible-water"]);
});

test("time at the surface after a dive is on air, not on the last gas", () => {
  const samples = [
    { time: 0, depth: 0 },
    { time: 30, depth: 5 },
    { time: 60, depth: 0 },
    { time: 3600, depth: 0 },
  ];
  expect(replayDive(logged({ gases: [{ o2: 1, he: 0 }], samples })).otu).toBeLessThan(2);
});

test("a stop that never clears leaves the time to surface absent", () => {
  const samples = [...SQUARE.slice(0, 2), { time: 20_000, depth: 30 }];
  const replay = replayDive(logged({ samples }), { lastStop: 9 });
  expect(replay.samples[2].tts).toBeUndefined();
  expect(replay.warnings.map(({ code }) => code)).toContain("endless-deco");
});

describe("a rebreather dive", () => {
  const ppO2s = (mode, ...marks) =>
    replayDive(logged({ mode, samples: marked(...marks) })).samples.map(({ ppO2 }) => +ppO2.toFixed(2));

  test("follows its setpoint to a bailout, marked by mode or by setpoint 0, and back", () => {
    expect(ppO2s("ccr", { setpoint: 0.7 }, { setpoint: 1.3 }, { mode: "oc", setpoint: 1.3 })).toEqual([
      0.7, 1.3, 0.85, 0.21,
    ]);
    expect(ppO2s("ccr", { setpoint: 0.7 }, { setpoint: 0 }, { setpoint: 1.2 })).toEqual([
      0.7, 0.85, 1.2, 1.01,
    ]);
    expect(ppO2s("ccr", { setpoint: 1 }, { mode: "oc" }, { mode: "ccr" })).toEqual([1, 0.85, 1, 1]);
  });

  test("trusts the cells over the setpoint, and outvotes a failed one", () => {
    expect(ppO2s("ccr", { setpoint: 0.7 }, { ppO2: 1.1 }, { cells: [1.2, 2.4, 1.22] }).slice(1, 3)).toEqual([
      1.1, 1.22,
    ]);
  });

  test("is not made of an open-circuit dive whose computer logs a setpoint", () => {
    expect(ppO2s("oc", { setpoint: 1.3 }, { ppO2: 1.3 })).toEqual([0.21, 0.85, 0.85, 0.21]);
  });

  test("starts on its diluent, and warns without any ppO2", () => {
    const gases = [
      { o2: 1, he: 0, use: "oxygen" },
      { ...AIR, use: "diluent" },
    ];
    expect(codesOf(logged({ mode: "ccr", gases }))).toEqual(["assumed-gas", "unknown-setpoint"]);
    expect(replayDive(logged({ mode: "ccr", gases })).state.n2).toEqual(sameLoad(logged()));
  });

  test("that is semi-closed loads by its measured ppO2, though that is below its gas's", () => {
    const samples = [
      { time: 0, depth: 30, ppO2: 1 },
      { time: 600, depth: 30 },
    ];
    const replay = replayDive(logged({ mode: "scr", gases: [{ o2: 0.36, he: 0 }], samples }));
    expect(replay.otu).toBeCloseTo(oxygenLoad(1, 600).otu, 9);
  });
});

test.each([
  ["unsupported", "mode", { mode: "freedive" }],
  ["unsupported", "mode", { mode: "scr" }],
  ["unsupported", "samples", { samples: [] }],
  ["unsupported", "samples", { samples: [{ time: 0, temperature: 20 }] }],
  ["invalid-input", "samples[2].time", { samples: marked({}, {}, { time: 50 }) }],
  ["invalid-input", "samples[1].depth", { samples: marked({}, { depth: Number.NaN }) }],
  ["invalid-input", "samples[1].depth", { samples: marked({}, { depth: -30 }) }],
  ["invalid-input", "samples[2].gas", { samples: marked({}, {}, { gas: 4 }) }],
  ["invalid-input", "gases[0].o2", { gases: [{ o2: 0, he: 0 }] }],
])("a dive that cannot be replayed is refused as %s, naming %s (%#)", (code, field, more) => {
  expect(() => replayDive(logged(more))).toThrow(expect.objectContaining({ name: "DiveError", code, field }));
});

test("VPM-B is refused for a replay", () => {
  expect(() => replayDive(logged(), { model: "vpmb" })).toThrow(/^model/);
});

describe("a series", () => {
  const at = (start, more) => logged({ start: `2026-05-${start}:00`, ...more });
  const [old, morning, noon] = [at("01T09:00", { samples: [] }), at("10T10:00"), at("10T12:00")];

  test("carries the load over, whatever order the dives come in", () => {
    const [second, first] = replayDives([noon, morning]);
    expect(second.surfaceInterval).toBe(7200 - 1700);
    expect(second.maxCeiling).toBeGreaterThan(first.maxCeiling);
    expect(replayInLog(noon, [noon, old, morning]).samples).toEqual(second.samples);
  });

  test("counts the interval across time zones", () => {
    const dives = [
      { ...morning, utcOffset: 0 },
      { ...noon, utcOffset: 3600 },
    ];
    expect(replayDives(dives)[1].surfaceInterval).toBe(3600 - 1700);
  });

  test("leaves what its last four days left, without the freedives", () => {
    const residual = residualAfter([old, morning, at("10T11:00", { mode: "freedive" }), noon]);
    expect(residual).toMatchObject({ dives: [morning, noon], end: "2026-05-10T12:28:20" });
    expect(residual.state).toEqual(replayDives([morning, noon])[1].state);
    expect(residual.warnings[0].code).toBe("freedive");
  });

  test("counts an earlier dive whose clock in another zone reads later", () => {
    const [east, west] = [
      { ...noon, utcOffset: 4 * 3600 },
      { ...morning, utcOffset: 0 },
    ];
    expect(replayInLog(west, [west, east]).surfaceInterval).toBe(7200 - 1700);
  });

  test("counts the interval from surfacing, however long the computer logs on", () => {
    const lingering = { ...morning, samples: [...SQUARE, { time: 9000, depth: 0 }] };
    const { state, end } = residualAfter([morning]);
    expect(residualAfter([lingering])).toMatchObject({ state, end });
    const [first, second] = replayDives([lingering, noon]);
    expect(first.samples).toHaveLength(5);
    expect(second).toEqual(replayDives([morning, noon])[1]);
  });

  test("leaves nothing to plan with where a profile is cut off under water", () => {
    const endingAt = (depth, duration) => [
      { ...morning, duration, samples: [...SQUARE.slice(0, 3), { time: 1650, depth }] },
    ];
    expect(() => residualAfter(endingAt(30))).toThrow(/ends at 30.0 m, so the gas/);
    expect(() => residualAfter(endingAt(6, 3600))).toThrow(/ends at 6.0 m/);
    expect(residualAfter(endingAt(4, 1700)).warnings.map(({ code }) => code)).toContain("unfinished");
  });

  test("says where a saved plan counts as a dive", () => {
    expect(residualAfter([morning, { ...noon, tags: ["plan"] }]).warnings).toContainEqual({
      code: "planned-dive",
      message: expect.stringContaining("12:00"),
    });
  });

  test("is refused where a recent dive has no profile, no date, or overlaps another", () => {
    expect(() => residualAfter([{ ...morning, samples: [] }, noon])).toThrow(
      /2026-05-10 10:00:00: .* no depth/,
    );
    expect(() => residualAfter([logged(), noon])).toThrow(/^dives\[0\].start/);
    expect(() => replayDives([morning, at("10T10:05")])).toThrow(/before the one before it ends/);
  });

  test("still shows one dive where an earlier one cannot be counted, and says so", () => {
    expect(replayInLog(noon, [{ ...morning, samples: [] }, noon]).warnings[0].code).toBe("previous-dives");
  });
});
