import { wallClockFromCalendar } from "@dive/core";
import type { ByteReader } from "../../backend/bytes/byte-reader.js";
import type { FieldCache } from "../../backend/field-cache.js";
import { ENTRY_SIZE, FIRST_YEAR, HEADER, SAMPLE } from "./format.js";

export function fingerprint(data: ByteReader): string {
  return data.hex(0, ENTRY_SIZE);
}

function readHeader(data: ByteReader, fields: FieldCache): void {
  const [year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0] = data.bytes(HEADER.start, 6);
  fields.set({
    start: wallClockFromCalendar({ year: FIRST_YEAR + year, month, day, hour, minute, second }),
    duration: data.u16be(HEADER.duration) * 60 || undefined,
    // The two depths do have different units.
    avgDepth: data.u16be(HEADER.avgDepth) / 100 || undefined,
    maxDepth: data.u16be(HEADER.maxDepth) / 10 || undefined,
    surfacePressure: data.u16be(HEADER.surfacePressure) / 1000 || undefined,
    airTemperature: data.i8(HEADER.airTemperature),
    minTemperature: data.i8(HEADER.minTemperature),
    maxTemperature: data.i8(HEADER.maxTemperature),
  });
}

export function parse(data: ByteReader, fields: FieldCache): void {
  data.require(0, HEADER.size);
  readHeader(data, fields);
  const interval = data.u8(HEADER.interval);
  let time = 0;
  for (let offset = HEADER.size; offset + SAMPLE.size <= data.length; offset += SAMPLE.size) {
    if (interval === 0) throw data.error("has a sample interval of 0");
    time += interval;
    const sample = fields.addSample(time);
    sample.depth = data.u16be(offset + SAMPLE.depth) / 10;
    sample.temperature = data.i8(offset + SAMPLE.temperature);
    const ppO2 = data.u8(offset + SAMPLE.ppO2);
    if (ppO2 > 0) sample.ppO2 = ppO2 / 10;
    const setpoint = data.u8(offset + SAMPLE.setpoint);
    if (setpoint > 0) sample.setpoint = setpoint / 10;
  }
}
