import { DiveError } from "@dive/core";

export interface Range {
  readonly min: number;
  readonly max: number;
  /** How the unit reads after "from 0 to 1". */
  readonly unit: string;
  readonly whole?: boolean;
}

/** The longest level or stop in seconds, about 83 hours. A stop that needs more counts as endless. */
export const LONGEST_STAY = 300_000;

export const DEPTH: Range = { min: 0, max: 350, unit: "m" };
export const TIME: Range = { min: 0, max: LONGEST_STAY, unit: "s" };
export const INTERVAL: Range = { min: 0, max: 1e10, unit: "s" };
export const RATE: Range = { min: 0.3, max: 120, unit: "m/min" };
export const GRADIENT_FACTOR: Range = { min: 0.05, max: 1, unit: "(a fraction: 0.3 is 30 %)" };
export const OXYGEN: Range = { min: 0.01, max: 1, unit: "(a fraction: 0.21 is 21 %)" };
export const HELIUM: Range = { min: 0, max: 0.99, unit: "(a fraction: 0.35 is 35 %)" };
export const PPO2: Range = { min: 0.1, max: 3, unit: "bar" };
export const SETPOINT: Range = { min: 0, max: 2, unit: "bar" };
export const ALTITUDE: Range = { min: -500, max: 10_000, unit: "m" };
export const CONSUMPTION: Range = { min: 1, max: 200, unit: "L/min" };
export const TANK_VOLUME: Range = { min: 0.1, max: 100, unit: "L" };
export const TANK_PRESSURE: Range = { min: 0, max: 350, unit: "bar" };

/** A refusal whose message starts with the field at fault. */
export function invalid(field: string, problem: string): DiveError {
  return new DiveError("invalid-input", `${field}: ${problem}`, { field });
}

export function describeValue(value: unknown): string {
  if (value === undefined) return "nothing";
  if (typeof value === "string") return JSON.stringify(value.slice(0, 40));
  if (Array.isArray(value)) return "a list";
  return typeof value === "object" && value !== null ? "an object" : String(value).slice(0, 40);
}

export function isWithin(value: unknown, { min, max, whole }: Range): value is number {
  return typeof value === "number" && value >= min && value <= max && (!whole || Number.isInteger(value));
}

export function within(value: unknown, range: Range, field: string): number {
  if (isWithin(value, range)) return value;
  const expected = `a ${range.whole ? "whole " : ""}number from ${range.min} to ${range.max} ${range.unit}`;
  throw invalid(field, `expected ${expected.trimEnd()}, got ${describeValue(value)}`);
}
