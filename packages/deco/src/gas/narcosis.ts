import { depthToPressure, type Gas, type Meters, pressureToDepth } from "@dive/core";
import { Fields } from "../input/fields.js";
import { DEPTH, type Range, within } from "../input/ranges.js";
import { type Environment, readSurroundings } from "./environment.js";
import { checkedMix, nitrogenOf } from "./mix.js";

/** How narcotic each gas is, relative to nitrogen. */
export interface NarcoticValues {
  /** The default is 1. */
  readonly n2?: number;
  /** The default is 1. Use 0 where oxygen does not count as narcotic. */
  readonly o2?: number;
  /** The default is 0.23. Many agencies teach 0. */
  readonly he?: number;
  /** The default is 2.33. Argon only counts in the air that a mix is compared with. */
  readonly ar?: number;
}

/** Options of the narcosis functions. */
export interface NarcosisOptions extends Environment {
  /** How narcotic each gas is. */
  readonly narcotic?: NarcoticValues;
}

const VALUE: Range = { min: 0, max: 10, unit: "" };

export function readNarcoticValues(parent: Fields): Required<NarcoticValues> {
  const fields = parent.optionalObject("narcotic") ?? new Fields({});
  const values = {
    n2: fields.number("n2", { ...VALUE, min: 0.1 }, 1),
    o2: fields.number("o2", VALUE, 1),
    he: fields.number("he", VALUE, 0.23),
    ar: fields.number("ar", VALUE, 2.33),
  };
  fields.rejectUnknown();
  return values;
}

function readOptions(options: NarcosisOptions) {
  const fields = new Fields(options);
  const read = { water: readSurroundings(fields), narcotic: readNarcoticValues(fields) };
  fields.rejectMisspelt();
  return read;
}

/** How narcotic a mix is, where air is 1. */
export function potency(gas: Gas, { n2, o2, he, ar }: Required<NarcoticValues>): number {
  return (nitrogenOf(gas) * n2 + gas.o2 * o2 + gas.he * he) / (0.7808 * n2 + 0.2095 * o2 + 0.00934 * ar);
}

/**
 * END: the depth in metres at which air is as narcotic as `gas` is at `depth`. It is never below 0.
 *
 * @example
 * equivalentNarcoticDepth({ o2: 0.18, he: 0.45 }, 60); // 35.2
 */
export function equivalentNarcoticDepth(gas: Gas, depth: Meters, options: NarcosisOptions = {}): Meters {
  const { water, narcotic } = readOptions(options);
  const pressure = depthToPressure(within(depth, DEPTH, "depth"), water);
  return Math.max(0, pressureToDepth(pressure * potency(checkedMix(gas), narcotic), water));
}

/** The depth in metres at which `gas` reaches an END in metres. `Infinity` for a mix that is not narcotic. */
export function depthForNarcosis(gas: Gas, end: Meters, options: NarcosisOptions = {}): Meters {
  const { water, narcotic } = readOptions(options);
  const pressure = depthToPressure(within(end, DEPTH, "end"), water);
  return Math.max(0, pressureToDepth(pressure / potency(checkedMix(gas), narcotic), water));
}
