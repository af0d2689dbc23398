import fc from "fast-check";
import { expect, test } from "vitest";
import { gasUsed, planDive, replayDive, scheduleToDive } from "../index.js";
import { PLAIN_RATES, plainPlan, plainReplay } from "./plain-planner.testing.js";

const DECO_GASES = [
  { o2: 0.35, he: 0.25, switchDepth: 36 },
  { o2: 0.5, he: 0, switchDepth: 21 },
  { o2: 1, he: 0, switchDepth: 6 },
];

const squareDives = fc
  .record({
    gfLow: fc.integer({ min: 15, max: 100 }),
    gfHigh: fc.integer({ min: 70, max: 100 }),
    lastStop: fc.constantFrom(3, 6),
    minStopTime: fc.constantFrom(1, 60),
    gasSwitchTime: fc.constantFrom(0, 60, 90),
    depth: fc.integer({ min: 10, max: 70 }),
    minutes: fc.integer({ min: 5, max: 35 }),
    bottom: fc.constantFrom({ o2: 0.21, he: 0 }, { o2: 0.21, he: 0.35 }, { o2: 0.18, he: 0.45 }),
    deco: fc.subarray(DECO_GASES),
    setpoint: fc.constantFrom(0, 0, 0, 1.3),
  })
  .map(({ gfLow, gfHigh, depth, minutes, bottom, deco, setpoint, ...settings }) => ({
    ...settings,
    ...PLAIN_RATES,
    gfLow: Math.min(gfLow, gfHigh) / 100,
    gfHigh: gfHigh / 100,
    tanks: [bottom, ...deco],
    segments: [{ depth, time: minutes * 60, tank: 0, setpoint }],
  }));

const anyDives = fc
  .record({
    square: squareDives,
    levels: fc.array(fc.tuple(fc.integer({ min: 1, max: 60 }), fc.integer({ min: 0, max: 900 })), {
      maxLength: 3,
    }),
    ascentRate: fc.constantFrom(3, 9, 18),
    ascentRates: fc.constantFrom([], [{ above: 6, rate: 1 }]),
    stopRounding: fc.constantFrom("length", "runtime"),
    forceAllStops: fc.boolean(),
    oxygenBreaks: fc.boolean(),
    safetyStop: fc.boolean(),
  })
  .map(({ square, levels, ...settings }) => {
    const [first] = square.segments;
    const more = levels.map(([depth, time]) => ({ ...first, depth, time, timing: "at-depth" }));
    return { ...square, ...settings, segments: [first, ...more] };
  });

const ascentTime = (plan) => {
  const { runtime, bottomTime } = planDive(plan);
  return runtime - bottomTime;
};

test("the planner gives the schedule of a plain second-by-second planner", () => {
  fc.assert(
    fc.property(squareDives, (plan) => {
      const { runtime, stops } = planDive(plan);
      const plain = plainPlan(plan);
      expect(stops.map(({ depth }) => depth)).toEqual(plain.stops.map(({ depth }) => depth));
      // The plain planner's one-second steps can tip a stop that is counted in seconds.
      const tolerance = plan.minStopTime === 1 ? 2 : 0;
      for (const [index, { time }] of stops.entries()) {
        expect(Math.abs(time - plain.stops[index].time)).toBeLessThanOrEqual(tolerance);
      }
      expect(Math.abs(runtime - plain.runtime)).toBeLessThanOrEqual(tolerance);
    }),
    { numRuns: 50 },
  );
});

test("a replay gives the plain planner's ceiling and time to surface", () => {
  const plan = {
    ...PLAIN_RATES,
    gfLow: 0.3,
    gfHigh: 0.7,
    lastStop: 3,
    minStopTime: 60,
    gasSwitchTime: 60,
    tanks: [{ o2: 0.18, he: 0.45 }, ...DECO_GASES.slice(1)],
    segments: [{ depth: 60, time: 1500 }],
  };
  const dive = scheduleToDive(planDive(plan), { sampleInterval: 180 });
  const plain = plainReplay(plan, dive.samples, true);
  const { samples } = replayDive(dive, { ...PLAIN_RATES, gfLow: 0.3, gfHigh: 0.7 });
  expect(samples.map(({ ceiling, tts }) => [ceiling, tts])).toEqual(
    plain.map(({ ceiling, tts }) => [expect.closeTo(ceiling, 1), tts]),
  );
});

