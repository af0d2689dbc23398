import type { Bar, Fraction, Liters, Meters, Seconds } from "@dive/core";
import type { DecoOptions } from "../ascent/settings.js";
import type { DiverState } from "../tissues/state.js";

/**
 * What a tank is carried for. An open-circuit ascent may switch to `deco`, `travel` and `bailout` tanks, and to
 * a `bottom` tank that has a `switchDepth`.
 */
export type TankRole = "bottom" | "deco" | "travel" | "diluent" | "bailout";

/** A tank in a plan. Without `volume` and `pressure` its use is counted, but not checked. */
export interface PlanTank {
  /** Oxygen, from 0 to 1. */
  readonly o2: Fraction;
  /** Helium, from 0 to 1. The default is 0. */
  readonly he?: Fraction;
  /** By default a tank with a setpoint is `diluent`, that of the deepest segment `bottom`, and any other `deco`. */
  readonly role?: TankRole;
  /** The depth in metres from which the ascent uses it. It overrules `decoPpO2` and `maxEnd`. */
  readonly switchDepth?: Meters;
  /** Such as `"Twin 12"`. */
  readonly name?: string;
  /** Water volume in litres. */
  readonly volume?: Liters;
  /** The fill in bar. */
  readonly pressure?: Bar;
  /** What must remain: `"50b"` or `"1/3"`. The default is `"30b"`. */
  readonly reserve?: string;
  /** Whether the tank is missing on the way up. No segment after the deepest may then name it. */
  readonly lost?: boolean;
  /** `false` leaves the tank at home without changing the others' numbers. */
  readonly enabled?: boolean;
}

/**
 * What a segment's time means: it `includes-travel` to its depth, it is the time `at-depth`, or it is the
 * `runtime` on leaving. Stops on the way to it count only towards a run time.
 */
export type Timing = "includes-travel" | "at-depth" | "runtime";

/** A depth to go to and stay at. */
export interface PlanLevel {
  /** In metres. */
  readonly depth: Meters;
  /** In seconds. */
  readonly time: Seconds;
  /** Index into the plan's `tanks`. The default is the tank of the segment before, or 0. */
  readonly tank?: number;
  /** The rebreather's ppO2 in bar. Absent or 0 is open circuit. */
  readonly setpoint?: Bar;
  /** Overrules the plan's `timing`. */
  readonly timing?: Timing;
  /** Whether the tank and setpoint are taken up at the `"start"` of the travel (the default) or on `"arrival"`. */
  readonly switchAt?: "start" | "arrival";
  /** `false` skips the segment. */
  readonly enabled?: boolean;
}

/** What came before a dive: a `plan` or a `state`, and the time since. */
export interface PreviousDive {
  /** The dive before, which may have a `previous` of its own. */
  readonly plan?: Plan;
  /** The state at the end of the dive before, from a plan or a replay. */
  readonly state?: DiverState;
  /** Seconds of air at this dive's surface pressure. */
  readonly surfaceInterval: Seconds;
  /** With `false`, a tank of the same name, mix and volume as one in `plan` starts with what was left in it. */
  readonly refill?: boolean;
}

/** Breaks from oxygen at open-circuit stops. */
export interface OxygenBreaks {
  /** Seconds on oxygen before each break. The default is 1200. */
  readonly oxygenTime?: Seconds;
  /** Seconds of each break. The default is 300. */
  readonly breakTime?: Seconds;
  /** Index of the tank for breaks. The default is the leanest that is breathable at the stop. */
  readonly tank?: number;
}

/** A stop that is advised but not owed. On a dive with stops, the last stop lasts at least as long. */
export interface SafetyStop {
  /** In metres. The default is 5. */
  readonly depth?: Meters;
  /** In seconds. The default is 180. */
  readonly time?: Seconds;
}

/** A dive to be planned. Plain data, which can be kept as JSON. A field that is not listed here is refused. */
export interface Plan extends DecoOptions {
  /** The version of this format, for plans that are saved. */
  readonly version?: 1;
  /** Such as `"Wreck, first dive"`. */
  readonly name?: string;
  /** Up to 50 tanks. */
  readonly tanks: readonly PlanTank[];
  /** Up to 1000 levels, in order. The final ascent is added. */
  readonly segments: readonly PlanLevel[];
  /** What the segments' times mean. The default is `"includes-travel"`. */
  readonly timing?: Timing;
  /**
   * Where a descent leaves the travel gas for a hypoxic mix: as `"early"` as that is breathable (the default), or
   * as `"late"` as the travel gas's MOD and END allow. `"none"` adds no travel gas.
   */
  readonly travelGas?: "early" | "late" | "none";
  /** `false` keeps the last segment's gas to the surface. */
  readonly useDecoGases?: boolean;
  /** The rebreather's setpoint in bar for the final ascent. The default is the last segment's. */
  readonly decoSetpoint?: Bar;
  /** The depth in metres from which `decoSetpoint` holds. The default is the whole ascent. */
  readonly decoSetpointDepth?: Meters;
  /** Whether the diver leaves the rebreather at the end of the last segment. */
  readonly bailout?: boolean;
  /** `true` takes 5 minutes off oxygen after each 20. */
  readonly oxygenBreaks?: boolean | OxygenBreaks;
  /** `true` adds 3 minutes at 5 m. */
  readonly safetyStop?: boolean | SafetyStop;
  /** The dive before. Without one the diver is saturated with air at this surface pressure. */
  readonly previous?: PreviousDive;
}
