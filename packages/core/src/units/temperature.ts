import type { Celsius, UnitSystem } from "../model/quantities.js";
import { KELVIN_AT_ZERO_CELSIUS } from "./factors.js";
import { finite, fixed } from "./magnitude.js";

/**
 * A temperature that converts exactly between units.
 *
 * @example
 * Temperature.fromFahrenheit(77).celsius; // 25
 */
export class Temperature {
  /** The temperature in degrees Celsius. */
  readonly celsius: Celsius;

  private constructor(celsius: Celsius) {
    this.celsius = finite(celsius, "temperature");
  }

  /** A temperature in degrees Celsius. */
  static fromCelsius(celsius: Celsius): Temperature {
    return new Temperature(celsius);
  }

  /** A temperature in degrees Fahrenheit. */
  static fromFahrenheit(fahrenheit: number): Temperature {
    return new Temperature(((fahrenheit - 32) * 5) / 9);
  }

  /** A temperature in kelvin. */
  static fromKelvin(kelvin: number): Temperature {
    return new Temperature(kelvin - KELVIN_AT_ZERO_CELSIUS);
  }

  /** The temperature in degrees Fahrenheit. */
  get fahrenheit(): number {
    return (this.celsius * 9) / 5 + 32;
  }

  /** The temperature in kelvin. */
  get kelvin(): number {
    return this.celsius + KELVIN_AT_ZERO_CELSIUS;
  }

  /** For people: `"25.0 °C"` or `"77 °F"`. */
  format(units: UnitSystem = "metric"): string {
    return units === "metric" ? `${fixed(this.celsius, 1)} °C` : `${fixed(this.fahrenheit, 0)} °F`;
  }
}
