import type { Bar, Fraction, Kilograms, Liters, Meters, Seconds, WallClock } from "./quantities.js";
import type { Recording } from "./recording.js";

/** What a gas or tank is for, where the source says so. */
export type GasUse = "diluent" | "oxygen" | "bailout" | "sidemount";

/** A breathing mix. The rest is nitrogen. */
export interface Gas {
  /** Oxygen, from 0 to 1. */
  readonly o2: Fraction;
  /** Helium, from 0 to 1. */
  readonly he: Fraction;
  /** What the mix is for. */
  readonly use?: GasUse;
}

/** A cylinder, or a transmitter whose cylinder is not described. */
export interface Tank {
  /** Such as `"AL80"`. */
  readonly name?: string;
  /** Water volume in litres. */
  readonly volume?: Liters;
  /** Rated pressure in bar. */
  readonly workPressure?: Bar;
  /** Pressure before the dive, in bar. */
  readonly startPressure?: Bar;
  /** Pressure after the dive, in bar. */
  readonly endPressure?: Bar;
  /** Index into the dive's `gases`, only where the source links them: transmitter order is not gas order. */
  readonly gas?: number;
  /** What the tank is for. */
  readonly use?: GasUse;
  /** The serial number of its pressure transmitter. */
  readonly transmitter?: string;
}

/** Where a dive took place. */
export interface Site {
  /** Such as `"Blue Hole"`. */
  readonly name?: string;
  /** Degrees north. */
  readonly latitude?: number;
  /** Degrees east. */
  readonly longitude?: number;
  /** The town, island or region. */
  readonly location?: string;
  /** The country's name. */
  readonly country?: string;
  /** Free text about the site. */
  readonly notes?: string;
}

/** Ballast carried on a dive. */
export interface Weight {
  /** Kilograms. */
  readonly mass?: Kilograms;
  /** Such as `"belt"`. */
  readonly name?: string;
}

/** The trip that a dive belongs to. Dives with equal trips belong together. */
export interface Trip {
  /** Such as `"Red Sea"`. */
  readonly name?: string;
  /** When the trip began. It tells two trips of the same name apart. */
  readonly start?: WallClock;
  /** Free text about the trip. */
  readonly notes?: string;
}

/** The diver's own marks for the conditions, each from 1 to 5 stars. */
export interface Conditions {
  /** How far one could see. */
  readonly visibility?: number;
  /** The waves at the surface. */
  readonly waves?: number;
  /** The current. */
  readonly current?: number;
  /** The surge. */
  readonly surge?: number;
  /** How cold it felt. */
  readonly chill?: number;
}

/** One dive: its main recording, what was breathed, and what the diver wrote down. Plain data. */
export interface Dive extends Recording {
  /** Opaque. The same input gives the same id. */
  readonly id: string;
  /** The number in the diver's logbook. */
  readonly number?: number;
  /** The wall clock at the site: `"2026-05-03T15:08:41"`. */
  readonly start?: WallClock;
  /** Seconds by which the site's clock is ahead of UTC. 0 is UTC; absent is unknown. */
  readonly utcOffset?: Seconds;
  /** Where the dive took place. */
  readonly site?: Site;
  /** The trip that it belongs to. */
  readonly trip?: Trip;
  /** Plain text with `\n` between lines. */
  readonly notes?: string;
  /** The buddies' names. */
  readonly buddies?: readonly string[];
  /** The guide's name. */
  readonly divemaster?: string;
  /** From 1 to 5 stars. Half stars occur. */
  readonly rating?: number;
  /** Visibility in metres. */
  readonly visibility?: Meters;
  /** The conditions in stars. */
  readonly conditions?: Conditions;
  /** Such as `["boat", "reef"]`. */
  readonly tags?: readonly string[];
  /** Ballast. */
  readonly weights?: readonly Weight[];
  /** The exposure suit, as free text. */
  readonly suit?: string;
  /** The mixes of this dive. Samples of all its recordings refer to them by index. */
  readonly gases: readonly Gas[];
  /** The tanks of this dive. Samples of all its recordings refer to them by index. */
  readonly tanks: readonly Tank[];
  /** What further computers saw of the same dive. */
  readonly otherRecordings?: readonly Recording[];
}
