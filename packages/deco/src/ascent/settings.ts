import type { Bar, Fraction, Meters, Seconds, UnitSystem } from "@dive/core";
import { readSurroundings } from "../gas/environment.js";
import { type NarcosisOptions, type NarcoticValues, readNarcoticValues } from "../gas/narcosis.js";
import type { Fields } from "../input/fields.js";
import { ALTITUDE, CONSUMPTION, DEPTH, GRADIENT_FACTOR, RATE, type Range } from "../input/ranges.js";
import { BUHLMANN_MODELS, type BuhlmannModel } from "../tissues/coefficients.js";
import { CABIN_ALTITUDE } from "../tissues/no-fly.js";
import { VPM_WATER_VAPOUR } from "../vpm/constants.js";

/** A decompression model. */
export type DecoModel = BuhlmannModel | "vpmb";

/** An ascent rate for the shallower part of a dive. */
export interface AscentBand {
  /** The rate holds from this depth in metres upwards, until the next band. */
  readonly above: Meters;
  /** In m/min. */
  readonly rate: number;
}

/** How a diver decompresses. Every setting has a default. */
export interface DecoOptions extends NarcosisOptions {
  /** The default is `"zhl16c"`. */
  readonly model?: DecoModel;
  /** The gradient factor at the deepest ceiling, where 1 is 100 %. The default is 0.3. */
  readonly gfLow?: Fraction;
  /** The gradient factor at the surface. The default is 0.8. */
  readonly gfHigh?: Fraction;
  /** VPM-B's conservatism, from 0 to 4. The default is 2. */
  readonly conservatism?: number;
  /** In m/min. The default is 18. */
  readonly descentRate?: number;
  /** In m/min. The default is 9. */
  readonly ascentRate?: number;
  /** Other ascent rates for shallower water. */
  readonly ascentRates?: readonly AscentBand[];
  /** The fastest ascent after the first stop, in m/min. By default it is no slower than before. */
  readonly decoAscentRate?: number;
  /** The shallowest stop in metres. The default is 3. */
  readonly lastStop?: Meters;
  /** Metres between stops. The default is 3. */
  readonly stopStep?: Meters;
  /** The step of stop lengths in seconds. The default is 60. */
  readonly minStopTime?: Seconds;
  /** Whether a stop's `"length"` (the default) or the `"runtime"` on leaving it is a multiple of `minStopTime`. */
  readonly stopRounding?: "length" | "runtime";
  /** Whether every step after the first stop is a stop. The default is `false`. */
  readonly forceAllStops?: boolean;
  /** Seconds held at each gas switch of the final ascent. The default is 60. */
  readonly gasSwitchTime?: Seconds;
  /** The ppO2 in bar above which a working part of the dive gets a warning. The default is 1.4. */
  readonly maxPpO2?: Bar;
  /** The same for the ascent. It also sets the switch depths. The default is 1.6. */
  readonly decoPpO2?: Bar;
  /** The ppO2 in bar below which a travel gas is used, or a warning given. The default is 0.18. */
  readonly minPpO2?: Bar;
  /** The ppO2 in bar above which a plan is refused. The default is 2. */
  readonly absoluteMaxPpO2?: Bar;
  /** The ppO2 in bar below which a plan is refused. The default is 0.16. */
  readonly absoluteMinPpO2?: Bar;
  /** The END in metres above which there is a warning. It also limits the switch depths. The default is 30. */
  readonly maxEnd?: Meters;
  /** The gas density in g/L above which there is a warning. The default is 6.2. */
  readonly maxDensity?: number;
  /** Surface consumption in L/min until the first stop. The default is 20. */
  readonly bottomConsumption?: number;
  /** Surface consumption in L/min from the first stop on. The default is 17. */
  readonly decoConsumption?: number;
  /** The cabin altitude in metres for the no-fly time. The default is 2450. */
  readonly flightAltitude?: Meters;
  /** The units in which messages are worded. All numbers are metric either way. */
  readonly displayUnits?: UnitSystem;
}

/** {@link DecoOptions} with the defaults filled in. */
export interface DecoSettings extends Required<Omit<DecoOptions, "altitude">> {
  /** How narcotic each gas is. */
  readonly narcotic: Required<NarcoticValues>;
}

