import { toBcd } from "./bcd.js";

/**
 * Fills a block of bytes at offsets. Integers are rounded, and negative ones stored in two's complement.
 *
 * @example
 * new ByteWriter(3).u8(0, 0x35).u16be(1, 0x0600).data; // 35 06 00
 */
export class ByteWriter {
  /** The bytes written so far. */
  readonly data: Uint8Array;
  readonly #view: DataView;

  /** A block of `size` bytes, all equal to `fill`. */
  constructor(size: number, fill = 0) {
    this.data = new Uint8Array(size).fill(fill);
    this.#view = new DataView(this.data.buffer);
  }

  /** A byte. */
  u8(offset: number, value: number): this {
    this.#view.setUint8(offset, Math.round(value));
    return this;
  }

  /** A 16-bit number, little-endian. */
  u16le(offset: number, value: number): this {
    this.#view.setUint16(offset, Math.round(value), true);
    return this;
  }

  /** A 16-bit number, big-endian. */
  u16be(offset: number, value: number): this {
    this.#view.setUint16(offset, Math.round(value));
    return this;
  }

  /** A 32-bit number, little-endian. */
  u32le(offset: number, value: number): this {
    this.#view.setUint32(offset, Math.round(value), true);
    return this;
  }

  /** A 32-bit number, big-endian. */
  u32be(offset: number, value: number): this {
    this.#view.setUint32(offset, Math.round(value));
    return this;
  }

  /** A 32-bit float, little-endian. */
  f32le(offset: number, value: number): this {
    this.#view.setFloat32(offset, value, true);
    return this;
  }

  /** A 24-bit number, little-endian. */
  u24le(offset: number, value: number): this {
    return this.u16le(offset, value).u8(offset + 2, Math.round(value) >> 16);
  }

  /** A 24-bit number, big-endian. */
  u24be(offset: number, value: number): this {
    return this.u8(offset, Math.round(value) >> 16).u16be(offset + 1, value);
  }

  /** A number below 100 as two decimal digits. */
  bcd(offset: number, value: number): this {
    return this.u8(offset, toBcd(value));
  }

  /** Some bytes. */
  bytes(offset: number, bytes: ArrayLike<number>): this {
    this.data.set(bytes, offset);
    return this;
  }

  /** Text, with no terminator. */
  ascii(offset: number, text: string): this {
    return this.bytes(offset, new TextEncoder().encode(text));
  }
}