test("a schedule replayed never breaks its own ceiling, and ends in its own state", () => {
  fc.assert(
    fc.property(anyDives, fc.constantFrom(undefined, 10), (plan, sampleInterval) => {
      const schedule = planDive(plan);
      const { gfLow, gfHigh } = plan;
      const replay = replayDive(scheduleToDive(schedule, { sampleInterval }), { gfLow, gfHigh, tts: false });
      expect(replay.maxViolation).toBeLessThan(1e-5);
      expect(replay.state.n2).toEqual(schedule.state.n2.map((bar) => expect.closeTo(bar, 5)));
      expect([replay.cns, replay.otu]).toEqual([
        expect.closeTo(schedule.cns, 4),
        expect.closeTo(schedule.otu, 3),
      ]);
    }),
  );
});

test.each([
  ["a longer dive", (plan, [level]) => ({ ...plan, segments: [{ ...level, time: level.time + 60 }] })],
  ["a deeper dive", (plan, [level]) => ({ ...plan, segments: [{ ...level, depth: level.depth + 1 }] })],
  ["a lower gfLow", (plan) => ({ ...plan, gfLow: plan.gfLow - 0.05 })],
  [
    "a lower gfHigh",
    (plan) => ({ ...plan, gfLow: Math.min(plan.gfLow, plan.gfHigh - 0.05), gfHigh: plan.gfHigh - 0.05 }),
  ],
])("%s never needs less decompression, beyond rounding", (_, harder) => {
  fc.assert(
    fc.property(squareDives, (plan) => {
      // Rounding a deep stop up shortens the ones after it.
      const rounding = Math.max(10, plan.minStopTime);
      expect(ascentTime(harder(plan, plan.segments))).toBeGreaterThanOrEqual(ascentTime(plan) - rounding);
    }),
  );
});

test("splitting a segment changes nothing", () => {
  fc.assert(
    fc.property(
      squareDives,
      fc.constantFrom("zhl16c", "vpmb"),
      fc.integer({ min: 1, max: 80 }),
      (square, model, time) => {
        const [level] = square.segments;
        const whole = planDive({ ...square, model });
        const split = planDive({
          ...square,
          model,
          segments: [
            { ...level, time: level.time - time },
            { ...level, time },
          ],
        });
        expect([split.runtime, split.stops]).toEqual([whole.runtime, whole.stops]);
        expect([split.cns, split.tanks[0].used]).toEqual([
          expect.closeTo(whole.cns, 9),
          expect.closeTo(whole.tanks[0].used, 6),
        ]);
      },
    ),
  );
});

test("rows join up, none is empty, and gas used adds up", () => {
  fc.assert(
    fc.property(anyDives, fc.constantFrom("zhl16b", "vpmb"), (plan, model) => {
      const schedule = planDive({ ...plan, model, bottomConsumption: 18, decoConsumption: 18 });
      const used = plan.tanks.map(() => 0);
      let before = { toDepth: 0, runtime: 0 };
      for (const segment of schedule.segments) {
        expect(segment.time).toBeGreaterThan(0);
        expect(segment.fromDepth).toBe(before.toDepth);
        expect(segment.runtime).toBeCloseTo(before.runtime + segment.time, 5);
        used[segment.tank] += segment.setpoint ? 0 : gasUsed(segment, 18);
        before = segment;
      }
      expect(before).toMatchObject({ toDepth: 0, runtime: schedule.runtime });
      expect(schedule.tanks.map((tank) => tank.used)).toEqual(
        used.map((liters) => expect.closeTo(liters, 3)),
      );
      expect(JSON.parse(JSON.stringify(schedule))).toStrictEqual(structuredClone(schedule));
    }),
  );
});

test("the order of the tanks does not matter", () => {
  fc.assert(
    fc.property(anyDives, fc.infiniteStream(fc.nat()), (plan, keys) => {
      const tanks = plan.tanks
        .map((tank) => [keys.next().value, tank])
        .sort(([a], [b]) => a - b)
        .map(([, tank]) => tank);
      const segments = plan.segments.map((level) => ({ ...level, tank: tanks.indexOf(plan.tanks[0]) }));
      const rows = (schedule) => schedule.segments.map(({ tank: _, ...row }) => row);
      expect(rows(planDive({ ...plan, tanks, segments }))).toEqual(rows(planDive(plan)));
    }),
  );
});
