import type { Bar, Gas } from "@dive/core";
import { Fields } from "../input/fields.js";
import { HELIUM, OXYGEN, SETPOINT } from "../input/ranges.js";

/** What is breathed: a mix on open circuit, or a rebreather's diluent and setpoint. */
export interface Breathing {
  /** The mix, or the diluent. */
  readonly gas: Gas;
  /** The loop's ppO2 in bar. Absent or 0 is open circuit. */
  readonly setpoint?: Bar;
}

export type Breath = Required<Breathing>;

export function readMix(fields: Fields): Gas {
  const o2 = fields.number("o2", OXYGEN);
  const he = fields.number("he", HELIUM, 0);
  if (o2 + he > 1 + 1e-9) throw fields.invalid("he", `oxygen ${o2} and helium ${he} add up to more than 1`);
  return { o2, he };
}

export function checkedMix(gas: unknown, field = "gas"): Gas {
  const fields = new Fields(gas, field);
  const mix = readMix(fields);
  fields.rejectMisspelt();
  return mix;
}

export function readSetpoint(fields: Fields, key = "setpoint"): Bar | undefined {
  const setpoint = fields.optionalNumber(key, SETPOINT);
  if (setpoint && setpoint < 0.18) {
    throw fields.invalid(key, `${setpoint} bar does not sustain life; 0 is open circuit`);
  }
  return setpoint;
}

export function readBreath(fields: Fields): Breath {
  const gas = checkedMix(fields.raw("gas"), fields.path("gas"));
  const setpoint = readSetpoint(fields) ?? 0;
  fields.rejectMisspelt();
  return { gas, setpoint };
}

export function nitrogenOf({ o2, he }: Gas): number {
  return Math.max(0, 1 - o2 - he);
}

/** A loop holds no more than pure oxygen, and no less than its diluent brings. */
export function ppO2At({ gas, setpoint }: Breath, pressure: Bar): Bar {
  return Math.min(pressure, Math.max(setpoint, gas.o2 * pressure));
}

/** The mix that reaches the diver: on a rebreather, the loop's. */
export function inhaledMix(breath: Breath, pressure: Bar): Gas {
  const { gas, setpoint } = breath;
  if (setpoint === 0 || gas.o2 === 1) return gas;
  const o2 = ppO2At(breath, pressure) / pressure;
  return { o2, he: (gas.he * (1 - o2)) / (1 - gas.o2) };
}

/**
 * A mix's long name: `"Air"`, `"Nitrox 32"`, `"Oxygen"`, `"Trimix 20/30"` or `"Heliox 20/80"`.
 * `gasName` of `@dive/core` gives the short one.
 */
export function longGasName(gas: Gas): string {
  const mix = checkedMix(gas);
  const o2 = Math.round(mix.o2 * 100);
  const he = Math.round(mix.he * 100);
  if (he > 0) return `${o2 + he >= 100 ? "Heliox" : "Trimix"} ${o2}/${he}`;
  if (o2 === 21) return "Air";
  return o2 === 100 ? "Oxygen" : `Nitrox ${o2}`;
}
