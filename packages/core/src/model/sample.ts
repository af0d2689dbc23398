import type { Bar, Celsius, Fraction, Meters, Seconds } from "./quantities.js";

/** How a dive was made: open circuit, closed or semi-closed rebreather, gauge mode, or on one breath. */
export type DiveMode = "oc" | "ccr" | "scr" | "gauge" | "freedive";

/** One tank's pressure at one moment. */
export interface TankPressure {
  /** Index into the dive's `tanks`. */
  readonly tank: number;
  /** Gauge pressure in bar. */
  readonly pressure: Bar;
}

/** What a computer logged at one moment. It holds only what was logged then: nothing is carried forward. */
export interface Sample {
  /** Seconds since the recording began. Two samples may share a time. */
  readonly time: Seconds;
  /** Metres below the surface. */
  readonly depth?: Meters;
  /** Water temperature in °C. */
  readonly temperature?: Celsius;
  /** Readings of tank pressure. */
  readonly pressures?: readonly TankPressure[];
  /** Index into the dive's `gases`, on the sample where breathing of that gas starts. */
  readonly gas?: number;
  /** The mode from here on, such as `"oc"` at a bailout. Until the first one, the recording's mode holds. */
  readonly mode?: DiveMode;
  /** The rebreather's ppO2 setpoint in bar. */
  readonly setpoint?: Bar;
  /** The ppO2 that the computer worked with, in bar. */
  readonly ppO2?: Bar;
  /** The ppO2 of each oxygen cell, in bar. */
  readonly cells?: readonly Bar[];
  /** CNS oxygen load, where 1 is 100 %. */
  readonly cns?: Fraction;
  /** No-decompression limit in seconds. */
  readonly ndl?: Seconds;
  /** Depth of the next stop, or the ceiling, in metres. A computer that logs it only on change gives 0 when it clears. */
  readonly stopDepth?: Meters;
  /** Seconds to spend at that stop. */
  readonly stopTime?: Seconds;
  /** Present when the stop is only advised. A stop without a kind is a decompression obligation. */
  readonly stopKind?: "safety" | "deep";
  /** Time to surface in seconds. */
  readonly tts?: Seconds;
  /** Remaining bottom time on the gas supply, in seconds. */
  readonly rbt?: Seconds;
  /** The leading tissue's present supersaturation (GF99), where 1 is its M-value. */
  readonly gradientFactor?: Fraction;
  /** Beats per minute. */
  readonly heartRate?: number;
  /** Compass bearing in degrees. */
  readonly bearing?: number;
  /** Vendor values that have no field of their own. */
  readonly extra?: Readonly<Record<string, string | number | boolean>>;
}

/** How much an event matters, from a mere change of state to an alarm. */
export type EventSeverity = "state" | "info" | "warning" | "alarm";

/** Kinds of event that mean the same on every computer. */
export type EventType =
  | "ascent"
  | "battery"
  | "bookmark"
  | "ceiling"
  | "deco"
  | "deep-stop"
  | "depth"
  | "gas"
  | "mode"
  | "oxygen"
  | "ppo2"
  | "safety-stop"
  | "sensor"
  | "setpoint"
  | "surface"
  | "tank"
  | "time"
  | "violation"
  | "workload";

/** Something that happened during a dive, in the computer's own words. */
export interface DiveEvent {
  /** Seconds since the recording began. */
  readonly time: Seconds;
  /** Free text, such as `"Ascent too fast"`. */
  readonly name: string;
  /** Absent where the source does not rank its events. */
  readonly severity?: EventSeverity;
  /** Present where the event is of a common kind. */
  readonly type?: EventType;
  /** Marks the two ends of a condition that lasts. */
  readonly phase?: "begin" | "end";
  /** A number that the computer logged with the event, in its own unit. */
  readonly value?: number;
}
