import type { Bar, UnitSystem } from "../model/quantities.js";
import { BAR_PER_ATMOSPHERE, BAR_PER_PSI, PASCALS_PER_BAR } from "./factors.js";
import { finite, fixed } from "./magnitude.js";

/**
 * A pressure that converts exactly between units.
 *
 * @example
 * Pressure.fromPsi(3000).bar; // 206.84…
 */
export class Pressure {
  /** The pressure in bar. */
  readonly bar: Bar;

  private constructor(bar: Bar) {
    this.bar = finite(bar, "pressure");
  }

  /** A pressure in bar. */
  static fromBar(bar: Bar): Pressure {
    return new Pressure(bar);
  }

  /** A pressure in pounds per square inch. */
  static fromPsi(psi: number): Pressure {
    return new Pressure(psi * BAR_PER_PSI);
  }

  /** A pressure in pascals. */
  static fromPascals(pascals: number): Pressure {
    return new Pressure(pascals / PASCALS_PER_BAR);
  }

  /** A pressure in millibar. */
  static fromMillibar(millibar: number): Pressure {
    return new Pressure(millibar / 1000);
  }

  /** A pressure in standard atmospheres. */
  static fromAtmospheres(atmospheres: number): Pressure {
    return new Pressure(atmospheres * BAR_PER_ATMOSPHERE);
  }

  /** The pressure in pounds per square inch. */
  get psi(): number {
    return this.bar / BAR_PER_PSI;
  }

  /** The pressure in pascals. */
  get pascals(): number {
    return this.bar * PASCALS_PER_BAR;
  }

  /** The pressure in millibar. */
  get millibar(): number {
    return this.bar * 1000;
  }

  /** The pressure in standard atmospheres. */
  get atmospheres(): number {
    return this.bar / BAR_PER_ATMOSPHERE;
  }

  /** For people, rounded as a tank pressure: `"207 bar"` or `"3000 psi"`. */
  format(units: UnitSystem = "metric"): string {
    return units === "metric" ? `${fixed(this.bar, 0)} bar` : `${fixed(this.psi, 0)} psi`;
  }
}
