import {
  type Celsius,
  SEA_LEVEL_PRESSURE,
  type WallClock,
  wallClockFromCalendar,
  wallClockFromSeconds,
} from "@dive/core";
import type { ByteReader } from "../../../backend/bytes/byte-reader.js";
import { fahrenheitToCelsius, feetToMeters } from "../../../backend/conversions.js";
import type { FieldCache, TypedFields } from "../../../backend/field-cache.js";
import { type DatePart, type DiveFormat, EPOCH, UNWRITTEN_POINTER } from "./formats.js";

const LAST_YEAR_AFTER_2000 = 91;
/** Seconds. A start beyond 2091 is noise. */
const CENTURY = 36_525 * 86_400;
const FEET_PER_ALTITUDE_STEP = 250;
/** kg/m³ for each of the four levels of conductivity. */
const DENSITY_STEP = 12.5;
/** A gas fraction of 1, in 1/256 %. */
const PURE_GAS = 25_600;

export const fingerprintOf = (entry: ByteReader, { fingerprint }: DiveFormat) =>
  entry.hex(fingerprint.offset, fingerprint.size);

/** The battery gave out under water, so the entry's second half was never written. */
export const isUnfinished = (entry: ByteReader, { pointers }: DiveFormat) =>
  pointers.end !== undefined && entry.u32le(pointers.end) === UNWRITTEN_POINTER;

/** Most temperatures are in half degrees above 20 °F. */
export const halfDegrees = (value: number): Celsius => fahrenheitToCelsius(value / 2 + 20);

function readStart(entry: ByteReader, { start }: DiveFormat): WallClock | undefined {
  if (typeof start === "number") {
    const seconds = entry.u32le(start);
    return seconds < CENTURY ? wallClockFromSeconds(EPOCH + seconds) : undefined;
  }
  const part = (name: DatePart) => entry.u8(start.indexOf(name));
  return wallClockFromCalendar({
    year: part("year") + (part("year") > LAST_YEAR_AFTER_2000 ? 1900 : 2000),
    month: part("month"),
    day: part("day"),
    hour: part("hour"),
    minute: part("minute"),
    second: part("second"),
  });
}

/** What is written when the dive ends. */
export function readSummary(entry: ByteReader, format: DiveFormat): TypedFields {
  const word = (offset: number) =>
    entry.isFilled(offset, 2, 0xff) ? undefined : entry.u16le(offset) || undefined;
  const depth = (offset: number) => {
    const quarters = word(offset);
    return quarters && feetToMeters(quarters / 4);
  };
  const toCelsius = format.hasWholeDegrees ? fahrenheitToCelsius : halfDegrees;
  const temperature = (offset?: number) =>
    offset === undefined || entry.u8(offset) === 0xff ? undefined : toCelsius(entry.u8(offset));
  const minutes = word(format.duration);
  return {
    duration: minutes && minutes * 60,
    maxDepth: depth(format.maxDepth),
    avgDepth: depth(format.avgDepth),
    minTemperature: temperature(format.minTemperature),
    maxTemperature: temperature(format.maxTemperature),
  };
}

/** Reads what is written when the dive starts. */
export function readOpening(entry: ByteReader, format: DiveFormat, fields: FieldCache): void {
  const { number, conductivity, altitude } = format;
  fields.set({
    start: readStart(entry, format),
    airTemperature: fahrenheitToCelsius(entry.u8(format.startTemperature)),
  });
  // The device counts dives from 0.
  if (number !== undefined) fields.set({ number: entry.u16le(number) + 1 });
  if (conductivity !== undefined)
    fields.set({ waterDensity: 1000 + DENSITY_STEP * (entry.u8(conductivity) & 3) });
  if (altitude === undefined) return;
  const meters = feetToMeters(entry.u8(altitude) * FEET_PER_ALTITUDE_STEP);
  // The standard atmosphere.
  fields.set({ surfacePressure: SEA_LEVEL_PRESSURE * (1 - 0.0000225577 * meters) ** 5.25588 });
  fields.setText("Altitude", `${meters.toFixed(0)} m`);
}

/** Adds the two gases, and returns their indexes. One that was never written has none. */
export function readGases(entry: ByteReader, format: DiveFormat, fields: FieldCache): (number | undefined)[] {
  return [0, 2].map((step) => {
    const oxygen = entry.u16le(format.oxygen + step);
    const helium = format.helium === undefined ? 0 : entry.u16le(format.helium + step);
    if (oxygen === 0 || oxygen + helium > PURE_GAS) return undefined;
    return fields.addGas({ o2: oxygen / PURE_GAS, he: helium / PURE_GAS });
  });
}
