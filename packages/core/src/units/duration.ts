import type { Seconds } from "../model/quantities.js";
import { finite } from "./magnitude.js";

/**
 * A duration that converts exactly between units.
 *
 * @example
 * Duration.fromMinutes(47.5).format(); // "47:30"
 */
export class Duration {
  /** The duration in seconds. */
  readonly seconds: Seconds;

  private constructor(seconds: Seconds) {
    this.seconds = finite(seconds, "duration");
  }

  /** A duration in seconds. */
  static fromSeconds(seconds: Seconds): Duration {
    return new Duration(seconds);
  }

  /** A duration in minutes. */
  static fromMinutes(minutes: number): Duration {
    return new Duration(minutes * 60);
  }

  /** A duration in hours. */
  static fromHours(hours: number): Duration {
    return new Duration(hours * 3600);
  }

  /** The duration in minutes. */
  get minutes(): number {
    return this.seconds / 60;
  }

  /** The duration in hours. */
  get hours(): number {
    return this.seconds / 3600;
  }

  /** For people, as minutes and seconds: `"65:10"`. */
  format(): string {
    const whole = Math.round(Math.abs(this.seconds));
    const sign = this.seconds < 0 && whole > 0 ? "-" : "";
    return `${sign}${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, "0")}`;
  }
}
