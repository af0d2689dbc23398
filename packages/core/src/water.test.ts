import { expect, test } from "vitest";
import { depthToPressure, pressureToDepth, WATER_DENSITY } from "./water.js";

test("ten metres of fresh water add 0.980665 bar", () => {
  expect(depthToPressure(10, { waterDensity: WATER_DENSITY.fresh, surfacePressure: 0.8 })).toBeCloseTo(
    1.780665,
    12,
  );
});

test("without more said, it is the sea at sea level", () => {
  expect(depthToPressure(0)).toBe(1.01325);
  expect(pressureToDepth(4.028794875)).toBeCloseTo(30, 9);
});
