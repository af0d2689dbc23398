import type { Kilograms, UnitSystem } from "../model/quantities.js";
import { KILOGRAMS_PER_POUND } from "./factors.js";
import { finite, fixed } from "./magnitude.js";

/**
 * A mass that converts exactly between units.
 *
 * @example
 * Mass.fromPounds(10).kilograms; // 4.5359237
 */
export class Mass {
  /** The mass in kilograms. */
  readonly kilograms: Kilograms;

  private constructor(kilograms: Kilograms) {
    this.kilograms = finite(kilograms, "mass");
  }

  /** A mass in kilograms. */
  static fromKilograms(kilograms: Kilograms): Mass {
    return new Mass(kilograms);
  }

  /** A mass in pounds. */
  static fromPounds(pounds: number): Mass {
    return new Mass(pounds * KILOGRAMS_PER_POUND);
  }

  /** The mass in pounds. */
  get pounds(): number {
    return this.kilograms / KILOGRAMS_PER_POUND;
  }

  /** For people: `"6.0 kg"` or `"13.2 lbs"`. */
  format(units: UnitSystem = "metric"): string {
    return units === "metric" ? `${fixed(this.kilograms, 1)} kg` : `${fixed(this.pounds, 1)} lbs`;
  }
}
