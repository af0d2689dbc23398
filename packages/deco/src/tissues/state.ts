import { AIR, type Bar, DiveError, depthToPressure, type Seconds } from "@dive/core";
import { type Environment, type Surroundings, surroundingsOf } from "../gas/environment.js";
import { type Breath, type Breathing, readBreath } from "../gas/mix.js";
import { readStretch, type Stretch } from "../gas/tank-contents.js";
import { Fields } from "../input/fields.js";
import { describeValue, INTERVAL, isWithin, type Range, within } from "../input/ranges.js";
import { addOxygen, cnsAfterRest, type OxygenLoad } from "../oxygen/oxygen-load.js";
import { REGENERATION_TIME } from "../vpm/constants.js";
import { COMPARTMENTS, perCompartment } from "./coefficients.js";
import { Tissues } from "./tissues.js";

/** By how many micrometres earlier VPM-B dives have enlarged each compartment's critical radius. */
export interface NucleusGrowth {
  /** For nitrogen, 16 values. */
  readonly n2: readonly number[];
  /** For helium, 16 values. */
  readonly he: readonly number[];
}

/** What diving has left in a body. Plain, frozen data. `otu` adds up until 24 hours pass without a dive. */
export interface DiverState extends OxygenLoad {
  /** The version of this format. */
  readonly version: 1;
  /** Nitrogen in the 16 compartments in bar, fastest first. */
  readonly n2: readonly Bar[];
  /** Helium in the 16 compartments in bar, fastest first. */
  readonly he: readonly Bar[];
  /** Seconds since the last dive. Absent for a diver who has not dived. */
  readonly surfaceTime?: Seconds;
  /** Present after a VPM-B plan. */
  readonly nuclei?: NucleusGrowth;
}

/** A straight line in a dive profile, and what is breathed along it. */
export interface Leg extends Stretch, Breathing {}

export const SURFACE_AIR: Breath = { gas: AIR, setpoint: 0 };
export const DAY: Seconds = 24 * 3600;
const TISSUE_PRESSURE: Range = { min: 0, max: 50, unit: "bar" };
const GROWTH: Range = { min: 0, max: 10, unit: "µm" };
const LOAD: Range = { min: 0, max: Number.MAX_VALUE, unit: "" };

export function freezeState(
  tissues: Pick<DiverState, "n2" | "he">,
  { cns, otu }: OxygenLoad,
  surfaceTime?: Seconds,
  nuclei?: NucleusGrowth,
): DiverState {
  const frozen = ({ n2, he }: NucleusGrowth) => ({ n2: Object.freeze([...n2]), he: Object.freeze([...he]) });
  return Object.freeze({
    version: 1,
    ...frozen(tissues),
    cns,
    otu,
    ...(surfaceTime !== undefined && { surfaceTime }),
    ...(nuclei && { nuclei: Object.freeze(frozen(nuclei)) }),
  });
}

function readCompartments(fields: Fields, key: string, range: Range): number[] {
  const values = fields.list(key, 1000);
  if (values.length !== COMPARTMENTS) {
    throw fields.invalid(key, `expected ${COMPARTMENTS} compartments, got ${values.length}`);
  }
  return values.map((value, index) =>
    isWithin(value, range) ? value : within(value, range, `${fields.path(key)}[${index}]`),
  );
}

export function readState(value: unknown, field = "state"): DiverState {
  const fields = new Fields(value, field);
  const version = fields.raw("version");
  if (version !== 1) {
    const message = `${field}.version: expected a diver state of version 1, got ${describeValue(version)}`;
    throw new DiveError("unsupported", message, { field: `${field}.version` });
  }
  const both = (from: Fields, range: Range) => ({
    n2: readCompartments(from, "n2", range),
    he: readCompartments(from, "he", range),
  });
  const pressures = both(fields, TISSUE_PRESSURE);
  // Zeroed storage would pass for a diver with less gas than anyone who has breathed air.
  if (pressures.n2.every((n2, index) => n2 === 0 && pressures.he[index] === 0)) {
    throw fields.invalid("n2", "every compartment is empty, which no living diver's are");
  }
  const oxygen = { cns: fields.number("cns", LOAD), otu: fields.number("otu", LOAD) };
  const surfaceTime = fields.optionalNumber("surfaceTime", LOAD);
  const nuclei = fields.optionalObject("nuclei");
  fields.rejectUnknown();
  return freezeState(pressures, oxygen, surfaceTime, nuclei && both(nuclei, GROWTH));
}

