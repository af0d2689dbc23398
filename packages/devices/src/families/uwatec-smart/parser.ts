import { type DiveMode, type Seconds, WATER_DENSITY, wallClockFromSeconds } from "@dive/core";
import type { ByteReader } from "../../backend/bytes/byte-reader.js";
import type { ParseContext } from "../../backend/family.js";
import type { FieldCache } from "../../backend/field-cache.js";
import { EPOCH, type Layout, PREAMBLE, SETTING, TRIMIX_MARK } from "./log/layouts.js";
import { ProfileReader } from "./log/profile.js";
import { readSlots } from "./log/slots.js";
import type { UwatecSpec } from "./models.js";

export const INTERVAL = { scuba: 4, freedive: 1 } as const;
const GREATEST_OFFSET = 18 * 3600;

function layoutOf(data: ByteReader, { layout, markedLayout }: UwatecSpec): Layout {
  return markedLayout && data.u8(TRIMIX_MARK.offset) & TRIMIX_MARK.mask ? markedLayout : layout;
}

function modeOf(settings: number, { hasFreedive }: Layout): DiveMode {
  // A freedive has the gauge bit too.
  if (hasFreedive && settings & SETTING.freedive) return "freedive";
  return settings & SETTING.gauge ? "gauge" : "oc";
}

/** Without a zone the start is given in UTC, which keeps the instant. */
function utcOffsetOf(data: ByteReader, layout: Layout): Seconds {
  const offset = layout.utcOffset === undefined ? 0 : data.i8(layout.utcOffset) * 900;
  return Math.abs(offset) <= GREATEST_OFFSET ? offset : 0;
}

export function parse(data: ByteReader, fields: FieldCache, { spec }: ParseContext<UwatecSpec>): void {
  const layout = layoutOf(data, spec);
  data.require(0, layout.headerSize);
  const settings = layout.settings === undefined ? undefined : data.u32le(layout.settings);
  const mode = settings === undefined ? undefined : modeOf(settings, layout);
  const density = (settings ?? 0) & SETTING.salt ? WATER_DENSITY.salt : WATER_DENSITY.fresh;
  const utcOffset = utcOffsetOf(data, layout);
  const celsius = (offset?: number) => (offset === undefined ? undefined : data.i16le(offset) / 10);

  fields.set({
    start: wallClockFromSeconds(EPOCH + data.u32le(PREAMBLE.timestamp) / 2 + utcOffset),
    utcOffset,
    mode,
    duration: data.u16le(layout.duration) * 60 || undefined,
    maxDepth: (data.u16le(layout.maxDepth) * 10) / density || undefined,
    minTemperature: celsius(layout.minTemperature),
    maxTemperature: celsius(layout.maxTemperature),
    airTemperature: celsius(layout.airTemperature),
    waterDensity: settings === undefined ? undefined : density,
  });

  const isFreedive = mode === "freedive";
  const slots = readSlots(data, layout, isFreedive, fields);
  const interval = isFreedive ? INTERVAL.freedive : INTERVAL.scuba;
  new ProfileReader(fields, { layout, slots, interval, density }).read(data);
}
