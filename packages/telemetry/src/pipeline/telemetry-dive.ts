import type { Dive, Meters, Sample, Seconds, UnitSystem } from "@dive/core";

/** The unit of the tank columns. */
export type PressureUnit = "psi" | "bar";

/**
 * One row to be. Unlike a sample as it was logged, it holds everything in force at its time, so a plugin
 * can drop samples without losing a gas switch. A stop here is always an obligation, never a safety stop.
 */
export interface TelemetrySample extends Sample {
  /** Metres below the surface. */
  readonly depth: Meters;
}

/** A dive as plugins see it. Its values are metric, whatever units the table will show. */
export interface TelemetryDive extends Dive {
  /** In order of time, at whole seconds. */
  readonly samples: readonly TelemetrySample[];
  /** The units that the table will show. */
  readonly displayUnits: UnitSystem;
  /** The unit of the tank columns, if it is not the one of `displayUnits`. */
  readonly pressureUnit?: PressureUnit;
  /** Seconds added to `Time (s)` alone. Rows that fall before 0 are left out. */
  readonly timeOffset?: Seconds;
  /** The dive time of the first row. Earlier samples get no row, but count for the greatest depth and timers. */
  readonly shownFrom?: Seconds;
}
