import {
  type Bar,
  depthToPressure,
  type Fraction,
  type Meters,
  pressureToDepth,
  type Seconds,
} from "@dive/core";
import { type Environment, readSurroundings } from "../gas/environment.js";
import { type Breathing, readBreath } from "../gas/mix.js";
import { Fields } from "../input/fields.js";
import { DEPTH, GRADIENT_FACTOR, within } from "../input/ranges.js";
import { BUHLMANN_MODELS, type BuhlmannModel } from "./coefficients.js";
import { MValues } from "./m-values.js";
import { type DiverState, readState } from "./state.js";
import { inspired, Tissues } from "./tissues.js";

/** The model and the place for which a state is read. */
export interface ModelOptions extends Environment {
  /** The default is `"zhl16c"`. */
  readonly model?: BuhlmannModel;
}

/** What is breathed at which depth. */
export interface Position extends Breathing {
  /** In metres. */
  readonly depth: Meters;
}

/** One compartment's load against its limit. */
export interface CompartmentLoad {
  /** Nitrogen and helium together, in bar. */
  readonly pressure: Bar;
  /** The most that Bühlmann allows at this depth, in bar, without gradient factors. */
  readonly mValue: Bar;
  /** `pressure` as a share of `mValue`. */
  readonly share: Fraction;
}

export function readMValues(fields: Fields): MValues {
  return new MValues(fields.optionalChoice("model", BUHLMANN_MODELS) ?? "zhl16c");
}

function open(state: DiverState, options: ModelOptions, depth: Meters = 0) {
  const fields = new Fields(options);
  const model = readMValues(fields);
  const water = readSurroundings(fields);
  fields.rejectMisspelt();
  const ambient = depthToPressure(within(depth, DEPTH, "depth"), water);
  return { tissues: Tissues.from(readState(state)), model, water, ambient };
}

/**
 * The shallowest depth in metres that is tolerated at one gradient factor. It is not rounded to a stop.
 *
 * @example
 * ceiling(saturatedState(), 0.85); // 0
 */
export function ceiling(state: DiverState, gf: Fraction, options: ModelOptions = {}): Meters {
  const { tissues, model, water } = open(state, options);
  const { pressure } = model.controlling(tissues, within(gf, GRADIENT_FACTOR, "gf"));
  return Math.max(0, pressureToDepth(pressure, water));
}

/** The number, from 1 to 16, of the compartment that sets the ceiling at a gradient factor. */
export function controllingCompartment(state: DiverState, gf: Fraction, options: ModelOptions = {}): number {
  const { tissues, model } = open(state, options);
  return model.controlling(tissues, within(gf, GRADIENT_FACTOR, "gf")).index + 1;
}

/** Each compartment's load and M-value at a depth in metres, fastest first. */
export function mValues(state: DiverState, depth: Meters, options: ModelOptions = {}): CompartmentLoad[] {
  const { tissues, model, ambient } = open(state, options, depth);
  return tissues.n2.map((n2, index) => {
    const he = tissues.he[index] ?? 0;
    const mValue = model.allowed(index, n2, he, ambient, 1);
    return { pressure: n2 + he, mValue, share: (n2 + he) / mValue };
  });
}

/** GF99: the highest supersaturation at a depth in metres, where 1 is the M-value. It is 0 while there is none. */
export function gf99(state: DiverState, depth: Meters, options: ModelOptions = {}): Fraction {
  const { tissues, model, ambient } = open(state, options, depth);
  return model.gradient(tissues, ambient);
}

/** The GF99 that the diver would have if at the surface this instant. */
export function surfaceGf(state: DiverState, options: ModelOptions = {}): Fraction {
  return gf99(state, 0, options);
}

/**
 * NDL: the whole seconds that one can remain with the ceiling at `gf` still at the surface, with no credit for
 * the ascent. It is 0 with a ceiling, and `Infinity` where no stay brings one.
 *
 * @example
 * noStopLimit(saturatedState(), { depth: 30, gas: { o2: 0.21, he: 0 } }, 0.85);
 */
export function noStopLimit(
  state: DiverState,
  position: Position,
  gf: Fraction,
  options: ModelOptions = {},
): Seconds {
  const at = new Fields(position, "position");
  const { tissues, model, water, ambient } = open(state, options, at.number("depth", DEPTH));
  const breathed = inspired(readBreath(at), ambient - water.waterVapour);
  return model.noStopTime(tissues, breathed, water.surfacePressure, within(gf, GRADIENT_FACTOR, "gf"));
}
