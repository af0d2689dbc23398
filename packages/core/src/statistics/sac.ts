import type { Dive } from "../model/dive.js";
import type { Bar, Liters, Meters, Seconds } from "../model/quantities.js";
import { BAR_PER_ATMOSPHERE } from "../units/factors.js";
import { depthToPressure } from "../water.js";
import { type Leg, meanDepth, totalDuration } from "./profile.js";
import type { TankUse } from "./tank-use.js";

interface Exposure {
  readonly duration?: Seconds;
  readonly avgDepth?: Meters;
}

/** A smaller fall is cooling or a drifting sensor, not breathing. */
const LEAST_FALL: Bar = 5;

/** Nobody breathes less, in litres a minute. The gas came from a loop, or from a tank that is not logged. */
const LEAST_SAC: Liters = 3;

function hasFallen({ startPressure = 0, endPressure }: TankUse): boolean {
  return endPressure !== undefined && startPressure - endPressure >= LEAST_FALL;
}

function breathedFrom(use: TankUse = {}): Liters {
  return hasFallen(use) ? (use.gasUsed ?? 0) : 0;
}

/** The part of the dive that the measured tanks supplied. Counting the rest would flatter the diver. */
function suppliedPart(
  dive: Dive,
  uses: readonly TankUse[],
  legs: readonly Leg[],
  whole: Exposure,
): Exposure | undefined {
  const measured = dive.tanks.filter((_, index) => breathedFrom(uses[index]) > 0);
  const breathed = new Set(legs.flatMap((leg) => leg.gas ?? []));
  const isUnmeasured = (use: TankUse) => hasFallen(use) && use.gasUsed === undefined;
  const unmeasured = dive.tanks.filter((_, index) => isUnmeasured(uses[index] ?? {}));
  if (breathed.size <= 1) return unmeasured.length === 0 ? whole : undefined;
  if (measured.some((tank) => tank.gas === undefined)) {
    return unmeasured.length === 0 && measured.length >= breathed.size ? whole : undefined;
  }
  const supplied = new Set(measured.map((tank) => tank.gas));
  if (unmeasured.some((tank) => tank.gas === undefined || supplied.has(tank.gas))) return undefined;
  const [firstGas] = breathed;
  const part = legs.filter((leg) => supplied.has(leg.gas ?? firstGas));
  return part.length === legs.length ? whole : { duration: totalDuration(part), avgDepth: meanDepth(part) };
}

/** Some files lose the mode, but keep the setpoints. */
function isOnRebreather({ mode, samples }: Dive): boolean {
  return mode === undefined ? samples.some(({ setpoint }) => setpoint) : mode === "ccr" || mode === "scr";
}

/** Litres a minute at one atmosphere. */
export function surfaceAirConsumption(
  dive: Dive,
  uses: readonly TankUse[],
  legs: readonly Leg[],
  whole: Exposure,
): Liters | undefined {
  // What a rebreather takes from its tanks says nothing about breathing.
  if (isOnRebreather(dive) || dive.mode === "freedive") return undefined;
  const liters = uses.reduce((sum, use) => sum + breathedFrom(use), 0);
  if (liters === 0) return undefined;
  const { duration, avgDepth } = suppliedPart(dive, uses, legs, whole) ?? {};
  if (!duration || !avgDepth) return undefined;
  const sac = liters / (duration / 60) / (depthToPressure(avgDepth, dive) / BAR_PER_ATMOSPHERE);
  return sac >= LEAST_SAC ? sac : undefined;
}
