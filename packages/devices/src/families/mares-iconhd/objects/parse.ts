import { wallClockFromCalendar } from "@dive/core";
import type { ByteReader } from "../../../backend/bytes/byte-reader.js";
import type { FieldCache } from "../../../backend/field-cache.js";
import { readTanks, type TankPlace } from "../tanks.js";
import {
  bitsOf,
  HEADER,
  HEADER_TYPE,
  headerSizeOf,
  INTERVAL,
  MIX,
  MODES,
  SETTINGS,
  SLOT,
  START,
  SUMMARY,
  summaryShift,
} from "./format.js";
import { ProfileReader } from "./profile.js";

/** Versions are the major in the high byte and the minor in the low one. */
const NEWEST_HEADER = 0x0200;
const NEWEST_PROFILE_BY_TYPE = [0x0200, 0x0002];
/** From this profile of type 0 (firmware 01.02.00) the settings tell the time at the surface that ends a dive. */
const SURFACE_MINUTES_SINCE = 0x0100;
const USUAL_SURFACE_MINUTES = 3;
const WATER_TYPES = ["Fresh", "Salt", "EN 13319"];
/** kg/m³ at which 10 m are 1 bar. */
const EN_13319_DENSITY = 10_000 / 9.80665;

function checkVersion(data: ByteReader, offset: number, part: string, newest: number | undefined): void {
  const [type, version] = [data.u16le(offset), data.u16le(offset + 2)];
  if (newest !== undefined && version <= newest) return;
  throw data.error(
    `has a ${part} of type ${type} and version ${version >> 8}.${version & 0xff}, which is not known`,
  );
}

function readGases(summary: ByteReader, fields: FieldCache): number {
  for (let index = 0; index < SLOT.count; index++) {
    const mix = summary.u32le(SUMMARY.slots + index * SLOT.size);
    if (bitsOf(mix, MIX.state) === 0) return index;
    fields.addGas({ o2: bitsOf(mix, MIX.o2) / 100, he: bitsOf(mix, MIX.he) / 100 });
  }
  return SLOT.count;
}

function startOf(word: number) {
  const part = (name: keyof typeof START) => bitsOf(word, START[name]);
  const date = { year: part("year"), month: part("month"), day: part("day") };
  return wallClockFromCalendar({ ...date, hour: part("hour"), minute: part("minute"), second: 0 });
}

export function parseObjectDive(data: ByteReader, fields: FieldCache): void {
  checkVersion(data, 0, "header", data.u16le(HEADER.type) === HEADER_TYPE ? NEWEST_HEADER : undefined);
  const headerSize = headerSizeOf(data);
  const profileType = data.u16le(headerSize);
  checkVersion(data, headerSize, "profile", NEWEST_PROFILE_BY_TYPE[profileType]);

  const summary = data.slice(summaryShift(data));
  const settings = data.u32le(HEADER.settings);
  const water = WATER_TYPES[bitsOf(settings, SETTINGS.water)];
  const hasSurfaceMinutes = profileType === 0 && data.u16le(headerSize + 2) >= SURFACE_MINUTES_SINCE;
  const surfaceMinutes = hasSurfaceMinutes
    ? bitsOf(settings, SETTINGS.surfaceMinutes)
    : USUAL_SURFACE_MINUTES;
  const duration = summary.u16le(SUMMARY.count) * INTERVAL - surfaceMinutes * 60;
  fields.set({
    start: startOf(data.u32le(HEADER.start)),
    mode: MODES[bitsOf(settings, SETTINGS.mode)],
    duration: duration > 0 ? duration : undefined,
    maxDepth: summary.u16le(SUMMARY.maxDepth) / 10,
    minTemperature: summary.i16le(SUMMARY.minTemperature) / 10,
    maxTemperature: summary.i16le(SUMMARY.maxTemperature) / 10,
    surfacePressure: summary.u16le(SUMMARY.surfacePressure) / 1000 || undefined,
    waterDensity: water === "EN 13319" ? EN_13319_DENSITY : undefined,
  });
  fields.setText("Water type", water);

  const gasCount = readGases(summary, fields);
  const places = Array.from({ length: SLOT.count }, (_, index): TankPlace => {
    const slot = SUMMARY.slots + index * SLOT.size;
    return [slot + SLOT.pressures, slot + SLOT.tankSize];
  });
  const tankCount = readTanks(
    summary,
    places,
    { isMetric: summary.u8(SUMMARY.isMetric) !== 0, gasCount },
    fields,
  );
  new ProfileReader(data.slice(headerSize), fields, gasCount, tankCount).read();
}
