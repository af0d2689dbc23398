import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  afterLeg,
  afterSurfaceInterval,
  ceiling,
  controllingCompartment,
  gf99,
  mValues,
  noFlyTime,
  noStopLimit,
  restoreState,
  saturatedState,
  saveState,
  surfaceGf,
} from "../index.js";

const AIR = { o2: 0.21, he: 0 };
const SEA = { waterDensity: 1030 };

/** Each leg is [depth at its end, seconds, O2, He, setpoint]. */
function dive(legs, options = {}) {
  let state = saturatedState(options);
  let position = { depth: 0, gas: AIR, setpoint: 0 };
  for (const [depth, time, o2 = 0.21, he = 0, setpoint = 0] of legs) {
    const gas = { o2, he };
    state = afterLeg(state, { fromDepth: position.depth, toDepth: depth, time, gas, setpoint }, options);
    position = { depth, gas, setpoint };
  }
  return { state, position };
}

// Figures from dipplanner's 2016 tissue model. Ceilings are at GF 30, 85 and 100, no-stop limits at 85 and 100.
describe.each([
  {
    dive: "air to 18 m",
    options: { model: "zhl16c", surfacePressure: 1.01325, waterDensity: 1030 },
    legs: [
      [18, 60, 0.21, 0],
      [18, 1140, 0.21, 0],
    ],
    n2: [
      2.090984, 1.922039, 1.700076, 1.495475, 1.316595, 1.178028, 1.067436, 0.982173, 0.918443, 0.877937,
      0.851089, 0.82991, 0.813197, 0.799861, 0.789394, 0.781185,
    ],
    ceilings: [3.886, 0, 0],
    limits: [1382, 2336],
  },
  {
    dive: "EAN32 to 30 m by ZHL-16B",
    options: { model: "zhl16b", surfacePressure: 1.01325, waterDensity: 1030 },
    legs: [
      [30, 100, 0.32, 0],
      [30, 500, 0.32, 0],
    ],
    n2: [
      2.153572, 1.818868, 1.5271, 1.316995, 1.159214, 1.048551, 0.965913, 0.905123, 0.861165, 0.833833,
      0.815964, 0.802003, 0.791066, 0.782391, 0.775612, 0.770314,
    ],
    ceilings: [4.3866, 0, 0],
    limits: [582, 1062],
  },
  {
    dive: "trimix to 60 m",
    options: { model: "zhl16c", surfacePressure: 1.01325, waterDensity: 1030 },
    legs: [
      [60, 200, 0.18, 0.45],
      [60, 1300, 0.18, 0.45],
    ],
    n2: [
      2.517492, 2.341855, 2.078147, 1.814475, 1.571988, 1.377814, 1.219348, 1.095237, 1.001435, 0.941373,
      0.90138, 0.869729, 0.84469, 0.824672, 0.808935, 0.796578,
    ],
    he: [
      3.154402, 3.140404, 3.054577, 2.848211, 2.515968, 2.132215, 1.729937, 1.354011, 1.032084, 0.807873,
      0.650635, 0.521639, 0.41662, 0.330788, 0.26214, 0.207491,
    ],
    ceilings: [32.3972, 19.937, 17.5035],
    limits: [0, 0],
  },
  {
    dive: "a switch from trimix to EAN50",
    options: { model: "zhl16b", surfacePressure: 1.01325, waterDensity: 1030 },
    legs: [
      [51, 170, 0.21, 0.35],
      [51, 1330, 0.21, 0.35],
      [21, 200, 0.21, 0.35],
      [21, 180, 0.5, 0],
    ],
    n2: [
      2.086945, 2.138636, 2.037246, 1.85492, 1.645404, 1.456378, 1.290583, 1.154361, 1.048005, 0.978455,
      0.931541, 0.894079, 0.864238, 0.840251, 0.821317, 0.8064,
    ],
    he: [
      0.557645, 0.910186, 1.206052, 1.361192, 1.374681, 1.275303, 1.105604, 0.907996, 0.716382, 0.572837,
      0.467793, 0.379124, 0.305367, 0.244084, 0.194443, 0.154536,
    ],
    ceilings: [16.6313, 9.174, 7.4862],
    limits: [0, 0],
  },
  {
    dive: "a rebreather to 63 m",
    options: { model: "zhl16c", surfacePressure: 1.01325, waterDensity: 1030 },
    legs: [
      [18, 60, 0.1, 0.5, 0.7],
      [63, 150, 0.1, 0.5, 1.3],
      [63, 1200, 0.1, 0.5, 1.3],
    ],
    n2: [
      2.569267, 2.363099, 2.075252, 1.799969, 1.553745, 1.360146, 1.20408, 1.082906, 0.991884, 0.93384,
      0.895288, 0.864832, 0.840772, 0.821557, 0.806465, 0.794622,
    ],
    he: [
      3.339972, 3.31777, 3.202421, 2.952345, 2.575865, 2.159914, 1.736839, 1.349847, 1.023421, 0.798353,
      0.641506, 0.513395, 0.409453, 0.324728, 0.257109, 0.203367,
    ],
    ceilings: [34.0077, 20.907, 18.3495],
    limits: [0, 0],
  },
  {
    dive: "a mountain lake",
    options: { model: "zhl16c", surfacePressure: 0.795, waterDensity: 1000 },
    legs: [
      [24, 80, 0.21, 0],
      [24, 400, 0.21, 0],
    ],
    n2: [
      1.764158, 1.452359, 1.199479, 1.02507, 0.897509, 0.80957, 0.744653, 0.697285, 0.663229, 0.642134,
      0.628375, 0.617643, 0.609247, 0.602593, 0.597398, 0.593341,
    ],
    ceilings: [3.5358, 0, 0],
    limits: [572, 1036],
  },
  {
    dive: "a second dive",
    options: { model: "zhl16c", surfacePressure: 1.01325, waterDensity: 1030 },
    legs: [
      [27, 90, 0.21, 0],
      [27, 1110, 0.21, 0],
      [0, 180, 0.21, 0],
      [0, 2700, 0.21, 0],
      [15, 50, 0.21, 0],
    ],
    n2: [
      0.820381, 0.822979, 0.88505, 0.96724, 1.027747, 1.046404, 1.031327, 0.995177, 0.951228, 0.914757,
      0.88662, 0.862076, 0.84119, 0.823537, 0.809054, 0.797301,
    ],
    ceilings: [0, 0, 0],
    limits: [3174, 4357],
  },
])("$dive", ({ options, legs, n2, he, ceilings, limits }) => {
  const { state, position } = dive(legs, options);

  test("leaves the reference's tissue pressures", () => {
    expect(state.n2).toEqual(n2.map((bar) => expect.closeTo(bar, 5)));
    expect(state.he).toEqual(n2.map((_, index) => expect.closeTo(he?.[index] ?? 0, 5)));
  });

  test("has the reference's ceilings and no-stop limits", () => {
    expect([0.3, 0.85, 1].map((gf) => ceiling(state, gf, options))).toEqual(
      ceilings.map((depth) => expect.closeTo(depth, 3)),
    );
    expect([0.85, 1].map((gf) => noStopLimit(state, position, gf, options))).toEqual(limits);
  });
});

