import { type Gas, isSameMix, type Sample } from "@dive/core";

/** A part of the model while a reader fills it in. */
export type Draft<T> = { -readonly [Key in keyof T]: T[Key] };

const DECIMAL = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d{1,2})?$/i;
// Far above any measurement, and low enough that no unit conversion overflows.
const LARGEST = 1e15;

/** A number with a decimal point or comma. Unlike `Number`, it takes neither blanks nor hex. */
export function parseDecimal(text: string): number | undefined {
  const plain = text.trim().replace(",", ".").replace("−", "-");
  const value = DECIMAL.test(plain) ? Number(plain) : Number.NaN;
  return Math.abs(value) < LARGEST ? value + 0 : undefined;
}

export function rounded(value: number, decimals: number): number {
  // Adding 0 turns -0 into 0.
  return Math.round(value * 10 ** decimals) / 10 ** decimals + 0;
}

/** Converts a value that may be unknown. */
export function ifKnown<T, Result>(value: T | undefined, convert: (value: T) => Result): Result | undefined {
  return value === undefined ? undefined : convert(value);
}

/** For formats that write 0 where they know nothing. */
export function ifPositive(value: number | undefined): number | undefined {
  return value !== undefined && value > 0 ? value : undefined;
}

/** The model has no empty optional lists or objects. */
export function ifFilled<T extends object>(value: T): T | undefined {
  return Object.keys(value).length > 0 ? value : undefined;
}

/** Sets a sample's value if it is known. On long profiles this is much cheaper than `omitAbsent`. */
export function setKnown<Key extends keyof Sample>(
  sample: Draft<Sample>,
  key: Key,
  value: Sample[Key] | undefined,
): void {
  if (value !== undefined) sample[key] = value;
}

export function isMix({ o2, he }: Gas): boolean {
  return o2 > 0 && he >= 0 && o2 + he <= 1.0005;
}

/** The index of a mix in `gases`, to which it is added if it is new. */
export function indexOfMix(gases: Gas[], mix: Gas): number {
  const index = gases.findIndex((gas) => isSameMix(gas, mix));
  return index >= 0 ? index : gases.push(mix) - 1;
}

export function lowestTemperature(samples: readonly Sample[]): number | undefined {
  let lowest: number | undefined;
  for (const { temperature } of samples) {
    if (temperature !== undefined && (lowest === undefined || temperature < lowest)) lowest = temperature;
  }
  return lowest;
}

/** A position in degrees. Programs write 0, 0 for none. */
export function position(latitude?: number, longitude?: number): { latitude?: number; longitude?: number } {
  if (latitude === undefined || longitude === undefined || (latitude === 0 && longitude === 0)) return {};
  return Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180 ? { latitude, longitude } : {};
}

export function byTime(first: { readonly time: number }, second: { readonly time: number }): number {
  return first.time - second.time;
}

/** A dive's `fields`, without those that the file left blank. */
export function presentFields(fields: Record<string, string | number | undefined>): Record<string, string> {
  const present = Object.entries(fields).filter(([, value]) => value !== undefined && value !== "");
  return Object.fromEntries(present.map(([name, value]) => [name, String(value)]));
}
