import type { ByteReader } from "../../backend/bytes/byte-reader.js";

/** Some adjacent bits of one byte, and what one unit of them is worth. */
interface Bits {
  readonly offset: number;
  readonly shift: number;
  readonly mask: number;
  readonly weight: number;
}

/** A number that is scattered over a record: the sum of its parts, the weightiest first. */
export type BitField = readonly Bits[];

/** `width` bits of a byte, from bit `shift` up. */
export function bits(offset: number, shift: number, width: number): BitField {
  return [{ offset, shift, mask: (1 << width) - 1, weight: 1 }];
}

export function times(factor: number, field: BitField): BitField {
  return field.map((part) => ({ ...part, weight: part.weight * factor }));
}

export function sum(...fields: BitField[]): BitField {
  return fields.flat().sort((first, second) => second.weight - first.weight);
}

export function byte(offset: number): BitField {
  return bits(offset, 0, 8);
}

/** `width` bits of a little-endian word, from bit `shift` of its first byte into its second. */
export function word(offset: number, width = 16, shift = 0): BitField {
  const lowWidth = 8 - shift;
  return sum(times(1 << lowWidth, bits(offset + 1, 0, width - lowWidth)), bits(offset, shift, lowWidth));
}

/** The low `width` bits of a big-endian word. */
export function bigEndianWord(offset: number, width = 16): BitField {
  return sum(times(256, bits(offset, 0, width - 8)), byte(offset + 1));
}

/** Two decimal digits in the low `width` bits of a byte. */
export function bcd(offset: number, width = 8): BitField {
  return sum(times(10, bits(offset, 4, width - 4)), bits(offset, 0, 4));
}

/** The field's value in the record that starts at `base`. */
export function readField(data: ByteReader, field: BitField, base = 0): number {
  let value = 0;
  for (const { offset, shift, mask, weight } of field) {
    value += ((data.u8(base + offset) >> shift) & mask) * weight;
  }
  return value;
}