test("at its ceiling the controlling compartment is at the gradient factor", () => {
  const { state } = dive([
    [60, 200, 0.18, 0.45],
    [60, 1300, 0.18, 0.45],
  ]);
  expect(gf99(state, ceiling(state, 0.4))).toBeCloseTo(0.4, 9);
  const loads = mValues(state, ceiling(state, 1));
  expect(loads[controllingCompartment(state, 1) - 1].share).toBeCloseTo(1, 9);
  expect(gf99(state, 60)).toBe(0);
  expect(ceiling(state, Math.min(1, surfaceGf(state)))).toBeGreaterThan(0);
});

test("the surface GF reaches the gradient factor as the no-stop limit runs out", () => {
  for (const gas of [AIR, { o2: 0.21, he: 0.35 }]) {
    const limit = noStopLimit(saturatedState(), { depth: 30, gas }, 0.85);
    const after = (time) => surfaceGf(afterLeg(saturatedState(), { fromDepth: 30, toDepth: 30, time, gas }));
    expect(after(limit)).toBeLessThanOrEqual(0.85);
    expect(after(limit + 1)).toBeGreaterThan(0.85);
  }
  expect(noStopLimit(saturatedState(), { depth: 3, gas: AIR }, 0.85)).toBe(Infinity);
});

test("a ceiling that helium brings for a while ends the no-stop limit, though it would clear again", () => {
  const { state } = dive([
    [6, 20],
    [6, 100_000],
  ]);
  const position = { depth: 3, gas: { o2: 0.21, he: 0.79 } };
  const after = (time) =>
    ceiling(afterLeg(state, { fromDepth: 3, toDepth: 3, time, gas: position.gas }), 0.9);
  const limit = noStopLimit(state, position, 0.9);
  expect([after(limit), after(300_000)]).toEqual([0, 0]);
  expect(after(limit + 1)).toBeGreaterThan(0);
});

const depths = fc.integer({ min: 0, max: 120 });
const mixes = fc
  .tuple(fc.integer({ min: 5, max: 100 }), fc.integer({ min: 0, max: 95 }))
  .map(([o2, he]) => ({ o2: o2 / 100, he: Math.min(he, 100 - o2) / 100 }));
const anyLeg = fc.record({
  fromDepth: depths,
  toDepth: depths,
  time: fc.integer({ min: 1, max: 20_000 }),
  gas: mixes,
  setpoint: fc.constantFrom(0, 0.7, 1.3),
});

