import type { Bar, DiveWarning, Fraction, Gas, Meters, Seconds } from "@dive/core";
import type { DecoOptions, DecoSettings } from "../ascent/settings.js";
import type { PreviousDive } from "../plan/plan.js";
import type { BuhlmannModel } from "../tissues/coefficients.js";
import type { DiverState } from "../tissues/state.js";

/** Options of a replay. The dive's own surface pressure and water density hold unless they are given here. */
export interface ReplayOptions extends DecoOptions {
  /** The default is `"zhl16c"`. VPM-B has no ceiling without a planned ascent, so it cannot replay. */
  readonly model?: BuhlmannModel;
  /** The gas of a dive that names none. The default is air, with a warning. */
  readonly gas?: Gas;
  /** What came before the dive, or before the first of a series. */
  readonly previous?: PreviousDive;
  /** `false` leaves out the time to surface and the next stop, which are most of the work. */
  readonly tts?: boolean;
}

/** The diver at one sample of a logged dive. */
export interface ReplaySample {
  /** The sample's time in seconds. */
  readonly time: Seconds;
  /** The sample's depth in metres, interpolated where it has none. */
  readonly depth: Meters;
  /** The shallowest tolerated depth in metres, not rounded to a stop. It is 0 without one. */
  readonly ceiling: Meters;
  /** Seconds until there is a ceiling. It is 0 with one, and absent where no stay here brings one. */
  readonly ndl?: Seconds;
  /** Seconds to the surface, on the gases that the dive uses. Absent where a stop would never clear. */
  readonly tts?: Seconds;
  /** The first stop of that ascent in metres, if it has one. */
  readonly stopDepth?: Meters;
  /** Seconds at that stop. */
  readonly stopTime?: Seconds;
  /** The highest supersaturation, where 1 is the M-value. */
  readonly gf99: Fraction;
  /** What `gf99` would be at the surface. */
  readonly surfaceGf: Fraction;
  /** In bar. */
  readonly ppO2: Bar;
  /** CNS load with what earlier dives left. 1 is 100 %. */
  readonly cns: Fraction;
  /** This dive's OTU so far. */
  readonly otu: number;
  /** Nitrogen in the 16 compartments, in bar. */
  readonly n2: readonly Bar[];
  /** Helium in the 16 compartments, in bar. */
  readonly he: readonly Bar[];
}

/** A logged dive as the model sees it. Plain data. */
export interface Replay {
  /** One for each of the dive's samples, in the same order. */
  readonly samples: readonly ReplaySample[];
  /** The deepest ceiling in metres, or 0. */
  readonly maxCeiling: Meters;
  /** The most metres by which the diver was above the ceiling, or 0. */
  readonly maxViolation: Meters;
  /** CNS load at the end, with what earlier dives left. 1 is 100 %. */
  readonly cns: Fraction;
  /** This dive's OTU. */
  readonly otu: number;
  /** The diver at the last sample. */
  readonly state: DiverState;
  /** Seconds since the dive before. */
  readonly surfaceInterval?: Seconds;
  /**
   * What was assumed or found: `assumed-gas`, `gauge-mode`, `unknown-setpoint`, `implausible-gas`,
   * `implausible-water`, `unfinished`, `endless-deco`, `ceiling`, `freedive` or `previous-dives`.
   */
  readonly warnings: readonly DiveWarning[];
  /** The settings that were used. */
  readonly settings: DecoSettings;
}
