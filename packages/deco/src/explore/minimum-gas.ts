import { type Bar, depthToPressure, type Liters, type Seconds } from "@dive/core";
import { pressureHolding } from "../gas/tank-contents.js";
import { Fields } from "../input/fields.js";
import type { CheckedPlan, Level } from "../plan/checked-plan.js";
import type { Plan } from "../plan/plan.js";
import { openPlan, scheduleOf } from "../plan/plan-dive.js";
import { diveProfile } from "../plan/profile/profile.js";

/** The emergency that {@link minimumGas} provides for. */
export interface MinimumGasOptions {
  /** How many divers breathe from the tank. The default is 2. */
  readonly divers?: number;
  /** What stress multiplies the bottom consumption by. The default is 2. */
  readonly stressFactor?: number;
  /** Seconds at depth before the ascent begins. The default is 60. */
  readonly problemTime?: Seconds;
}

/** The gas that one tank must hold at the end of one segment. */
export interface MinimumGas {
  /** Index into the plan's `segments`. */
  readonly level: number;
  /** Index into the plan's `tanks`. */
  readonly tank: number;
  /** Litres for the problem and the ascent to the next gas or the surface, stops included. */
  readonly needed: Liters;
  /** Litres left at that moment, where the tank's size is known. */
  readonly available?: Liters;
  /** The pressure in bar at which `needed` is left. Absent where the size is unknown, or the full tank holds less. */
  readonly pressure?: Bar;
}

function abortedAfter(plan: CheckedPlan, level: Level, problemTime: Seconds): CheckedPlan {
  const [first, ...rest] = plan.levels;
  const problem: Level = { ...level, index: -1, time: problemTime, timing: "at-depth" };
  const levels = [first, ...rest.filter(({ index }) => index <= level.index), problem] as const;
  // A tank that is lost for the final ascent is still there while it is breathed.
  const tanks = plan.tanks.map((tank, index) =>
    index === level.source.tank ? { ...tank, lost: false } : tank,
  );
  return { ...plan, levels, tanks, bailout: false, decoSetpoint: undefined, safetyStop: undefined };
}

/**
 * Minimum gas, or rock bottom: what brings a sharing team from the end of each open-circuit segment to the next
 * gas. There is one entry for each tank, at the segment where it is tightest.
 *
 * @example
 * minimumGas({ tanks: [{ o2: 0.32, volume: 24, pressure: 200 }], segments: [{ depth: 30, time: 1200 }] });
 */
export function minimumGas(plan: Plan, options: MinimumGasOptions = {}): MinimumGas[] {
  const fields = new Fields(options);
  const divers = fields.number("divers", { min: 1, max: 10, unit: "", whole: true }, 2);
  const stressFactor = fields.number("stressFactor", { min: 1, max: 10, unit: "" }, 2);
  const problemTime = fields.number("problemTime", { min: 0, max: 3600, unit: "s" }, 60);
  fields.rejectUnknown();
  const { checked, start } = openPlan(plan);
  const { segments, tanks, settings } = scheduleOf(checked, start);
  const perSecond = (divers * stressFactor * settings.bottomConsumption) / 60;

  const tightest = new Map<number, { margin: Liters; entry: MinimumGas }>();
  for (const level of checked.levels) {
    const { tank, gas, setpoint } = level.source;
    if (setpoint > 0 || level.depth === 0) continue;
    let needed = 0;
    for (const row of diveProfile(abortedAfter(checked, level, problemTime), start.state).rows) {
      if (row.level !== undefined && row.level >= 0) continue;
      if (row.source.tank !== tank) break;
      needed += perSecond * row.time * depthToPressure((row.fromDepth + row.toDepth) / 2, settings);
    }
    const soFar = segments.filter(
      (it) => it.tank === tank && it.level !== undefined && it.level <= level.index,
    );
    const used = soFar.reduce((sum, { gasUsed }) => sum + gasUsed, 0);
    const margin = -used - needed;
    if (margin >= (tightest.get(tank)?.margin ?? Number.POSITIVE_INFINITY)) continue;
    const supply = tanks[tank]?.supply;
    const fits = supply && needed <= supply.contents;
    const entry = {
      level: level.index,
      tank,
      needed,
      ...(supply && { available: supply.contents - used }),
      ...(fits && { pressure: pressureHolding(gas, supply.volume, needed) }),
    };
    tightest.set(tank, { margin, entry });
  }
  return Array.from(tightest.values(), ({ entry }) => entry);
}
