import { AIR } from "@dive/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { splitDive } from "./cut/split-dive.js";
import { EON, later, makeDive, profile, TERIC } from "./dives.testing.js";
import { mergeDives } from "./merge-dives.js";

const DAY = 86_400;
const downloaded = makeDive("download", { computer: { ...TERIC, fingerprint: "0a0b0c0d" } });
const count = (known, incoming) => mergeDives(known, incoming).dives.length;

describe("the same dive", () => {
  test("is found by its fingerprint after the diver has corrected its time", () => {
    const corrected = { ...downloaded, id: "other", start: later(7 * DAY) };
    const { dives, unchanged } = mergeDives([corrected], [downloaded]);
    expect(dives).toEqual([corrected]);
    expect(unchanged[0]).toBe(corrected);
  });

  test("is found after an export in whole feet, with fewer samples and no seconds", () => {
    const samples = profile({ interval: 30 }).map(({ time, depth }) => ({
      time: time + 10,
      depth: Math.round(depth / 0.3048) * 0.3048,
      temperature: 24,
    }));
    const exported = makeDive("export", {
      start: later(-41),
      samples,
      computer: { product: "Shearwater Teric" },
    });
    const [dive, ...others] = mergeDives([downloaded], [exported]).dives;
    expect(others).toEqual([]);
    expect(dive.otherRecordings).toBeUndefined();
    expect(dive.samples).toHaveLength(downloaded.samples.length);
    expect(dive.samples[3]).toEqual({ ...downloaded.samples[3], temperature: 24 });
    expect(mergeDives([exported], [downloaded]).dives).toMatchObject([
      {
        id: exported.id,
        computer: { fingerprint: "0a0b0c0d" },
        samples: { length: downloaded.samples.length },
      },
    ]);
  });

  test("is found where one program stored UTC and the other the local time", () => {
    const local = makeDive("local", { start: later(7200), utcOffset: 7200 });
    expect(mergeDives([makeDive("utc")], [local]).dives).toEqual([makeDive("utc")]);
  });

  test("is found whether its serial number is in hex or decimal", () => {
    const decimal = makeDive("csv", { computer: { serial: String(0x4a1b2c3d) } });
    expect(mergeDives([downloaded], [decimal]).dives).toEqual([downloaded]);
  });

  test("gives a written-down dive its profile and leaves the diver's words alone", () => {
    const words = { notes: "Turtles", site: { name: "House reef" }, number: 7 };
    const written = makeDive("paper", {
      ...words,
      start: later(-420),
      samples: [],
      maxDepth: 21,
      duration: 2520,
    });
    const incoming = {
      ...downloaded,
      notes: "Auto",
      site: { name: "GPS 1", latitude: 1, longitude: 2 },
      number: 90,
    };
    const { dives, warnings } = mergeDives([written], [incoming]);
    expect(dives).toEqual([{ ...written, samples: downloaded.samples, computer: downloaded.computer }]);
    expect(warnings.map(({ code }) => code)).toEqual(["notes-differ", "site-differs"]);
  });

  test("does not bring back a gas or pressure that the diver has corrected", () => {
    const samples = [{ time: 0, depth: 0, gas: 0 }, ...downloaded.samples.slice(1)];
    const original = { ...downloaded, samples, gases: [AIR], tanks: [{ gas: 0, startPressure: 150 }] };
    const corrected = { ...original, gases: [{ o2: 0.32, he: 0 }], tanks: [{ gas: 0, startPressure: 220 }] };
    expect(mergeDives([corrected], [original]).unchanged).toEqual([corrected]);
  });

  test("is completed by a later, whole download", () => {
    const cutShort = { ...downloaded, samples: downloaded.samples.slice(0, 200) };
    expect(mergeDives([cutShort], [downloaded]).dives).toEqual([downloaded]);
  });

  test("is found when it is short, in whole feet, and has two samples at its first second", () => {
    const samples = [{ time: 0, depth: 0.6 }, ...profile({ depth: 3, duration: 30, interval: 5 })];
    const dip = makeDive("dip", { start: later(25), samples }, { depth: 3, duration: 30 });
    const inFeet = samples.map(({ time, depth }) => ({ time, depth: Math.round(depth / 0.3048) * 0.3048 }));
    expect(count([dip], [structuredClone(dip)])).toBe(1);
    expect(count([dip], [{ ...dip, id: "export", samples: inFeet }])).toBe(1);
  });

  test("twice in one list is added once", () => {
    expect(mergeDives([], [downloaded, structuredClone(downloaded)]).added).toEqual([downloaded]);
  });
});

