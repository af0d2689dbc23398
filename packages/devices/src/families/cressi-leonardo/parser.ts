import { type Seconds, wallClockFromCalendar } from "@dive/core";
import { hasBytesAt } from "../../backend/bytes/byte-arrays.js";
import type { ByteReader } from "../../backend/bytes/byte-reader.js";
import type { ParseContext } from "../../backend/family.js";
import type { FieldCache } from "../../backend/field-cache.js";
import { DEPTH_RECORD, ENTRY, SCUBA_INTERVAL, SURFACE_RECORD } from "./format.js";
import type { CressiSpec } from "./models.js";

const FASTEST_ASCENT = 3;

function readProfile(data: ByteReader, fields: FieldCache, interval: Seconds, gas: number | undefined): void {
  let unstartedGas = gas;
  let time = 0;
  for (let offset = ENTRY.size; offset + DEPTH_RECORD.size <= data.length; ) {
    if (hasBytesAt(data.data, SURFACE_RECORD.marker, offset + SURFACE_RECORD.markerOffset)) {
      time += data.u8(offset) + 60 * (data.u8(offset + 1) & SURFACE_RECORD.minutesMask);
      fields.addSample(time).depth = 0;
      offset += SURFACE_RECORD.size;
      continue;
    }
    const word = data.u16le(offset);
    offset += DEPTH_RECORD.size;
    time += interval;
    const sample = fields.addSample(time);
    sample.depth = (word & DEPTH_RECORD.depthMask) / 10;
    if (unstartedGas !== undefined) sample.gas = unstartedGas;
    unstartedGas = undefined;
    const value = word >> DEPTH_RECORD.ascentShift;
    if (value === 0) continue;
    const severity = value === FASTEST_ASCENT ? "warning" : "info";
    fields.addEvent({ time, name: "Ascent rate", severity, type: "ascent", value });
  }
}

export function parse(data: ByteReader, fields: FieldCache, { spec }: ParseContext<CressiSpec>): void {
  data.require(0, ENTRY.size);
  const interval = spec.logsSessions ? data.u8(ENTRY.interval) : SCUBA_INTERVAL;
  if (interval === 0) throw data.error("has a sample interval of 0 s");
  const [year = 0, month = 0, day = 0, hour = 0, minute = 0] = data.bytes(ENTRY.start, ENTRY.startSize);
  fields.set({
    start: wallClockFromCalendar({ year: 2000 + year, month, day, hour, minute, second: 0 }),
    duration: data.u16le(ENTRY.duration) * interval,
    maxDepth: data.u16le(ENTRY.maxDepth) / 10,
    minTemperature: data.u8(ENTRY.minTemperature),
    mode: spec.logsSessions ? "freedive" : undefined,
  });
  const oxygen = spec.logsSessions ? 0 : data.u8(ENTRY.oxygen);
  readProfile(data, fields, interval, oxygen > 0 ? fields.addGas({ o2: oxygen / 100, he: 0 }) : undefined);
}
