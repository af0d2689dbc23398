import {
  type Bar,
  depthToPressure,
  type Gas,
  type Meters,
  pressureToDepth,
  SEA_LEVEL_PRESSURE,
} from "@dive/core";
import { Fields } from "../input/fields.js";
import { DEPTH, invalid, PPO2, within } from "../input/ranges.js";
import { type Environment, readSurroundings, surroundingsOf } from "./environment.js";
import { checkedMix, nitrogenOf } from "./mix.js";
import { type NarcosisOptions, potency, readNarcoticValues } from "./narcosis.js";

function depthOfPpO2(gas: Gas, ppO2: Bar, environment: Environment): Meters {
  const depth = pressureToDepth(within(ppO2, PPO2, "ppO2") / checkedMix(gas).o2, surroundingsOf(environment));
  // Without this, a caller who rounds 59.99999999999999 down gets 59.
  return Math.max(0, Math.round(depth * 1e6) / 1e6);
}

/**
 * MOD: the depth in metres at which a mix reaches a ppO2 in bar. It is not rounded; round it down.
 *
 * @example
 * maxOperatingDepth({ o2: 0.32, he: 0 }, 1.4); // 33.4
 */
export function maxOperatingDepth(gas: Gas, ppO2: Bar = 1.4, environment: Environment = {}): Meters {
  return depthOfPpO2(gas, ppO2, environment);
}

/** The depth in metres from which a lean mix gives a ppO2 in bar, or 0. It is not rounded; round it up. */
export function minOperatingDepth(gas: Gas, ppO2: Bar = 0.18, environment: Environment = {}): Meters {
  return depthOfPpO2(gas, ppO2, environment);
}

export function densityAt(gas: Gas, pressure: Bar): number {
  // Grams a litre at 0 °C and one atmosphere.
  return ((gas.o2 * 1.429 + nitrogenOf(gas) * 1.2506 + gas.he * 0.1786) * pressure) / SEA_LEVEL_PRESSURE;
}

/** The density of a mix in g/L at a depth in metres, as an ideal gas at 0 °C. */
export function gasDensity(gas: Gas, depth: Meters, environment: Environment = {}): number {
  const pressure = depthToPressure(within(depth, DEPTH, "depth"), surroundingsOf(environment));
  return densityAt(checkedMix(gas), pressure);
}

/** The limits that {@link bestMix} keeps. */
export interface BestMixOptions extends NarcosisOptions {
  /** In bar. The default is 1.4. */
  readonly maxPpO2?: Bar;
  /** In metres. The default is 30. */
  readonly maxEnd?: Meters;
  /** In g/L. By default density sets no limit. */
  readonly maxDensity?: number;
}

/**
 * The mix in whole percent with the most oxygen and the least helium that keeps the limits at a depth in metres.
 *
 * @example
 * bestMix(30); // { o2: 0.34, he: 0 }
 */
export function bestMix(depth: Meters, options: BestMixOptions = {}): Gas {
  const fields = new Fields(options);
  const water = readSurroundings(fields);
  const narcotic = readNarcoticValues(fields);
  const pressure = depthToPressure(within(depth, DEPTH, "depth"), water);
  const narcoticPressure = depthToPressure(fields.number("maxEnd", DEPTH, 30), water);
  const maxDensity = fields.number("maxDensity", { min: 1, max: 20, unit: "g/L" }, Number.POSITIVE_INFINITY);
  const o2 = Math.min(100, Math.floor((100 * fields.number("maxPpO2", PPO2, 1.4)) / pressure + 1e-9));
  fields.rejectMisspelt();
  for (let he = 0; o2 > 0 && o2 + he <= 100; he++) {
    const gas = { o2: o2 / 100, he: he / 100 };
    if (pressure * potency(gas, narcotic) <= narcoticPressure && densityAt(gas, pressure) <= maxDensity)
      return gas;
  }
  throw invalid("depth", `no mix keeps the limits on ppO2, END and density at ${depth} m`);
}
