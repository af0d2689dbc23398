import { expect, test } from "vitest";
import { planDive, restoreState, saveState } from "../index.js";

// The conventions of Baker's program: 10 m to the atmosphere, every stop made, whole minutes of run time.
const BAKER = {
  model: "vpmb",
  waterDensity: 1033,
  gasSwitchTime: 0,
  stopRounding: "runtime",
  forceAllStops: true,
};
const DECO = [
  { o2: 0.5, switchDepth: 21 },
  { o2: 1, switchDepth: 6 },
];
const plan = (depth, minutes, o2, he, conservatism) => ({
  ...BAKER,
  conservatism,
  tanks: [{ o2, he }, ...(he > 0 ? DECO : [])],
  segments: [{ depth, time: minutes * 60 }],
});

// The expected run times are those of vpmb.py, Bryan Waite's port of Baker's program.
test.each([
  [24, 60, 0.32, 0, 2, 69.3],
  [30, 40, 0.21, 0, 0, 72.3],
  [45, 30, 0.21, 0.35, 2, 55.3],
  [60, 20, 0.18, 0.45, 4, 62.3],
  [75, 25, 0.18, 0.45, 1, 90.3],
  [90, 20, 0.16, 0.6, 3, 118.3],
])(
  "%d m for %d min on O2 %d, He %d at +%d is within a minute of %d",
  (depth, minutes, o2, he, conservatism, expected) => {
    expect(
      Math.abs(planDive(plan(depth, minutes, o2, he, conservatism)).runtime / 60 - expected),
    ).toBeLessThan(1.1);
  },
);

test("a second dive pays for the bubbles of the first, also through a saved state", () => {
  const first = plan(40, 25, 0.21, 0, 0);
  const state = restoreState(saveState(planDive(first).state));
  const second = planDive({ ...first, previous: { state, surfaceInterval: 3600 } });
  expect(second.runtime / 60).toBeCloseTo(76.3, 0);
  const exact = (state) => planDive({ ...first, minStopTime: 1, previous: { state, surfaceInterval: 3600 } });
  const gasOnly = exact({ ...state, nuclei: undefined });
  expect(gasOnly.runtime).toBeLessThan(exact(state).runtime);
  expect(gasOnly.warnings.map(({ code }) => code)).toContain("previous-dive");
});

test("each step of conservatism lengthens the ascent", () => {
  const runtimes = [0, 1, 2, 3, 4].map(
    (conservatism) => planDive(plan(60, 25, 0.18, 0.45, conservatism)).runtime,
  );
  expect(new Set(runtimes).size).toBe(5);
  expect(runtimes).toEqual(runtimes.toSorted((a, b) => a - b));
});

test("a short shallow dive has no stop, and an entered ascent through the ceiling gets some", () => {
  expect(planDive(plan(15, 30, 0.21, 0, 2)).stops).toEqual([]);
  const segments = [
    { depth: 45, time: 1500 },
    { depth: 6, time: 600 },
  ];
  const { stops } = planDive({ ...plan(45, 25, 0.21, 0, 2), segments });
  expect(stops[0].depth).toBeGreaterThanOrEqual(21);
});

test("surfacing beyond Bühlmann's M-value is warned of", () => {
  expect(planDive(plan(60, 30, 0.21, 0, 0)).warnings.map(({ code }) => code)).toContain("m-value");
});