export function saturated({ surfacePressure, waterVapour }: Surroundings): DiverState {
  const n2 = perCompartment().fill(0.79 * (surfacePressure - waterVapour));
  return { version: 1, n2, he: perCompartment().fill(0), cns: 0, otu: 0 };
}

/**
 * A diver who has breathed air at this surface pressure for days.
 *
 * @example
 * saturatedState({ altitude: 2000 }).n2[0]; // 0.578
 */
export function saturatedState(environment: Environment = {}): DiverState {
  const state = saturated(surroundingsOf(environment));
  return freezeState(state, state);
}

/**
 * The state after a leg at constant depth or at a steady rate. It checks no ceiling or gas limit.
 *
 * @example
 * afterLeg(saturatedState(), { fromDepth: 0, toDepth: 30, time: 100, gas: { o2: 0.32, he: 0 } });
 */
export function afterLeg(state: DiverState, leg: Leg, environment: Environment = {}): DiverState {
  const before = readState(state);
  const water = surroundingsOf(environment);
  const fields = new Fields(leg, "leg");
  const { fromDepth, toDepth, time } = readStretch(fields);
  const breath = readBreath(fields);
  const from = depthToPressure(fromDepth, water);
  const to = depthToPressure(toDepth, water);
  const tissues = Tissues.from(before);
  tissues.breathe(breath, from - water.waterVapour, to - water.waterVapour, time);
  const oxygen = { cns: before.cns, otu: before.otu };
  addOxygen(oxygen, breath, from, to, time);
  return freezeState(tissues, oxygen, 0, before.nuclei);
}

export function rested(state: DiverState, time: Seconds, water: Surroundings): DiverState {
  const tissues = Tissues.from(state);
  const dry = water.surfacePressure - water.waterVapour;
  tissues.breathe(SURFACE_AIR, dry, dry, time);
  const surfaceTime = state.surfaceTime === undefined ? undefined : state.surfaceTime + time;
  const oxygen = { cns: cnsAfterRest(state.cns, time), otu: (surfaceTime ?? time) >= DAY ? 0 : state.otu };
  const shrunk = (growth: number) => growth * Math.exp(-time / REGENERATION_TIME);
  const nuclei = state.nuclei && { n2: state.nuclei.n2.map(shrunk), he: state.nuclei.he.map(shrunk) };
  return freezeState(tissues, oxygen, surfaceTime, nuclei);
}

/** The state after seconds of air at the surface. CNS halves every 90 minutes, and OTU clears after 24 hours. */
export function afterSurfaceInterval(
  state: DiverState,
  time: Seconds,
  environment: Environment = {},
): DiverState {
  return rested(readState(state), within(time, INTERVAL, "time"), surroundingsOf(environment));
}

/** A state as JSON text with a format version, exact to the last digit. */
export function saveState(state: DiverState): string {
  return JSON.stringify(readState(state));
}

/**
 * Checks a saved state, given as text or as parsed data, and gives it back. A damaged one is a `DiveError`.
 *
 * @example
 * const state = restoreState(saveState(saturatedState()));
 */
export function restoreState(saved: unknown): DiverState {
  if (typeof saved !== "string") return readState(saved);
  let parsed: unknown;
  try {
    parsed = JSON.parse(saved.trim());
  } catch (cause) {
    throw new DiveError("format", "The saved diver state is not JSON; it may be cut short", { cause });
  }
  return readState(parsed);
}
