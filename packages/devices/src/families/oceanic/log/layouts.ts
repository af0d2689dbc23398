import type { Seconds } from "@dive/core";
import type { BitField } from "../bit-field.js";
import type { DateFormat } from "./dates.js";
import type { DecoFormat } from "./deco.js";

// Depths are in feet, temperatures in °F and pressures in psi. Header offsets include the logbook entry.

export const FOOTER_SIZE = 16;
/** The Veo 250 and VT Pro formats have one size of header and of sample. */
export const EARLY_SIZES = { header: 40, sample: 8 } as const;

/** Seconds between samples, by the code in the header. */
export type Intervals = Readonly<Record<number, Seconds>>;

export const INTERVALS: Intervals = [2, 15, 30, 60];

export interface GasSlots {
  /** The offset of each slot's oxygen percentage. */
  readonly oxygen: readonly number[];
  /** Bytes from there to its helium percentage. */
  readonly heliumDistance?: number;
  /** The lowest bit that is set marks the last slot in use. */
  readonly endFlags?: BitField;
}

export interface TemperatureFormat {
  readonly value: BitField;
  /** Present where the value is a change. The last byte of the header is then the temperature at the start. */
  readonly sign?: { readonly field: BitField; readonly whenFalling: number };
}

export interface PressureFormat {
  /** In the header. */
  readonly start: BitField;
  readonly value: BitField;
  /** In a tank switch: the tank, from 1. Absent where there is only one. */
  readonly tank?: BitField;
  /** In a tank switch: that tank's pressure. Present where the value in a sample is a fall. */
  readonly afterSwitch?: BitField;
}

export interface Atom2Layout {
  readonly kind: "atom2";
  readonly headerSize: number;
  readonly date: DateFormat;
  /** Absent where every dive is on open circuit. */
  readonly mode?: BitField;
  readonly gases: GasSlots;
  readonly freshWater?: BitField;
  readonly intervalCode: BitField;
  readonly intervals: Intervals;
  /** The fields from here on lie in a sample. */
  readonly sampleSize: number;
  readonly depth: BitField;
  readonly temperature: TemperatureFormat;
  readonly pressure?: PressureFormat;
  readonly deco?: DecoFormat;
  /** Minutes. */
  readonly rbt?: BitField;
  /** Seconds under water. */
  readonly clock?: BitField;
  /** The slot being breathed, from 1. */
  readonly gas?: BitField;
  readonly bookmark?: BitField;
}

export interface FreediveLayout {
  readonly kind: "freedive";
  readonly headerSize: number;
  readonly date: DateFormat;
  readonly intervalCode: BitField;
  readonly intervals: Intervals;
}

export interface Veo250Layout {
  readonly kind: "veo250";
  readonly date: DateFormat;
  readonly intervals: Intervals;
  /** In a sample, as is `deco`. */
  readonly temperature: BitField;
  readonly deco: DecoFormat;
}

export interface VtProLayout {
  readonly kind: "vtpro";
  readonly date: DateFormat;
  readonly intervalCode: BitField;
  /** Any other code means that samples are taken at changes of depth. */
  readonly intervals: Intervals;
  /** In the footer, as is `oxygen`. */
  readonly maxDepth: BitField;
  readonly oxygen: BitField;
  /** The fields from here on lie in a sample. */
  readonly depth: BitField;
  readonly temperature: BitField;
  readonly deco?: DecoFormat;
}

export type DiveLayout = Atom2Layout | FreediveLayout | Veo250Layout | VtProLayout;
