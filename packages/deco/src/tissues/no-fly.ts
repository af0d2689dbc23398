import type { Bar, Fraction, Meters, Seconds } from "@dive/core";
import { altitudePressure, readSurroundings, type Surroundings } from "../gas/environment.js";
import type { Breath } from "../gas/mix.js";
import { contentsOf, type FilledTank, readFilledTank } from "../gas/tank-contents.js";
import { Fields } from "../input/fields.js";
import { ALTITUDE, CONSUMPTION, GRADIENT_FACTOR, LONGEST_STAY } from "../input/ranges.js";
import type { MValues } from "./m-values.js";
import { type ModelOptions, readMValues } from "./readings.js";
import { leastPassing } from "./search.js";
import { type DiverState, readState, SURFACE_AIR } from "./state.js";
import { inspired, Tissues } from "./tissues.js";

/** The diving before a flight: one no-stop dive, several dives or days, or any dive with stops. */
export type DivingHistory = "single" | "repetitive" | "decompression";

/** Options of {@link noFlyTime}. */
export interface NoFlyOptions extends ModelOptions {
  /** Sets the minimum: 12, 18 or 24 hours. The default is `"decompression"`, 24 hours. */
  readonly history?: DivingHistory;
  /** The gradient factor allowed in the cabin. The default is 0.8. */
  readonly gf?: Fraction;
  /** The cabin's altitude in metres. The default is 2450. */
  readonly flightAltitude?: Meters;
  /** A tank that is breathed at the surface until it is empty. It never shortens the minimum. */
  readonly tank?: FilledTank;
  /** The consumption from that tank in L/min. The default is 17. */
  readonly consumption?: number;
}

/** How long to wait before flying. */
export interface NoFlyTime {
  /** Seconds to wait: the longer of `minimum` and `modelTime`. This is the one to show. */
  readonly time: Seconds;
  /** The usual minimum in seconds, counted from the state given. */
  readonly minimum: Seconds;
  /** Seconds until the tissues tolerate the cabin. Alone it is far too short to be a time to fly. */
  readonly modelTime: Seconds;
}

export const MINIMUM_WAIT = { single: 12 * 3600, repetitive: 18 * 3600, decompression: 24 * 3600 };
export const CABIN_ALTITUDE: Meters = 2450;

/** Seconds, in whole minutes, until the cabin is tolerated. It changes `tissues`. */
export function timeUntilTolerated(
  tissues: Tissues,
  model: MValues,
  cabin: { readonly pressure: Bar; readonly gf: Fraction },
  water: Surroundings,
  breath: Breath = SURFACE_AIR,
  most: Seconds = 10 * LONGEST_STAY,
): Seconds {
  const dry = water.surfacePressure - water.waterVapour;
  const breathed = inspired(breath, dry);
  for (let waited = 0; ; ) {
    const { index, pressure } = model.controlling(tissues, cabin.gf);
    if (pressure <= cabin.pressure) return waited;
    const minutes = leastPassing(Math.floor((most - waited) / 60), (count) => {
      const n2 = tissues.n2After(index, breathed, 60 * count);
      return (
        model.tolerated(index, n2, tissues.heAfter(index, breathed, 60 * count), cabin.gf) <= cabin.pressure
      );
    });
    const time = 60 * Math.max(1, minutes);
    tissues.breathe(breath, dry, dry, Math.min(time, most - waited));
    waited += time;
    if (waited > most) return Number.POSITIVE_INFINITY;
  }
}

/**
 * How long to wait before flying, never less than the usual 12, 18 or 24 hours.
 *
 * @example
 * noFlyTime(saturatedState(), { history: "repetitive" }).time; // 64800
 */
export function noFlyTime(state: DiverState, options: NoFlyOptions = {}): NoFlyTime {
  const fields = new Fields(options);
  const water = readSurroundings(fields);
  const model = readMValues(fields);
  const history = fields.optionalChoice("history", ["single", "repetitive", "decompression"] as const);
  const altitude = fields.number("flightAltitude", ALTITUDE, CABIN_ALTITUDE);
  const cabin = { pressure: altitudePressure(altitude), gf: fields.number("gf", GRADIENT_FACTOR, 0.8) };
  const consumption = fields.number("consumption", CONSUMPTION, 17);
  const tankFields = fields.optionalObject("tank");
  fields.rejectUnknown();

  const tissues = Tissues.from(readState(state));
  let modelTime = Number.POSITIVE_INFINITY;
  let onTank = 0;
  if (tankFields) {
    const tank = readFilledTank(tankFields);
    if (tank.o2 < 0.205) throw tankFields.invalid("o2", "a mix leaner than air is not for the surface");
    const contents = contentsOf(tank, tank.volume, tank.pressure);
    onTank = 60 * Math.floor(contents / (consumption * water.surfacePressure));
    modelTime = timeUntilTolerated(tissues, model, cabin, water, { gas: tank, setpoint: 0 }, onTank);
  }
  if (modelTime > onTank) modelTime = onTank + timeUntilTolerated(tissues, model, cabin, water);
  if (!Number.isFinite(modelTime)) {
    throw fields.invalid("flightAltitude", `no wait at this surface makes ${altitude} m tolerable`);
  }
  const minimum = MINIMUM_WAIT[history ?? "decompression"];
  return { time: Math.max(minimum, modelTime), minimum, modelTime };
}
