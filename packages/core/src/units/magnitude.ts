import { DiveError } from "../dive-error.js";

export function finite(value: number, quantity: string): number {
  if (Number.isFinite(value)) return value;
  throw new DiveError("invalid-input", `Expected a finite number for a ${quantity}, got ${value}`);
}

/** Like `toFixed`, but never "-0.0". */
export function fixed(value: number, decimals: number): string {
  return (Number(value.toFixed(decimals)) + 0).toFixed(decimals);
}
