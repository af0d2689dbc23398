import type { Bar, Meters } from "./model/quantities.js";
import { BAR_PER_ATMOSPHERE, PASCALS_PER_BAR, STANDARD_GRAVITY } from "./units/factors.js";

/** Customary densities in kg/m³. */
export const WATER_DENSITY = {
  /** Fresh water. */
  fresh: 1000,
  /** What the standard for depth gauges assumes. */
  en13319: 1020,
  /** Sea water. */
  salt: 1025,
} as const;

/** Standard air pressure at sea level, in bar. */
export const SEA_LEVEL_PRESSURE: Bar = BAR_PER_ATMOSPHERE;

/** What links depth to pressure. A dive can be passed as it is. */
export interface Water {
  /** Absolute air pressure in bar. The default is sea level. */
  readonly surfacePressure?: Bar;
  /** In kg/m³. The default is salt water, 1025. */
  readonly waterDensity?: number;
}

function barPerMeter({ waterDensity = WATER_DENSITY.salt }: Water): number {
  return (waterDensity * STANDARD_GRAVITY) / PASCALS_PER_BAR;
}

/**
 * The absolute pressure in bar at a depth in metres.
 *
 * @example
 * depthToPressure(30, { waterDensity: WATER_DENSITY.fresh }); // 3.955…
 */
export function depthToPressure(depth: Meters, water: Water = {}): Bar {
  return (water.surfacePressure ?? SEA_LEVEL_PRESSURE) + depth * barPerMeter(water);
}

/** The depth in metres at an absolute pressure in bar. It is negative below the surface pressure. */
export function pressureToDepth(pressure: Bar, water: Water = {}): Meters {
  return (pressure - (water.surfacePressure ?? SEA_LEVEL_PRESSURE)) / barPerMeter(water);
}
