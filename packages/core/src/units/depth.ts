import type { Meters, UnitSystem } from "../model/quantities.js";
import { METERS_PER_FOOT } from "./factors.js";
import { finite, fixed } from "./magnitude.js";

/**
 * A depth that converts exactly between units.
 *
 * @example
 * Depth.fromFeet(60).meters; // 18.288
 */
export class Depth {
  /** The depth in metres. */
  readonly meters: Meters;

  private constructor(meters: Meters) {
    this.meters = finite(meters, "depth");
  }

  /** A depth in metres. */
  static fromMeters(meters: Meters): Depth {
    return new Depth(meters);
  }

  /** A depth in feet. */
  static fromFeet(feet: number): Depth {
    return new Depth(feet * METERS_PER_FOOT);
  }

  /** The depth in feet. */
  get feet(): number {
    return this.meters / METERS_PER_FOOT;
  }

  /** For people: `"18.3 m"` or `"60 ft"`. */
  format(units: UnitSystem = "metric"): string {
    return units === "metric" ? `${fixed(this.meters, 1)} m` : `${fixed(this.feet, 0)} ft`;
  }
}