const MODELS: readonly DecoModel[] = [...BUHLMANN_MODELS, "vpmb"];
const STOP_DEPTH: Range = { min: 1, max: 15, unit: "m" };
const HIGH_PPO2: Range = { min: 0.4, max: 2, unit: "bar" };
const LOW_PPO2: Range = { min: 0.1, max: 0.4, unit: "bar" };

function readBands(parent: Fields): AscentBand[] {
  const seen = new Set<Meters>();
  const bands = parent.objects("ascentRates", 20).map((fields) => {
    const band = { above: fields.number("above", DEPTH), rate: fields.number("rate", RATE) };
    if (seen.has(band.above)) throw fields.invalid("above", `there are two rates for ${band.above} m`);
    seen.add(band.above);
    fields.rejectUnknown();
    return band;
  });
  return bands.sort((first, second) => second.above - first.above);
}

export function readSettings(fields: Fields): DecoSettings {
  const model = fields.optionalChoice("model", MODELS) ?? "zhl16c";
  const water = readSurroundings(fields, model === "vpmb" ? VPM_WATER_VAPOUR : undefined);
  const gfHigh = fields.number("gfHigh", GRADIENT_FACTOR, 0.8);
  const gfLow = fields.number("gfLow", GRADIENT_FACTOR, 0.3);
  if (gfLow > gfHigh) throw fields.invalid("gfLow", `${gfLow} is above gfHigh, ${gfHigh}`);
  return {
    model,
    gfLow,
    gfHigh,
    conservatism: fields.number("conservatism", { min: 0, max: 4, unit: "", whole: true }, 2),
    surfacePressure: water.surfacePressure,
    waterDensity: water.waterDensity,
    waterVapour: water.waterVapour,
    descentRate: fields.number("descentRate", RATE, 18),
    ascentRate: fields.number("ascentRate", RATE, 9),
    ascentRates: readBands(fields),
    decoAscentRate: fields.number("decoAscentRate", RATE, RATE.max),
    lastStop: fields.number("lastStop", STOP_DEPTH, 3),
    stopStep: fields.number("stopStep", STOP_DEPTH, 3),
    minStopTime: fields.number("minStopTime", { min: 1, max: 600, unit: "s" }, 60),
    stopRounding: fields.optionalChoice("stopRounding", ["length", "runtime"] as const) ?? "length",
    forceAllStops: fields.flag("forceAllStops", false),
    gasSwitchTime: fields.number("gasSwitchTime", { min: 0, max: 600, unit: "s" }, 60),
    maxPpO2: fields.number("maxPpO2", HIGH_PPO2, 1.4),
    decoPpO2: fields.number("decoPpO2", HIGH_PPO2, 1.6),
    minPpO2: fields.number("minPpO2", LOW_PPO2, 0.18),
    absoluteMaxPpO2: fields.number("absoluteMaxPpO2", { min: 0.4, max: 3, unit: "bar" }, 2),
    absoluteMinPpO2: fields.number("absoluteMinPpO2", LOW_PPO2, 0.16),
    maxEnd: fields.number("maxEnd", DEPTH, 30),
    maxDensity: fields.number("maxDensity", { min: 1, max: 20, unit: "g/L" }, 6.2),
    narcotic: readNarcoticValues(fields),
    bottomConsumption: fields.number("bottomConsumption", CONSUMPTION, 20),
    decoConsumption: fields.number("decoConsumption", CONSUMPTION, 17),
    flightAltitude: fields.number("flightAltitude", ALTITUDE, CABIN_ALTITUDE),
    displayUnits: fields.optionalChoice("displayUnits", ["metric", "imperial"] as const) ?? "metric",
  };
}

/** The Bühlmann set for readings that VPM-B has no figure of its own for. */
export function buhlmannModelOf({ model }: DecoSettings): BuhlmannModel {
  return model === "vpmb" ? "zhl16c" : model;
}

/** Settings for work that only Bühlmann can do. */
export function readBuhlmannSettings(fields: Fields): DecoSettings {
  fields.optionalChoice("model", BUHLMANN_MODELS);
  return readSettings(fields);
}
