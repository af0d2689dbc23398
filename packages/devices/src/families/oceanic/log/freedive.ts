import type { Seconds } from "@dive/core";
import type { ByteReader } from "../../../backend/bytes/byte-reader.js";
import { feetToMeters } from "../../../backend/conversions.js";
import type { FieldCache } from "../../../backend/field-cache.js";
import { bcd, readField, sum, times, word } from "../bit-field.js";
import type { FreediveLayout } from "./layouts.js";
import { readInterval } from "./records.js";

export const FREEDIVE_HEADER = { duration: sum(times(60, bcd(3)), bcd(2)), maxDepth: times(1 / 16, word(4)) };
export const FREEDIVE_SAMPLE = { size: 2, depth: times(1 / 16, word(0)) };

interface DepthRecords {
  readonly begin: number;
  readonly end: number;
  readonly size: number;
  readonly interval: Seconds;
}

/** Here a record of zeros is a sample at the surface, and only an erased one is padding. */
export function readDepths(data: ByteReader, fields: FieldCache, records: DepthRecords): void {
  const { begin, end, size, interval } = records;
  let time = 0;
  for (let offset = begin; offset + size <= end; offset += size) {
    if (data.isFilled(offset, size, 0xff)) continue;
    time += interval;
    fields.addSample(time).depth = feetToMeters(readField(data, FREEDIVE_SAMPLE.depth, offset));
  }
}

export function readFreedive(data: ByteReader, fields: FieldCache, layout: FreediveLayout): void {
  data.require(0, layout.headerSize);
  fields.set({
    mode: "freedive",
    duration: readField(data, FREEDIVE_HEADER.duration),
    maxDepth: feetToMeters(readField(data, FREEDIVE_HEADER.maxDepth)),
  });
  const interval = readInterval(data, layout.intervalCode, layout.intervals);
  readDepths(data, fields, {
    begin: layout.headerSize,
    end: data.length,
    size: FREEDIVE_SAMPLE.size,
    interval,
  });
}
