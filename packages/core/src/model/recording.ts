import type { Bar, Celsius, Meters, Seconds, UnitSystem } from "./quantities.js";
import type { DiveEvent, DiveMode, Sample } from "./sample.js";

/**
 * Two clocks read at the same moment of a download. It dates the dives of a computer that only counts ticks,
 * and gives the decade where a computer's calendar stores only the year's last digit, as some Oceanics do.
 */
export interface ClockPair {
  /** The computer's counter, in its own ticks. It is 0 where only the decade is needed. */
  readonly device: number;
  /** The host's time in seconds since 1970 UTC. */
  readonly host: Seconds;
  /** The host's offset from UTC in seconds. */
  readonly utcOffset?: Seconds;
}

/** The dive computer that made a recording. */
export interface Computer {
  /** Such as `"Shearwater"`. */
  readonly vendor?: string;
  /** Such as `"Teric"`. */
  readonly product?: string;
  /** The serial number as the vendor writes it. */
  readonly serial?: string;
  /** The firmware version as the vendor writes it. */
  readonly firmware?: string;
  /** Lower-case hex that tells this dive from the computer's others. */
  readonly fingerprint?: string;
  /** The dive as it was downloaded, so that a later parser can read it again. */
  readonly raw?: Uint8Array;
  /** Needed beside `raw` where the dive does not hold its whole date: it has a tick count, or no decade. */
  readonly clock?: ClockPair;
}

/** What one computer saw of a dive. A value that is unknown is absent, never 0 or a sentinel. */
export interface Recording {
  /** Dive time in seconds, as the source states it. It need not match the samples. */
  readonly duration?: Seconds;
  /** Greatest depth in metres. */
  readonly maxDepth?: Meters;
  /** Mean depth in metres. */
  readonly avgDepth?: Meters;
  /** A rebreather dive stays `"ccr"` after a bailout. */
  readonly mode?: DiveMode;
  /** Lowest water temperature in °C. */
  readonly minTemperature?: Celsius;
  /** Highest water temperature in °C. */
  readonly maxTemperature?: Celsius;
  /** Air temperature in °C. */
  readonly airTemperature?: Celsius;
  /** Absolute air pressure at the surface, in bar. */
  readonly surfacePressure?: Bar;
  /** The density that the depths assume, in kg/m³. */
  readonly waterDensity?: number;
  /** The units that the computer or the source file showed. Values here are metric either way. */
  readonly displayUnits?: UnitSystem;
  /** For a second computer: seconds from the dive's start to the start of this recording. */
  readonly startOffset?: Seconds;
  /** The profile, in order of time. */
  readonly samples: readonly Sample[];
  /** Events, in order of time. */
  readonly events: readonly DiveEvent[];
  /** Whatever else the computer reports, as text: `{ "Deco model": "GF 30/70" }`. */
  readonly fields: Readonly<Record<string, string>>;
  /** The computer that made this recording. */
  readonly computer?: Computer;
}
