import { DiveError } from "./dive-error.js";
import type { Gas } from "./model/dive.js";

/** Air as dive computers and tables count it: 21 % oxygen. */
export const AIR: Gas = { o2: 0.21, he: 0 };

/**
 * A mix as divers say it, in whole percent: `"Air"`, `"EAN32"`, `"Oxygen"` or `"18/45"`.
 *
 * @example
 * gasName({ o2: 0.18, he: 0.45 }); // "18/45"
 */
export function gasName(gas: Gas): string {
  const o2 = Math.round(gas.o2 * 100);
  const he = Math.round(gas.he * 100);
  if (he > 0 || o2 < 21) return `${o2}/${he}`;
  if (o2 === 21) return "Air";
  return o2 === 100 ? "Oxygen" : `EAN${o2}`;
}

const MIX = /^(?:eanx?|nx|nitrox|tx|tmx|trimix|heliox)?\s*(\d+(?:\.\d+)?)%?(?:\s*\/\s*(\d+(?:\.\d+)?)%?)?$/;

/**
 * Reads a mix in percent: `"air"`, `"oxygen"`, `"O2"`, `"32"`, `"EAN32"`, `"Nx32"`, `"18/45"` or `"Tx18/45"`.
 *
 * @example
 * parseGas("EAN32"); // { o2: 0.32, he: 0 }
 */
export function parseGas(text: string): Gas {
  const name = text.trim().toLowerCase();
  if (name === "air") return AIR;
  if (name === "oxygen" || name === "o2") return { o2: 1, he: 0 };
  const refuse = (reason: string) => new DiveError("invalid-input", `"${text}" is not a gas: ${reason}`);
  const [, o2Text, heText] = MIX.exec(name) ?? [];
  if (o2Text === undefined) throw refuse("expected a name such as air, EAN32, 18/45 or oxygen");
  if (heText === undefined && /^[th]/.test(name)) throw refuse("give the helium too, as in 18/45");
  const o2 = Number(o2Text);
  const he = Number(heText ?? 0);
  if (o2 <= 1) throw refuse("give the oxygen in percent, as in 32");
  if (o2 + he > 100) throw refuse("it adds up to more than 100 %");
  return { o2: o2 / 100, he: he / 100 };
}

/** Whether two mixes agree to a tenth of a percent, whatever they are used for. */
export function isSameMix(first: Gas, second: Gas): boolean {
  return Math.abs(first.o2 - second.o2) < 0.0005 && Math.abs(first.he - second.he) < 0.0005;
}
