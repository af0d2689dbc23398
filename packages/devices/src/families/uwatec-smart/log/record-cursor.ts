import type { ByteReader } from "../../../backend/bytes/byte-reader.js";
import type { Layout } from "./layouts.js";
import type { RecordType } from "./record-codes.js";

/** The two's-complement number in the low bits of `value`. */
export const signed = (value: number, bits: number) => (value << (32 - bits)) >> (32 - bits);

/** Steps through a profile's records, without an object for each. */
export class RecordCursor {
  /** The unsigned value of the record that `next` gave. */
  value = 0;
  /** Where that record's block starts, if it has one. */
  blockOffset = 0;
  readonly #data: ByteReader;
  readonly #code: readonly RecordType[];
  #offset: number;

  constructor(data: ByteReader, { code, headerSize }: Layout) {
    this.#data = data;
    this.#code = code;
    this.#offset = headerSize;
  }

  next(): RecordType | undefined {
    const data = this.#data;
    if (this.#offset >= data.length) return undefined;
    const type = this.#typeAt(this.#offset);
    const end = this.#offset + type.size;
    this.value = data.u16be(end - 2) & ((1 << type.valueBits) - 1);
    this.#offset = end;
    if (type.kind === "block") {
      // The length counts its own byte.
      data.require(end, this.value - 1);
      this.blockOffset = end;
      this.#offset += this.value - 1;
    }
    return type;
  }

  #typeAt(offset: number): RecordType {
    const data = this.#data;
    const word = (data.u8(offset) << 8) | (data.data[offset + 1] ?? 0);
    for (const type of this.#code) {
      if ((word & type.prefixMask) === type.prefix) return type;
    }
    throw data.error(`has a record of the unknown type ${data.hex(offset, 1)} at offset ${offset}`);
  }
}
