import type { ByteReader } from "../../../backend/bytes/byte-reader.js";
import { fahrenheitToCelsius, feetToMeters } from "../../../backend/conversions.js";
import type { FieldCache } from "../../../backend/field-cache.js";
import { bits, byte, readField, sum, times } from "../bit-field.js";
import { readDeco } from "./deco.js";
import { EARLY_SIZES, type Veo250Layout } from "./layouts.js";
import { addMix, findEarlySamples, findFooter, readInterval } from "./records.js";

/** What all models store alike: in the header, in a sample, and the last two in the footer. */
export const VEO250 = {
  intervalCode: bits(39, 0, 2),
  depth: byte(2),
  duration: sum(times(3600, byte(4)), times(60, byte(3))),
  oxygen: byte(6),
};

export function readVeo250Dive(data: ByteReader, fields: FieldCache, layout: Veo250Layout): void {
  const footer = findFooter(data, EARLY_SIZES.header);
  const interval = readInterval(data, VEO250.intervalCode, layout.intervals);
  fields.set({ duration: readField(data, VEO250.duration, footer) });
  addMix(fields, readField(data, VEO250.oxygen, footer));
  let time = 0;
  for (const offset of findEarlySamples(data, footer)) {
    time += interval;
    const sample = fields.addSample(time);
    sample.depth = feetToMeters(readField(data, VEO250.depth, offset));
    sample.temperature = fahrenheitToCelsius(readField(data, layout.temperature, offset));
    readDeco(data, offset, layout.deco, sample);
  }
}
