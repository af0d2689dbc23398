import type { Bar, DiveWarning, Fraction, Gas, Liters, Meters, Seconds } from "@dive/core";
import type { SegmentKind, SwitchReason } from "../ascent/diver.js";
import type { DecoSettings } from "../ascent/settings.js";
import type { Stretch } from "../gas/tank-contents.js";
import type { DiverState } from "../tissues/state.js";
import type { TankRole } from "./plan.js";

/** A change of gas or setpoint at the start of a segment. */
export interface GasSwitch {
  /** Why it happens at this depth. */
  readonly reason: SwitchReason;
  /** The same for people: `"EAN50 at 21.0 m: the first stop depth of the ascent within ppO2 1.6"`. */
  readonly message: string;
}

/** What set the length of a Bühlmann stop. */
export interface StopControl {
  /** The gradient factor that the next depth had to meet. */
  readonly gf: Fraction;
  /** The controlling compartment on arrival, from 1 to 16. */
  readonly compartment: number;
  /** The highest load on arrival, as a share of its M-value. */
  readonly mValueShare: Fraction;
}

/** One row of a schedule. Its time is never 0. */
export interface ScheduleSegment extends Stretch {
  /** What the row is for. */
  readonly kind: SegmentKind;
  /** Seconds from leaving the surface to the end of this row. */
  readonly runtime: Seconds;
  /** Index of the plan's segment that this row belongs to. Absent on the final ascent. */
  readonly level?: number;
  /** Index into the plan's `tanks`. */
  readonly tank: number;
  /** That tank's mix. */
  readonly gas: Gas;
  /** In bar, on a rebreather. */
  readonly setpoint?: Bar;
  /** Present where the row starts with another gas or setpoint. */
  readonly gasSwitch?: GasSwitch;
  /** The highest ppO2 of the row, in bar. */
  readonly ppO2: Bar;
  /** The highest equivalent narcotic depth of the row, in metres. */
  readonly end: Meters;
  /** The highest gas density of the row, in g/L. */
  readonly density: number;
  /** Litres breathed in this row. It is 0 on a rebreather. */
  readonly gasUsed: Liters;
  /** CNS load at the end of the row, with what earlier dives left. 1 is 100 %. */
  readonly cns: Fraction;
  /** This dive's OTU at the end of the row. */
  readonly otu: number;
  /** Present on a Bühlmann stop. */
  readonly control?: StopControl;
}

/** Time at one depth on the way up, gas switches and breaks included, travel excluded. */
export interface Stop {
  /** In metres. */
  readonly depth: Meters;
  /** In seconds. */
  readonly time: Seconds;
}

/** What a tank of known size holds before and after the dive. */
export interface TankSupply {
  /** Water volume in litres. */
  readonly volume: Liters;
  /** In bar. */
  readonly startPressure: Bar;
  /** In bar. */
  readonly endPressure: Bar;
  /** Litres at the start. */
  readonly contents: Liters;
  /** Litres at the end. */
  readonly remaining: Liters;
  /** Litres that must remain. */
  readonly reserve: Liters;
}

/** What the dive takes from one tank. */
export interface ScheduleTank {
  /** The plan's name for it. */
  readonly name?: string;
  /** Its mix. */
  readonly gas: Gas;
  /** What it is carried for. */
  readonly role: TankRole;
  /** Litres breathed. */
  readonly used: Liters;
  /** Present where the plan gives the tank's volume and pressure. */
  readonly supply?: TankSupply;
}

/** What a plan can warn of. Later versions may add more. */
export type PlanWarningCode =
  | "ppo2-high"
  | "ppo2-low"
  | "end"
  | "density"
  | "reserve"
  | "cns"
  | "otu"
  | "counterdiffusion"
  | "stops-added"
  | "unused-gas"
  | "previous-dive"
  | "m-value"
  | "no-fly"
  | "short-level"
  | "ascent-rate"
  | "surface-gas";

/** A limit that the schedule passes, at its worst. */
export interface PlanWarning extends DiveWarning {
  /** Which limit. */
  readonly code: PlanWarningCode;
  /** Index into the schedule's `segments`. */
  readonly segment?: number;
  /** Index into the plan's `tanks`. */
  readonly tank?: number;
}

/** A planned dive. Plain data. */
export interface Schedule {
  /** The plan's name. */
  readonly name?: string;
  /** Says that the schedule is not validated for real dives. Show it with every schedule. */
  readonly notice: string;
  /** Seconds from leaving the surface to reaching it. */
  readonly runtime: Seconds;
  /** The run time in seconds at the end of the last entered segment. */
  readonly bottomTime: Seconds;
  /** In metres. */
  readonly maxDepth: Meters;
  /**
   * Whether a direct ascent would at any point need a stop. Entered levels or a gas switch may serve as the
   * stops, so it can be `true` where `stops` is empty.
   */
  readonly needsDeco: boolean;
  /** Every hold on the way up, in order, those of an entered ascent too. */
  readonly stops: readonly Stop[];
  /** The whole dive, row by row. */
  readonly segments: readonly ScheduleSegment[];
  /** In the order of the plan's tanks. */
  readonly tanks: readonly ScheduleTank[];
  /** CNS load on surfacing, with what earlier dives left. 1 is 100 %. */
  readonly cns: Fraction;
  /** This dive's OTU. The running total is `state.otu`. */
  readonly otu: number;
  /** The highest supersaturation on surfacing, where 1 is Bühlmann's M-value. */
  readonly surfaceGf: Fraction;
  /** Seconds before flying, at least 12, 18 or 24 hours. Absent, with a warning, where no wait is enough. */
  readonly noFlyTime?: Seconds;
  /** Seconds since the dive before. */
  readonly surfaceInterval?: Seconds;
  /** The limits that the schedule passes. */
  readonly warnings: readonly PlanWarning[];
  /** The diver on surfacing. */
  readonly state: DiverState;
  /** The settings that were used. */
  readonly settings: DecoSettings;
}
