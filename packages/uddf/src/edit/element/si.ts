import { FREEZING_KELVIN, PASCALS_PER_BAR, tidy } from "../../read/element/units.js";

/** Keeps absurd values finite. The dive's instruction then holds the true one. */
function finite(value: number): number {
  return Number.isFinite(value) ? value : 0;
}

export function toKelvin(celsius: number): number {
  return tidy(celsius + FREEZING_KELVIN);
}

export function toPascals(bar: number): number {
  return finite(Math.round(bar * PASCALS_PER_BAR * 1e4) / 1e4 + 0);
}

export function toCubicMeters(liters: number): number {
  return tidy(liters / 1000, 1e12);
}

export function toPercent(fraction: number): number {
  return finite(tidy(fraction * 100, 1e7));
}

export function convert(
  value: number | undefined,
  conversion: (value: number) => number,
): number | undefined {
  return value === undefined ? undefined : conversion(value);
}
