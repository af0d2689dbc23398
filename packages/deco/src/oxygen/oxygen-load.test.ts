import { expect, test } from "vitest";
import { afterLeg, afterSurfaceInterval, cnsAfterRest, oxygenLoad, saturatedState } from "../index.js";

test.each([
  [0.4, 3600, 0, 0],
  [0.7, 3600, 0.1053, 27.9598],
  [1, 3600, 0.2, 60],
  [1.3, 3600, 0.3333, 88.7669],
  [1.4, 1800, 0.2, 48.9608],
  [1.6, 1200, 0.4444, 38.5818],
])("ppO2 %d for %d s is CNS %d and %d OTU", (ppO2, time, cns, otu) => {
  expect(oxygenLoad(ppO2, time).cns).toBeCloseTo(cns, 3);
  expect(oxygenLoad(ppO2, time).otu).toBeCloseTo(otu, 2);
});

test("Baker's worked example on EAN32 comes to CNS 27.8 % by exact integration, and 65.4 OTU", () => {
  const legs = [oxygenLoad(0.32, 180, 1.4836), oxygenLoad(1.4836, 1320), oxygenLoad(1.4836, 1800, 0.32)];
  expect(legs.reduce((sum, { cns }) => sum + cns, 0)).toBeCloseTo(0.2776, 4);
  expect(legs.reduce((sum, { otu }) => sum + otu, 0)).toBeCloseTo(65.404, 1);
});

test("a ramp past the end of the NOAA table is the sum of its seconds", () => {
  let cns = 0;
  for (let second = 0.5; second < 1600; second++) cns += oxygenLoad(0.3 + second / 1000, 1).cns;
  expect(oxygenLoad(0.3, 1600, 1.9).cns).toBeCloseTo(cns, 4);
});

test("beyond 1.6 bar the load rises steeply, without a jump", () => {
  expect(oxygenLoad(1.6001, 2700).cns).toBeCloseTo(1, 2);
  expect(oxygenLoad(1.7, 2700).cns).toBeCloseTo(120 / 45, 2);
});

test("at the surface CNS halves in 90 minutes, and OTU clears after a day however that is divided", () => {
  expect(cnsAfterRest(0.8, 5400)).toBeCloseTo(0.4, 9);
  const dived = afterLeg(saturatedState(), { fromDepth: 6, toDepth: 6, time: 1200, gas: { o2: 1, he: 0 } });
  const halfDay = afterSurfaceInterval(dived, 12 * 3600);
  expect(halfDay.cns).toBeCloseTo(dived.cns / 256, 9);
  expect(halfDay.otu).toBeCloseTo(39, 0);
  expect(afterSurfaceInterval(halfDay, 12 * 3600).otu).toBe(0);
});

test("a loop holds no more than pure oxygen, and no less than its diluent brings", () => {
  const air = { o2: 0.21, he: 0 };
  const onLoop = (depth, setpoint) =>
    afterLeg(saturatedState(), { fromDepth: depth, toDepth: depth, time: 600, gas: air, setpoint });
  expect(onLoop(0, 1.3).otu).toBeCloseTo(oxygenLoad(1.01325, 600).otu, 9);
  expect(onLoop(50, 0.7).otu).toBeCloseTo(onLoop(50, 0).otu, 9);
});
