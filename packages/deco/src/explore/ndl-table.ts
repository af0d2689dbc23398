import { AIR, type Bar, depthToPressure, type Gas, type Meters, type Seconds } from "@dive/core";
import { Diver } from "../ascent/diver.js";
import { isHypoxic, PPO2_ALLOWANCE } from "../ascent/gas-switches.js";
import { buhlmannModelOf, type DecoOptions, readBuhlmannSettings } from "../ascent/settings.js";
import { checkedMix, ppO2At, readSetpoint } from "../gas/mix.js";
import { Fields } from "../input/fields.js";
import { DEPTH, within } from "../input/ranges.js";
import { addOxygen } from "../oxygen/oxygen-load.js";
import type { PreviousDive } from "../plan/plan.js";
import { startOf } from "../plan/plan-dive.js";
import type { BuhlmannModel } from "../tissues/coefficients.js";
import { MValues } from "../tissues/m-values.js";
import { Tissues } from "../tissues/tissues.js";

/** Options of {@link ndlTable}. */
export interface NdlTableOptions extends DecoOptions {
  /** The default is `"zhl16c"`. */
  readonly model?: BuhlmannModel;
  /** The mix or diluent. The default is air. */
  readonly gas?: Gas;
  /** A rebreather's ppO2 in bar. */
  readonly setpoint?: Bar;
  /** In metres. The default is 9 to 42 in steps of 3. */
  readonly depths?: readonly Meters[];
  /** The dive before. */
  readonly previous?: PreviousDive;
}

/** One depth of a no-stop table. */
export interface NdlRow {
  /** In metres. */
  readonly depth: Meters;
  /** Seconds from leaving the surface to leaving the bottom, in whole minutes. Absent where there is no limit. */
  readonly time?: Seconds;
  /** What limits the time: a `"ceiling"`, a full `"cns"` load, `"none"`, or a `"ppo2"` above `maxPpO2`, which allows no time at all. */
  readonly limit: "ceiling" | "cns" | "none" | "ppo2";
  /** In bar, at this depth. */
  readonly ppO2: Bar;
}

const USUAL_DEPTHS = [9, 12, 15, 18, 21, 24, 27, 30, 33, 36, 39, 42];

function timeToFullCns({ source, depth, runtime, settings }: Diver, cnsBefore: number): Seconds {
  const pressure = depthToPressure(depth, settings);
  const onArrival = { cns: cnsBefore, otu: 0 };
  addOxygen(onArrival, source, settings.surfacePressure, pressure, runtime);
  const perSecond = { cns: 0, otu: 0 };
  addOxygen(perSecond, source, pressure, pressure, 1);
  return perSecond.cns > 0 ? (1 - onArrival.cns) / perSecond.cns : Number.POSITIVE_INFINITY;
}

function wholeMinutes({ runtime }: Diver, atDepth: Seconds): Seconds {
  return atDepth <= 0 ? 0 : 60 * Math.floor((runtime + atDepth) / 60);
}

/**
 * No-stop times by depth at gfHigh, descent included, with no credit for the ascent.
 *
 * @example
 * ndlTable({ gas: { o2: 0.32, he: 0 }, gfHigh: 0.85, depths: [18, 24, 30] });
 */
export function ndlTable(options: NdlTableOptions = {}): NdlRow[] {
  const fields = new Fields(options);
  const settings = readBuhlmannSettings(fields);
  const gas = fields.raw("gas");
  const source = {
    tank: 0,
    gas: gas === undefined ? AIR : checkedMix(gas),
    setpoint: readSetpoint(fields) ?? 0,
  };
  const depths = fields.raw("depths") === undefined ? USUAL_DEPTHS : fields.list("depths", 1000);
  const { state } = startOf(fields.optionalObject("previous"), settings);
  fields.rejectUnknown();
  if (isHypoxic(ppO2At(source, settings.surfacePressure), settings.absoluteMinPpO2, settings)) {
    throw fields.invalid("gas", "a no-stop dive needs a gas that is breathable at the surface");
  }

  const model = new MValues(buhlmannModelOf(settings));
  return depths.map((given, index): NdlRow => {
    const depth = within(given, DEPTH, `depths[${index}]`);
    const ppO2 = ppO2At(source, depthToPressure(depth, settings));
    if (ppO2 > settings.maxPpO2 * PPO2_ALLOWANCE) return { depth, time: 0, limit: "ppo2", ppO2 };
    const diver = new Diver(settings, Tissues.from(state), source);
    diver.travel(depth, settings.descentRate);
    const left = model.noStopTime(diver.tissues, diver.inspired(), settings.surfacePressure, settings.gfHigh);
    const oxygenLeft = timeToFullCns(diver, state.cns);
    if (oxygenLeft < left) return { depth, time: wholeMinutes(diver, oxygenLeft), limit: "cns", ppO2 };
    if (!Number.isFinite(left)) return { depth, limit: "none", ppO2 };
    return {
      depth,
      time: wholeMinutes(diver, left),
      limit: "ceiling",
      ppO2,
    };
  });
}
