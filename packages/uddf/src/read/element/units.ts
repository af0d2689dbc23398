import { placeholder, type Remarks } from "../remarks.js";

export const FREEZING_KELVIN = 273.15;
export const PASCALS_PER_BAR = 1e5;
/** Shearwater writes 8158 psi, and other codes near it, for a transmitter that gives no reading. */
const HIGHEST_TANK_PASCALS = 500e5;

/** Rounds away the noise that converting a unit leaves in the last digits. */
export function tidy(value: number, scale = 1e9): number {
  return Math.abs(value) < 1e6 ? Math.round(value * scale) / scale + 0 : value;
}

/** Text without the white space around it. Blank text is absent. */
export function trimmed(text: string | undefined): string | undefined {
  return text?.trim() || undefined;
}

/** For values where 0 is what a program writes when it has none. */
export function positive(value: number | undefined, remarks: Remarks, subject: string): number | undefined {
  return value === undefined || value > 0 ? value : placeholder(remarks, subject);
}

export function toCelsius(kelvin: number, remarks: Remarks): number | undefined {
  if (kelvin === 0) return placeholder(remarks, "temperature");
  if (kelvin > 100) return tidy(kelvin - FREEZING_KELVIN);
  remarks.correct("temperature-in-celsius");
  return kelvin;
}

/** No pressure in diving is between 0 and 400 Pa, so such a value is in bar already. */
export function toBar(pascals: number, remarks: Remarks): number {
  if (pascals <= 0 || pascals >= 400) return tidy(pascals / PASCALS_PER_BAR);
  remarks.correct("pressure-in-bar");
  return pascals;
}

export function isTankReading(pascals: number): boolean {
  return pascals > 0 && pascals < HIGHEST_TANK_PASCALS;
}

export function toTankBar(pascals: number | undefined, remarks: Remarks): number | undefined {
  if (pascals === undefined) return undefined;
  return isTankReading(pascals) ? toBar(pascals, remarks) : placeholder(remarks, "tank pressure");
}

/** No tank holds a tenth of a cubic metre, while argon bottles of under a litre exist. */
export function toLiters(volume: number | undefined, remarks: Remarks): number | undefined {
  if (volume === undefined || volume <= 0) return undefined;
  if (volume < 0.1) return tidy(volume * 1000);
  remarks.correct("volume-in-litres");
  return volume;
}