test("a second computer joins the dive once, with its gases and tanks renumbered", () => {
  const nitrox = { o2: 0.5, he: 0 };
  const first = { ...downloaded, gases: [AIR], tanks: [{ volume: 12, startPressure: 200 }] };
  const [, ...rest] = profile({ depth: 20.5, interval: 4 });
  const second = makeDive("second", {
    start: later(190),
    computer: EON,
    gases: [nitrox, AIR],
    tanks: [{ startPressure: 120, gas: 0 }, { startPressure: 204 }],
    samples: [{ time: 0, depth: 0, gas: 1, pressures: [{ tank: 1, pressure: 204 }] }, ...rest],
  });
  const { dives } = mergeDives([first], [second]);
  expect(dives).toMatchObject([
    { computer: TERIC, gases: [AIR, nitrox], otherRecordings: [{ computer: EON }] },
  ]);
  expect(dives[0].tanks).toEqual([first.tanks[0], { startPressure: 120, gas: 1 }]);
  expect(dives[0].otherRecordings[0].samples[0]).toMatchObject({ gas: 0, pressures: [{ tank: 0 }] });
  expect(mergeDives(dives, [second, first]).updated).toEqual([]);
  expect(mergeDives([second], dives).dives).toMatchObject([{ otherRecordings: [{ computer: TERIC }] }]);
});

test("a dive that was split still gains notes and a second computer from its source", () => {
  const parts = splitDive(downloaded, 1200);
  const noted = mergeDives(parts, [{ ...downloaded, notes: "Turtles" }]);
  expect(noted.dives).toEqual([{ ...parts[0], notes: "Turtles" }, parts[1]]);
  const [withEon] = mergeDives([downloaded], [makeDive("eon", { computer: EON })]).dives;
  expect(mergeDives(parts, [withEon]).dives).toMatchObject([
    { samples: parts[0].samples, otherRecordings: [{ computer: EON }] },
    parts[1],
  ]);
});

test("a written-down dive takes the recordings of both its computers", () => {
  const { dives } = mergeDives(
    [makeDive("paper", { samples: [] })],
    [downloaded, makeDive("eon", { computer: EON })],
  );
  expect(dives).toMatchObject([{ computer: TERIC, otherRecordings: [{ computer: EON }] }]);
});

