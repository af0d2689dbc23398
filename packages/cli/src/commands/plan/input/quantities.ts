import { Depth, type Fraction, Pressure, Volume } from "@dive/core";
import { UsageError } from "../../../errors.js";

/** Each unit's size in metres, seconds, bar or litres. */
type Units = Readonly<Record<string, number>>;

const FOOT = Depth.fromFeet(1).meters;
export const CUBIC_FOOT = Volume.fromCubicFeet(1).liters;
const LENGTH: Units = { m: 1, ft: FOOT };
const TIME: Units = { min: 60, s: 1, h: 3600, sec: 1, mins: 60 };
const RATE: Units = { "m/min": 1, "ft/min": FOOT };
const FLOW: Units = { l: 1, cuft: CUBIC_FOOT, "l/min": 1, "cuft/min": CUBIC_FOOT };
export const PRESSURE: Units = { bar: 1, psi: Pressure.fromPsi(1).bar };

/** A number with one of these units, or nothing. */
export function measure(text: string, units: Units): number | undefined {
  const [, number, unit = ""] = /^(\d+(?:\.\d+)?|\.\d+)\s*([a-z/]+)$/.exec(text.trim().toLowerCase()) ?? [];
  const size = Object.hasOwn(units, unit) ? units[unit] : undefined;
  // Rounded so that 20ft and twice 10ft are the same depth.
  return size === undefined ? undefined : Math.round(Number(number) * size * 1e9) / 1e9;
}

/** A bare number is refused: 100 may be metres or feet, and 25 minutes or seconds. */
function reader(units: Units, expected: string) {
  return (text: string, where: string): number => {
    const value = measure(text, units);
    if (value === undefined) throw new UsageError(`${where}: expected ${expected}, got "${text}"`);
    return value;
  };
}

export const readDepth = reader(LENGTH, "a depth with its unit, such as 45m or 150ft");
export const readRate = reader(RATE, "a rate with its unit, such as 9m/min or 30ft/min");
export const readFlow = reader(FLOW, "a consumption with its unit, such as 18L or 0.6cuft");
const readPlainTime = reader(TIME, "a time with its unit, such as 25min, 90s or 1h30min");

export function readTime(text: string, where: string): number {
  const [, hours, minutes] = /^(\d+h)(\d+min)$/i.exec(text.trim()) ?? [];
  return hours && minutes
    ? readPlainTime(hours, where) + readPlainTime(minutes, where)
    : readPlainTime(text, where);
}

export function readNumber(text: string, where: string): number {
  if (/^-?(\d+(\.\d*)?|\.\d+)$/.test(text.trim())) return Number(text);
  throw new UsageError(`${where}: expected a number such as 1.4, with a point for decimals, got "${text}"`);
}

export function readPercent(text: string, where: string): Fraction {
  const percent = readNumber(text.replace(/\s*%\s*$/, ""), where);
  if (percent >= 5 && percent <= 100) return percent / 100;
  throw new UsageError(`${where}: expected a percentage from 5 to 100, got "${text}"`);
}

export function readGradientFactors(text: string, where: string): { gfLow: Fraction; gfHigh: Fraction } {
  const [low, high, ...rest] = text.split("/");
  if (low === undefined || high === undefined || rest.length > 0) {
    throw new UsageError(`${where}: expected low and high in percent, such as 30/70, got "${text}"`);
  }
  const factors = { gfLow: readPercent(low, where), gfHigh: readPercent(high, where) };
  if (factors.gfLow > factors.gfHigh)
    throw new UsageError(`${where}: the low factor comes first, got "${text}"`);
  return factors;
}

export function readChoice<T extends string>(text: string, where: string, choices: readonly T[]): T {
  const choice = choices.find((candidate) => candidate === text.trim().toLowerCase());
  if (choice === undefined) throw new UsageError(`${where}: expected ${choices.join(" or ")}, got "${text}"`);
  return choice;
}
