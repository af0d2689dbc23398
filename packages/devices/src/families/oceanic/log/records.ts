import type { Seconds } from "@dive/core";
import type { ByteReader } from "../../../backend/bytes/byte-reader.js";
import type { FieldCache } from "../../../backend/field-cache.js";
import { type BitField, readField } from "../bit-field.js";
import { EARLY_SIZES, FOOTER_SIZE, type Intervals } from "./layouts.js";

const AIR_PERCENT = 21;

/** The offset of the footer, in a dive that has room for it and a header. */
export function findFooter(data: ByteReader, headerSize: number): number {
  data.require(0, headerSize + FOOTER_SIZE);
  return data.length - FOOTER_SIZE;
}

export function isPadding(data: ByteReader, offset: number, size: number): boolean {
  return data.isFilled(offset, size, 0x00) || data.isFilled(offset, size, 0xff);
}

/** The offsets of the samples of a Veo 250 or VT Pro dive. */
export function findEarlySamples(data: ByteReader, footer: number): number[] {
  const { header, sample } = EARLY_SIZES;
  const offsets: number[] = [];
  for (let offset = header; offset + sample <= footer; offset += sample) {
    if (!isPadding(data, offset, sample)) offsets.push(offset);
  }
  return offsets;
}

export function readInterval(data: ByteReader, codeField: BitField, intervals: Intervals): Seconds {
  const code = readField(data, codeField);
  const interval = intervals[code];
  if (interval === undefined) throw data.error(`has the unknown interval code ${code}`);
  return interval;
}

/** Adds a gas from its percentages, where no oxygen means air. Gives `undefined` if they make no mix. */
export function addMix(fields: FieldCache, oxygen: number, helium = 0): number | undefined {
  const o2 = oxygen || AIR_PERCENT;
  return o2 + helium <= 100 ? fields.addGas({ o2: o2 / 100, he: helium / 100 }) : undefined;
}