describe("distinct dives stay apart", () => {
  test("with equal fingerprints on two computers", () => {
    const computer = { ...downloaded.computer, serial: "99" };
    expect(count([downloaded], [makeDive("buddy", { computer, start: later(DAY) })])).toBe(2);
    expect(count([downloaded], [makeDive("buddy", { computer }, { depth: 35 })])).toBe(2);
  });

  test("when a clock that was reset gives two dives one start and fingerprint", () => {
    const withRaw = (byte, depth) =>
      makeDive(`${byte}`, { computer: { ...downloaded.computer, raw: Uint8Array.of(byte) } }, { depth });
    expect(count([withRaw(1, 20)], [withRaw(2, 21)])).toBe(2);
  });

  test("when the day's second dive starts one UTC offset after a first that has none", () => {
    const second = makeDive(
      "second",
      { start: later(7200), utcOffset: 7200, computer: TERIC },
      { depth: 19 },
    );
    expect(count([makeDive("paper", { samples: [] })], [second])).toBe(2);
    expect(count([makeDive("first", { computer: EON })], [second])).toBe(2);
  });

  test("when written-down drills minutes apart have a depth but no duration", () => {
    const drill = (minute) =>
      makeDive(`${minute}`, { start: later(minute * 60), samples: [], duration: undefined });
    expect(count([drill(0)], [drill(10)])).toBe(2);
    expect(count([drill(0)], [{ ...drill(0), id: "copy" }])).toBe(1);
  });

  test("when two files use the same id", () => {
    const square = (start) => makeDive("dive1", { start }, { interval: 600 });
    const { dives } = mergeDives([square(later(0))], [square(later(DAY))]);
    expect(new Set(dives.map(({ id }) => id)).size).toBe(2);
  });

  const freedive = (index, details = {}, depth = 10) =>
    makeDive(`free ${index}`, { start: later(index * 45), ...details }, { depth, duration: 30, interval: 1 });

  test("in a run of identical freedives", () => {
    const run = Array.from({ length: 40 }, (_, index) => freedive(index));
    const [even, odd] = [0, 1].map((rest) => run.filter((_, index) => index % 2 === rest));
    expect(mergeDives(even, odd).dives).toEqual(run);
    expect(
      mergeDives(
        run,
        run.map((dive) => ({ ...dive, id: `x${dive.id}` })),
      ).dives,
    ).toEqual(run);
  });

  test("when freedives start within one logged minute", () => {
    const start = later(0);
    expect(count([], [freedive(1, { start }), freedive(2, { start })])).toBe(2);
    expect(count([freedive(1, { start })], [freedive(1, { start }), freedive(2, { start })])).toBe(2);
    expect(count([freedive(1, { start })], [freedive(2, { start }, 10.3)])).toBe(2);
    expect(count([freedive(1, { start, number: 1 })], [freedive(2, { start, number: 2 })])).toBe(2);
  });

  test("when a paper log has dates but no times", () => {
    const paper = (name) => makeDive(name, { start: "2026-05-03T00:00:00", samples: [], site: { name } });
    expect(count([paper("Reef")], [paper("Wreck")])).toBe(2);
    expect(count([paper("Reef")], [paper("Wreck"), paper("Reef")])).toBe(2);
  });

  test("when hundreds share one start, and each is still found again", () => {
    const crowd = Array.from({ length: 300 }, (_, index) =>
      makeDive(`${index}`, {}, { depth: 10 + index / 10, interval: 200 }),
    );
    expect(mergeDives(crowd, crowd.toReversed())).toMatchObject({ added: [], updated: [] });
  });
});

test("two overlapping parts of a logbook merge into the whole, and merging again changes nothing", () => {
  const plan = fc.record({
    depth: fc.integer({ min: 3, max: 40 }),
    duration: fc.constantFrom(20, 60, 600, 3000),
    pause: fc.constantFrom(5, 60, 3600),
    computer: fc.constantFrom(undefined, TERIC, EON),
    hasProfile: fc.boolean(),
    holder: fc.constantFrom("first", "second", "both"),
  });
  fc.assert(
    fc.property(fc.array(plan, { maxLength: 20 }), (plans) => {
      let time = 0;
      const all = plans.map(({ depth, duration, pause, computer, hasProfile }, index) => {
        const details = {
          start: later(time),
          ...(computer && { computer }),
          ...(!hasProfile && { samples: [] }),
        };
        time += duration + pause;
        return makeDive(`${index}`, details, { depth, duration, interval: duration / 20 });
      });
      const first = all.filter((_, index) => plans[index].holder !== "second");
      const second = all
        .filter((_, index) => plans[index].holder !== "first")
        .map((dive) => ({ ...dive, id: `x${dive.id}` }));
      const { dives } = mergeDives(first, second);
      expect(dives.map((dive) => ({ ...dive, id: dive.id.replace("x", "") }))).toEqual(all);
      expect(mergeDives(dives, second)).toMatchObject({ added: [], updated: [] });
    }),
  );
});
