import {
  type Bar,
  type Celsius,
  type Meters,
  SEA_LEVEL_PRESSURE,
  WATER_DENSITY,
  type Water,
} from "@dive/core";
import { Fields } from "../input/fields.js";
import { ALTITUDE, type Range, within } from "../input/ranges.js";

/** Where a dive takes place. The default is salt water at sea level. */
export interface Environment extends Water {
  /** Metres above sea level, in place of `surfacePressure`. */
  readonly altitude?: Meters;
  /** Water vapour in the lungs, in bar. The default is 0.0627, and 0.0493 for VPM-B. */
  readonly waterVapour?: Bar;
}

export type Surroundings = Required<Omit<Environment, "altitude">>;

export const SURFACE_PRESSURE: Range = { min: 0.4, max: 1.2, unit: "bar" };
export const DENSITY_OF_WATER: Range = { min: 950, max: 1300, unit: "kg/m³" };
const VAPOUR: Range = { min: 0, max: 0.08, unit: "bar" };
const DIVE_ALTITUDE: Range = { min: -500, max: 7000, unit: "m" };
const LUNG_VAPOUR = 0.0627;
const MMHG_PER_BAR = 750.0615;

/**
 * Air pressure in bar at an altitude in metres, in the standard atmosphere.
 *
 * @example
 * altitudePressure(2000); // 0.795
 */
export function altitudePressure(altitude: Meters): Bar {
  return SEA_LEVEL_PRESSURE * (1 - 2.25577e-5 * within(altitude, ALTITUDE, "altitude")) ** 5.25588;
}

/** The pressure of saturated water vapour in bar at a temperature in °C, by Antoine's equation. */
export function waterVapourPressure(temperature: Celsius): Bar {
  within(temperature, { min: 0, max: 100, unit: "°C" }, "temperature");
  return 10 ** (8.07131 - 1730.63 / (233.426 + temperature)) / MMHG_PER_BAR;
}

export function readSurroundings(fields: Fields, vapour = LUNG_VAPOUR): Surroundings {
  const altitude = fields.optionalNumber("altitude", DIVE_ALTITUDE);
  const stated = fields.optionalNumber("surfacePressure", SURFACE_PRESSURE);
  if (altitude !== undefined && stated !== undefined) {
    throw fields.invalid("altitude", "give either altitude or surfacePressure, not both");
  }
  return {
    surfacePressure: stated ?? (altitude === undefined ? SEA_LEVEL_PRESSURE : altitudePressure(altitude)),
    waterDensity: fields.number("waterDensity", DENSITY_OF_WATER, WATER_DENSITY.salt),
    waterVapour: fields.number("waterVapour", VAPOUR, vapour),
  };
}

export function surroundingsOf(environment: Environment): Surroundings {
  const fields = new Fields(environment);
  const surroundings = readSurroundings(fields);
  fields.rejectMisspelt();
  return surroundings;
}
