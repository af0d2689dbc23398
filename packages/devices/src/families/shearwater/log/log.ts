import type { ByteReader } from "../../../backend/bytes/byte-reader.js";
import type { Layout } from "../models.js";
import { BLOCK_SIZE, HEADER, MARK, type Place, RECORD, RECORD_SIZE, SAMPLE, STATUS } from "./format.js";

const REQUIRED_RECORDS = 5;
const NUMBERED_RECORDS = 10;

/** A raw dive with its parts located, so that the block format and the native one read alike. */
export class Log {
  readonly data: ByteReader;
  readonly isNative: boolean;
  /** The offsets of the profile's records or samples, without the empty ones. */
  readonly profile: number[] = [];
  readonly closing: ByteReader;
  readonly final?: ByteReader;
  readonly version: number;
  readonly hasLongSamples: boolean;
  /** The offset of each opening and closing record, by its type. */
  readonly #records = new Map<number, number>();

  constructor(data: ByteReader, { sampleSize }: Layout) {
    this.data = data;
    this.hasLongSamples = sampleSize === RECORD_SIZE;
    this.isNative = this.hasLongSamples && data.u16be(0) !== MARK.opening;
    const { closing, final } = this.isNative ? this.#findRecords() : this.#findBlocks(sampleSize);
    this.closing = data.slice(closing);
    this.final = final === undefined ? undefined : data.slice(final);
    this.version = this.byte(HEADER.logVersion) ?? 0;
  }

  /** A header field, if this dive has it. */
  field(place: Place): ByteReader | undefined {
    const offset = this.#offsetOf(place);
    return offset === undefined ? undefined : this.data.slice(offset);
  }

  byte(place: Place): number | undefined {
    const offset = this.#offsetOf(place);
    return offset === undefined ? undefined : this.data.u8(offset);
  }

  /** The type of a profile record. The block format has only samples. */
  typeAt(offset: number): number {
    return this.isNative ? this.data.u8(offset) : RECORD.sample;
  }

  /** Where the sample in a profile record starts, or `undefined` if it is another kind of record. */
  sampleAt(offset: number): number | undefined {
    const type = this.typeAt(offset);
    if (type !== RECORD.sample && type !== RECORD.avelo) return undefined;
    return this.isNative ? offset + 1 : offset;
  }

  /** The status byte of the sample in a profile record. An Avelo is open circuit whatever it logs there. */
  statusAt(offset: number, sample: number): number {
    return this.typeAt(offset) === RECORD.avelo ? STATUS.openCircuit : this.data.u8(sample + SAMPLE.status);
  }

  #offsetOf([record, offset, blockOffset]: Place): number | undefined {
    if (!this.isNative) return blockOffset;
    const start = this.#records.get(RECORD.opening + record);
    return start === undefined ? undefined : start + offset;
  }

  #findRecords(): { closing: number; final?: number } {
    const { data } = this;
    for (let offset = 0; offset + RECORD_SIZE <= data.length; offset += RECORD_SIZE) {
      const type = data.u8(offset);
      const isNumbered =
        (type & 0x0f) < NUMBERED_RECORDS &&
        (type & 0xf0) >= RECORD.opening &&
        (type & 0xf0) <= RECORD.closing;
      if (isNumbered || type === RECORD.final) this.#records.set(type, offset);
      else if (type !== 0) this.profile.push(offset);
    }
    const need = (kind: "opening" | "closing", number: number) => {
      const offset = this.#records.get(RECORD[kind] + number);
      if (offset === undefined) throw data.error(`lacks its ${kind} record ${number}`);
      return offset;
    };
    for (let number = 0; number < REQUIRED_RECORDS; number++) {
      need("opening", number);
      need("closing", number);
    }
    return { closing: need("closing", 0), final: this.#records.get(RECORD.final) };
  }

  #findBlocks(sampleSize: number): { closing: number; final?: number } {
    const { data } = this;
    data.require(0, 2 * BLOCK_SIZE);
    const last = data.length - BLOCK_SIZE;
    const final = data.u16be(last) === MARK.final ? last : undefined;
    const closing = final === undefined ? last : last - BLOCK_SIZE;
    if (data.u16be(0) !== MARK.opening) throw data.error("does not start with an opening block");
    if (closing < BLOCK_SIZE || data.u16be(closing) !== MARK.closing)
      throw data.error("has no closing block");
    for (let offset = BLOCK_SIZE; offset + sampleSize <= closing; offset += sampleSize) {
      if (!data.isFilled(offset, sampleSize, 0)) this.profile.push(offset);
    }
    return { closing, final };
  }
}
