import { DiveError } from "@dive/core";
import { toHex } from "@dive/core/text";
import { fromBcd } from "./bcd.js";

/**
 * Reads numbers at byte offsets. Reading past the end is a `DiveError`, never `undefined` or a RangeError.
 *
 * @example
 * new ByteReader(Uint8Array.of(0x01, 0x02), "header").u16be(0); // 0x0102
 */
export class ByteReader {
  /** The bytes being read. */
  readonly data: Uint8Array;
  /** Their number. */
  readonly length: number;
  // No DataView is kept: parsers make many small readers, and making one costs more than the reads it serves.
  readonly #subject: string;
  readonly #code: "format" | "protocol";

  /** `subject` names the bytes in errors. Use the code `protocol` for a device's answer, so that it is retried. */
  constructor(data: Uint8Array, subject: string, code: "format" | "protocol" = "format") {
    this.data = data;
    this.length = data.length;
    this.#subject = subject;
    this.#code = code;
  }

  /** An error about these bytes: `throw data.error("has no closing record")`. */
  error(complaint: string): DiveError {
    return new DiveError(this.#code, `The ${this.#subject} ${complaint}`);
  }

  /** Throws unless there are `size` bytes at `offset`. */
  require(offset: number, size: number): void {
    if (!(offset >= 0 && size >= 0 && offset + size <= this.length)) this.#overrun(offset, size);
  }

  #overrun(offset: number, size: number): never {
    throw this.error(`has ${this.length} bytes; expected ${size} at offset ${offset}`);
  }

  /** An unsigned byte. */
  u8(offset: number): number {
    return this.data[offset] ?? this.#overrun(offset, 1);
  }

  /** A signed byte. */
  i8(offset: number): number {
    return (this.u8(offset) << 24) >> 24;
  }

  /** An unsigned 16-bit number, little-endian. */
  u16le(offset: number): number {
    const low = this.data[offset];
    const high = this.data[offset + 1];
    return low === undefined || high === undefined ? this.#overrun(offset, 2) : (high << 8) | low;
  }

  /** An unsigned 16-bit number, big-endian. */
  u16be(offset: number): number {
    const high = this.data[offset];
    const low = this.data[offset + 1];
    return low === undefined || high === undefined ? this.#overrun(offset, 2) : (high << 8) | low;
  }

  /** A signed 16-bit number, little-endian. */
  i16le(offset: number): number {
    return (this.u16le(offset) << 16) >> 16;
  }

  /** A signed 16-bit number, big-endian. */
  i16be(offset: number): number {
    return (this.u16be(offset) << 16) >> 16;
  }

  /** An unsigned 32-bit number, little-endian. */
  u32le(offset: number): number {
    return this.i32le(offset) >>> 0;
  }

  /** An unsigned 32-bit number, big-endian. */
  u32be(offset: number): number {
    return this.i32be(offset) >>> 0;
  }

  /** A signed 32-bit number, little-endian. */
  i32le(offset: number): number {
    this.require(offset, 4);
    return (this.u16le(offset + 2) << 16) | this.u16le(offset);
  }

  /** A signed 32-bit number, big-endian. */
  i32be(offset: number): number {
    this.require(offset, 4);
    return (this.u16be(offset) << 16) | this.u16be(offset + 2);
  }

  /** A 32-bit float, little-endian. */
  f32le(offset: number): number {
    const { buffer, byteOffset } = this.bytes(offset, 4);
    return new DataView(buffer, byteOffset, 4).getFloat32(0, true);
  }

  /** An unsigned 24-bit number, little-endian. */
  u24le(offset: number): number {
    return this.u16le(offset) | (this.u8(offset + 2) << 16);
  }

  /** An unsigned 24-bit number, big-endian. */
  u24be(offset: number): number {
    return (this.u16be(offset) << 8) | this.u8(offset + 2);
  }

  /** A byte of two decimal digits. */
  bcd(offset: number): number {
    return fromBcd(this.u8(offset));
  }

  /** A view of some bytes, by default up to the end. */
  bytes(offset: number, size = this.length - offset): Uint8Array {
    this.require(offset, size);
    return this.data.subarray(offset, offset + size);
  }

  /** A reader of some bytes, with offsets from their start. */
  slice(offset: number, size = this.length - offset): ByteReader {
    return new ByteReader(this.bytes(offset, size), `part at ${offset} of the ${this.#subject}`, this.#code);
  }

  /** Some bytes as lower-case hex. */
  hex(offset: number, size: number): string {
    return toHex(this.bytes(offset, size));
  }

  /** Text up to the first NUL, without unprintable bytes or surrounding blanks. */
  ascii(offset: number, size = this.length - offset): string {
    let text = "";
    for (const byte of this.bytes(offset, size)) {
      if (byte === 0) break;
      if (byte >= 0x20 && byte < 0x7f) text += String.fromCharCode(byte);
    }
    return text.trim();
  }

  /** Whether `size` bytes at `offset` all equal `value`. */
  isFilled(offset: number, size: number, value: number): boolean {
    this.require(offset, size);
    for (let index = offset; index < offset + size; index++) {
      if (this.data[index] !== value) return false;
    }
    return true;
  }
}
