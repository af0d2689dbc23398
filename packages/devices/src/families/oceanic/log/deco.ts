import type { ByteReader } from "../../../backend/bytes/byte-reader.js";
import { feetToMeters } from "../../../backend/conversions.js";
import type { SampleDraft } from "../../../backend/field-cache.js";
import { type BitField, bits, byte, readField, word } from "../bit-field.js";

export interface DecoFormat {
  /** In steps of ten feet; 0 with no stop. */
  readonly stop: BitField;
  /** The time at that stop, or else the no-decompression limit. */
  readonly minutes: BitField;
}

export const FEET_PER_STOP = 10;

export const DECO = {
  A: { stop: bits(5, 4, 4), minutes: word(4, 12) },
  B: { stop: bits(5, 4, 4), minutes: word(4, 10) },
  C: { stop: bits(7, 4, 4), minutes: word(6, 12) },
  D: { stop: bits(15, 4, 3), minutes: word(6, 10) },
  E: { stop: byte(10), minutes: word(6) },
} satisfies Record<string, DecoFormat>;

export function readDeco(data: ByteReader, offset: number, format: DecoFormat, sample: SampleDraft): void {
  const stop = readField(data, format.stop, offset);
  const seconds = 60 * readField(data, format.minutes, offset);
  if (stop === 0) {
    sample.ndl = seconds;
    return;
  }
  sample.stopDepth = feetToMeters(stop * FEET_PER_STOP);
  if (seconds > 0) sample.stopTime = seconds;
}
