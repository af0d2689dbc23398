import { describe, expect, test } from "vitest";
import { contingencyPlans, longestBottomTime, minimumGas, ndlTable, planDive } from "../index.js";

const TWINS = { o2: 0.21, he: 0.35, volume: 24, pressure: 220, reserve: "1/3" };
const PLAN = { tanks: [TWINS, { o2: 0.5 }, { o2: 1 }], segments: [{ depth: 45, time: 1500 }] };
const lasting = (plan, time) => ({ ...plan, segments: [{ ...plan.segments[0], time }] });

describe("contingencies", () => {
  test("are deeper, longer, both, and each deco gas lost, and all take longer", () => {
    const variants = contingencyPlans(PLAN);
    expect(
      variants.map(({ kind, tank, schedule }) => [kind, tank, schedule.maxDepth, schedule.bottomTime]),
    ).toEqual([
      ["deeper", undefined, 48, 1500],
      ["longer", undefined, 45, 1800],
      ["deeper-and-longer", undefined, 48, 1800],
      ["lost-gas", 1, 45, 1500],
      ["lost-gas", 2, 45, 1500],
    ]);
    for (const { schedule } of variants) expect(schedule.runtime).toBeGreaterThan(planDive(PLAN).runtime);
    expect(variants[3].schedule.tanks[1].used).toBe(0);
  });

  test("that cannot be dived say why", () => {
    const lost = contingencyPlans({ ...PLAN, tanks: [{ ...TWINS, volume: 18 }, { o2: 0.5 }] }).at(-1);
    expect(lost.schedule).toBeUndefined();
    expect(lost.error).toMatchObject({ field: "tanks[0]", message: expect.stringContaining("runs out") });
  });

  test("of a rebreather dive include the bailout", () => {
    const plan = {
      tanks: [{ o2: 0.21 }, { o2: 0.32 }],
      segments: [{ depth: 30, time: 2400, setpoint: 1.3 }],
    };
    expect(contingencyPlans(plan).at(-1)).toMatchObject({ kind: "bailout", schedule: { needsDeco: true } });
  });

  test("move later run times with a longer bottom time", () => {
    const segments = [
      { depth: 30, time: 600 },
      { depth: 15, time: 1200 },
    ];
    expect(contingencyPlans({ ...PLAN, segments, timing: "runtime" })[1].schedule.bottomTime).toBe(1500);
  });
});

describe("the longest bottom time", () => {
  test("fits a run time, which a minute more would not", () => {
    const { time, schedule } = longestBottomTime(PLAN, { runtime: 2400 });
    expect(schedule.runtime).toBeLessThanOrEqual(2400);
    expect(planDive(lasting(PLAN, time + 60)).runtime).toBeGreaterThan(2400);
  });

  test("keeps the reserve, which a minute more would not", () => {
    const { time, schedule } = longestBottomTime(lasting(PLAN, 9000));
    expect(schedule.warnings).toEqual([]);
    expect(planDive(lasting(PLAN, time + 60)).warnings.map(({ code }) => code)).toEqual(["reserve"]);
  });

  test("is refused where nothing fits, or nothing limits it", () => {
    expect(() => longestBottomTime(PLAN, { runtime: 120 })).toThrow(/^limits.runtime: the shortest dive/);
    expect(() => longestBottomTime({ ...PLAN, tanks: [{ o2: 0.21 }] })).toThrow(/give a run time/);
  });
});

describe("minimum gas", () => {
  const plan = { tanks: [{ o2: 0.32, volume: 24, pressure: 200 }], segments: [{ depth: 30, time: 600 }] };

  test("brings two stressed divers through a minute's problem and up", () => {
    const [{ needed, pressure, available }] = minimumGas(plan);
    // 80 L/min for 1 min at 4.03 bar, and for 3:20 at a mean of 2.52 bar.
    expect(needed).toBeCloseTo(80 * (4.029 + 2.521 * (10 / 3)), 0);
    expect(pressure).toBeCloseTo(41, 0);
    expect(available).toBeGreaterThan(needed);
  });

  test("counts a travel gas that is lost only later", () => {
    const segments = [
      { depth: 15, time: 60, tank: 1 },
      { depth: 45, time: 600, tank: 0 },
    ];
    const tanks = [TWINS, { o2: 0.5, lost: true }];
    expect(minimumGas({ tanks, segments }).map(({ tank }) => tank)).toEqual([1, 0]);
  });

  test("of a multilevel dive is set where it is tightest, and ends at the next gas", () => {
    const segments = [
      { depth: 45, time: 1200 },
      { depth: 24, time: 200 },
    ];
    const [withDecoGas] = minimumGas({ ...PLAN, segments });
    expect(withDecoGas.level).toBe(0);
    expect(withDecoGas.needed).toBeLessThan(minimumGas({ tanks: [TWINS], segments })[0].needed / 2);
  });
});

describe("a no-stop table", () => {
  test("gives times that the planner dives without a stop, unlike half as much again", () => {
    for (const { depth, time } of ndlTable({ gfHigh: 0.85, depths: [18, 24, 30, 39] })) {
      const needsDeco = (seconds) =>
        planDive({ gfHigh: 0.85, tanks: [{ o2: 0.21 }], segments: [{ depth, time: seconds }] }).needsDeco;
      expect([needsDeco(time), needsDeco(1.5 * time)]).toEqual([false, true]);
    }
  });

  test("says where oxygen sets the limit, or nothing does", () => {
    const rows = ndlTable({ gas: { o2: 0.36, he: 0 }, depths: [3, 10, 24, 33] });
    expect(rows.map(({ limit }) => limit)).toEqual(["none", "cns", "ceiling", "ppo2"]);
    expect([rows[0].time, rows[3].time]).toEqual([undefined, 0]);
  });

  test("is shorter after a dive and at altitude", () => {
    const time = (options) => ndlTable({ ...options, depths: [18] })[0].time;
    expect(time({ previous: { plan: PLAN, surfaceInterval: 1800 } })).toBeLessThan(time({}));
    expect(time({ altitude: 2000 })).toBeLessThan(time({}));
  });
});