test("tissues stay between their start and the inspired pressure", () => {
  fc.assert(
    fc.property(anyLeg, anyLeg, (first, { toDepth: depth, time, gas }) => {
      const start = afterLeg(saturatedState(), first);
      const end = afterLeg(start, { fromDepth: depth, toDepth: depth, time, gas }, SEA);
      const dry = 1.01325 + depth * 1030 * 9.80665e-5 - 0.0627;
      for (const [inert, inspired] of [
        ["n2", dry * (1 - gas.o2 - gas.he)],
        ["he", dry * gas.he],
      ]) {
        end[inert].forEach((pressure, index) => {
          expect(pressure).toBeGreaterThanOrEqual(Math.min(inspired, start[inert][index]) - 1e-9);
          expect(pressure).toBeLessThanOrEqual(Math.max(inspired, start[inert][index]) + 1e-9);
        });
      }
    }),
  );
});

test("cutting a leg in two changes neither tissues nor oxygen load", () => {
  fc.assert(
    fc.property(anyLeg, fc.integer({ min: 1, max: 99 }), (leg, percent) => {
      const middle = leg.fromDepth + ((leg.toDepth - leg.fromDepth) * percent) / 100;
      const time = (leg.time * percent) / 100;
      const whole = afterLeg(saturatedState(), leg);
      const half = afterLeg(saturatedState(), { ...leg, toDepth: middle, time });
      const cut = afterLeg(half, { ...leg, fromDepth: middle, time: leg.time - time });
      expect([...cut.n2, ...cut.he, cut.otu]).toEqual(
        [...whole.n2, ...whole.he, whole.otu].map((value) => expect.closeTo(value, 7)),
      );
      expect(Math.abs(cut.cns - whole.cns)).toBeLessThanOrEqual(1e-9 * whole.cns);
    }),
  );
});

describe("a state", () => {
  const { state } = dive([
    [40, 120],
    [40, 900],
  ]);

  test("cannot be changed, and is not changed by what follows it", () => {
    const before = structuredClone(state);
    afterSurfaceInterval(state, 3600);
    expect(() => {
      state.n2[0] = 0;
    }).toThrow(TypeError);
    expect(state).toEqual(before);
  });

  test("is restored to the last digit, also from a file with a byte-order mark", () => {
    expect(restoreState(saveState(state))).toEqual(state);
    expect(restoreState(`\ufeff${saveState(state)}\r\n`)).toEqual(state);
  });

  test.each([
    [{ version: 2 }, /version/],
    [{ n2: state.n2.slice(1) }, /state.n2: expected 16/],
    [{ he: state.he.with(3, null) }, /state.he\[3\]/],
    [{ n2: state.n2.with(0, -1) }, /state.n2\[0\]/],
    [{ n2: state.he }, /empty/],
    [{ cns: Number.NaN }, /state.cns/],
  ])("is refused when damaged (%#)", (damage, message) => {
    expect(() => restoreState({ ...state, ...damage })).toThrow(message);
  });

  test("is refused when cut short", () => {
    expect(() => restoreState(saveState(state).slice(0, 100))).toThrow(/not JSON/);
  });
});

describe("the time before flying", () => {
  const long = [
    [12, 40],
    [12, 10760],
    [3, 60],
    [3, 1200],
    [0, 20],
  ];
  const ean80 = { o2: 0.8, he: 0, volume: 11, pressure: 200 };

  test.each([
    [
      [
        [18, 60],
        [18, 2640],
        [0, 120],
      ],
      {},
      1620,
    ],
    [
      [
        [30, 100],
        [30, 1100],
        [3, 180],
        [3, 300],
        [0, 20],
      ],
      {},
      960,
    ],
    [long, {}, 6120],
    [long, { flightAltitude: 1500 }, 2520],
    [long, { tank: ean80 }, 2460],
  ])("is dipplanner's by the model, but never shown below the minimum (%#)", (legs, options, seconds) => {
    const { state } = dive(legs, SEA);
    expect(noFlyTime(state, options)).toEqual({ modelTime: seconds, minimum: 86_400, time: 86_400 });
  });

  test("is at least 12 hours after one no-stop dive, and 18 after several", () => {
    const hours = (history) => noFlyTime(saturatedState(), { history }).time / 3600;
    expect([hours("single"), hours("repetitive"), hours("decompression")]).toEqual([12, 18, 24]);
  });

  test("goes on with air when the tank is empty", () => {
    const { modelTime } = noFlyTime(dive(long, SEA).state, { tank: { ...ean80, volume: 1 } });
    expect(modelTime).toBeGreaterThan(2460);
    expect(modelTime).toBeLessThan(6120);
  });

  test("is refused for an altitude that no wait makes tolerable", () => {
    expect(() => noFlyTime(saturatedState(), { flightAltitude: 8000 })).toThrow(/^flightAltitude/);
  });
});
