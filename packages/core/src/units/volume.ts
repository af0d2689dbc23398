import type { Liters, UnitSystem } from "../model/quantities.js";
import { LITERS_PER_CUBIC_FOOT } from "./factors.js";
import { finite, fixed } from "./magnitude.js";

/**
 * A volume that converts exactly between units.
 *
 * @example
 * Volume.fromCubicFeet(1).liters; // 28.316846592
 */
export class Volume {
  /** The volume in litres. */
  readonly liters: Liters;

  private constructor(liters: Liters) {
    this.liters = finite(liters, "volume");
  }

  /** A volume in litres. */
  static fromLiters(liters: Liters): Volume {
    return new Volume(liters);
  }

  /** A volume in cubic feet. */
  static fromCubicFeet(cubicFeet: number): Volume {
    return new Volume(cubicFeet * LITERS_PER_CUBIC_FOOT);
  }

  /** A volume in cubic metres. */
  static fromCubicMeters(cubicMeters: number): Volume {
    return new Volume(cubicMeters * 1000);
  }

  /** The volume in cubic feet. */
  get cubicFeet(): number {
    return this.liters / LITERS_PER_CUBIC_FOOT;
  }

  /** The volume in cubic metres. */
  get cubicMeters(): number {
    return this.liters / 1000;
  }

  /** For people: `"14.2 L"` or `"0.50 cuft"`. */
  format(units: UnitSystem = "metric"): string {
    return units === "metric" ? `${fixed(this.liters, 1)} L` : `${fixed(this.cubicFeet, 2)} cuft`;
  }
}
