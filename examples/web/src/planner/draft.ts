import type { UnitSystem } from "@dive/core";
import { MEASURES, numberText, parseNumber, type Quantity } from "../measures.js";

/** A number as it was typed. It keeps its units, so that switching them back and forth changes no plan. */
export interface Entry {
  readonly text: string;
  readonly isImperial: boolean;
}

export interface DraftLevel {
  readonly depth: Entry;
  readonly minutes: string;
  readonly tank: number;
  /** Empty on open circuit. */
  readonly setpoint: string;
}

export interface DraftTank {
  readonly gas: string;
  /** Water volume in litres. */
  readonly volume: number;
  readonly pressure: Entry;
}

/** The planner's form. */
export interface Draft {
  readonly levels: readonly DraftLevel[];
  readonly tanks: readonly DraftTank[];
  readonly isVpm: boolean;
  readonly gfLow: string;
  readonly gfHigh: string;
  readonly conservatism: string;
  readonly descentRate: Entry;
  readonly ascentRate: Entry;
  readonly bottomConsumption: Entry;
  readonly decoConsumption: Entry;
  readonly altitude: Entry;
  readonly isLastStopDeep: boolean;
  readonly isFreshWater: boolean;
  readonly hasSafetyStop: boolean;
}

const metric = (text: string): Entry => ({ text, isImperial: false });

export const NEW_TANK: DraftTank = { gas: "EAN50", volume: 11.1, pressure: metric("200") };

export const FIRST_DRAFT: Draft = {
  levels: [{ depth: metric("30"), minutes: "25", tank: 0, setpoint: "" }],
  tanks: [{ gas: "EAN32", volume: 24, pressure: metric("200") }],
  isVpm: false,
  gfLow: "30",
  gfHigh: "80",
  conservatism: "2",
  descentRate: metric("18"),
  ascentRate: metric("9"),
  bottomConsumption: metric("20"),
  decoConsumption: metric("17"),
  altitude: metric("0"),
  isLastStopDeep: false,
  isFreshWater: false,
  hasSafetyStop: true,
};

export function metricValue({ text, isImperial }: Entry, quantity: Quantity): number | undefined {
  const value = parseNumber(text);
  return value === undefined
    ? undefined
    : MEASURES[isImperial ? "imperial" : "metric"][quantity].toMetric(value);
}

export function entryText(entry: Entry, quantity: Quantity, units: UnitSystem): string {
  const value = metricValue(entry, quantity);
  if (value === undefined || entry.isImperial === (units === "imperial")) return entry.text;
  return numberText(MEASURES[units][quantity].fromMetric(value));
}

/** The levels keep their tanks. Only a tank that no level uses may go. */
export function withoutTank(draft: Draft, index: number): Draft {
  const levels = draft.levels.map((level) =>
    level.tank > index ? { ...level, tank: level.tank - 1 } : level,
  );
  return { ...draft, levels, tanks: draft.tanks.toSpliced(index, 1) };
}
