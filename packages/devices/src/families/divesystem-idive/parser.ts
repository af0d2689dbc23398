import { wallClockFromSeconds } from "@dive/core";
import type { ByteReader } from "../../backend/bytes/byte-reader.js";
import type { ParseContext } from "../../backend/family.js";
import type { FieldCache } from "../../backend/field-cache.js";
import { APOS4, firmwareName, isApos4 } from "./firmware.js";
import {
  APOS4_STOP_FIELDS,
  EPOCH,
  HEADER,
  OLD_STOP_FIELDS,
  POSITION,
  RECORD_KIND,
  SAMPLE,
  ZONES,
} from "./log/format.js";
import { ProfileReader } from "./log/profile.js";
import { type Generation, type IdiveSpec, VPM } from "./models.js";

/** Bar, from the highest lakes to the Dead Sea. A real iX3M has logged 1.17. */
const ATMOSPHERE = { least: 0.4, most: 1.1 };

/** After an update to APOS4, older dives are sent in its long records too. */
export function recordSizeOf(data: ByteReader, generation: Generation): number {
  const { canRunApos4, headerSize, recordSize, firmwareOffset } = generation;
  const fillsLongRecords = data.length === headerSize + APOS4.recordSize * data.u16le(HEADER.records);
  const isLong = isApos4(generation, data.u32le(firmwareOffset)) || (canRunApos4 && fillsLongRecords);
  return isLong ? APOS4.recordSize : recordSize;
}

function readHeader(data: ByteReader, fields: FieldCache, generation: Generation): void {
  const firmware = data.u32le(generation.firmwareOffset);
  // Without a zone the start is given in UTC, which keeps the instant.
  const utcOffset = (isApos4(generation, firmware) ? ZONES[data.u8(HEADER.zone) / 2] : undefined) ?? 0;
  const pressure = data.u16le(HEADER.surfacePressure) / generation.surfaceStepsPerBar;
  fields.set({
    start: wallClockFromSeconds(EPOCH + data.u32le(HEADER.start) + utcOffset),
    utcOffset,
    surfacePressure: pressure >= ATMOSPHERE.least && pressure <= ATMOSPHERE.most ? pressure : undefined,
    firmware: firmwareName(firmware),
  });
  fields.setText("Water type", data.u8(HEADER.water) === 0 ? "Salt" : "Fresh");
}

function readDecoModel(sample: ByteReader, fields: FieldCache, { algorithms }: IdiveSpec): void {
  const algorithm = algorithms[sample.u8(SAMPLE.algorithm)];
  const [low, high] = [sample.u8(SAMPLE.gfLow), sample.u8(SAMPLE.gfHigh)];
  const hasFactors = algorithm !== undefined && algorithm !== VPM && low > 0 && high > 0;
  fields.setText("Deco model", hasFactors ? `GF ${low}/${high}` : algorithm);
  if (hasFactors) fields.setText("Deco algorithm", algorithm);
}

/** Tells whether the record held a position. */
function readPosition(record: ByteReader, fields: FieldCache): boolean {
  const latitude = record.i32le(POSITION.latitude) / 1e7;
  const longitude = record.i32le(POSITION.longitude) / 1e7;
  if (Math.abs(latitude) > 90 || Math.abs(longitude) > 180 || (latitude === 0 && longitude === 0))
    return false;
  fields.set({ site: { latitude, longitude } });
  fields.setText("Altitude", `${Math.round(record.i32le(POSITION.altitude) / 1000)} m`);
  return true;
}

/** Leaves out a sample whose time lies before its predecessor's or beyond the next two. */
function inOrder(data: ByteReader, offsets: readonly number[]): number[] {
  const times = offsets.map((offset) => data.u32le(offset + SAMPLE.time));
  let latest = 0;
  return offsets.filter((_, index) => {
    const time = times[index] ?? 0;
    const next = times[index + 1] ?? time;
    const isAhead = next > latest && time > next && time > (times[index + 2] ?? next);
    if (isAhead || (latest > 0 && time <= latest)) return false;
    latest = time;
    return true;
  });
}

export function parse(data: ByteReader, fields: FieldCache, { spec }: ParseContext<IdiveSpec>): void {
  const { generation } = spec;
  data.require(0, generation.headerSize);
  readHeader(data, fields, generation);

  const size = recordSizeOf(data, generation);
  const offsets: number[] = [];
  let hasSite = false;
  for (let offset = generation.headerSize; offset + size <= data.length; offset += size) {
    const kind = generation.hasRecordKinds ? data.u16le(offset + RECORD_KIND.offset) : RECORD_KIND.sample;
    if (kind === RECORD_KIND.sample) offsets.push(offset);
    if (kind === RECORD_KIND.position && !hasSite) hasSite = readPosition(data.slice(offset, size), fields);
  }

  const samples = inOrder(data, offsets);
  const leftOut = offsets.length - samples.length;
  if (leftOut > 0) fields.setText("Damaged records", String(leftOut));
  if (samples[0] !== undefined) readDecoModel(data.slice(samples[0], size), fields, spec);
  const wasApos4 = isApos4(generation, data.u32le(generation.firmwareOffset));
  const stopFields = wasApos4 ? APOS4_STOP_FIELDS : OLD_STOP_FIELDS;
  const profile = new ProfileReader(data, fields, { stopFields, isLong: size === APOS4.recordSize });
  for (const offset of samples) profile.read(offset);
}
