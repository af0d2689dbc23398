import { DiveError } from "@dive/core";

/** A CRC in the terms of the usual catalogues. */
export interface CrcParameters {
  /** Bits in the result. */
  readonly width: 8 | 16 | 32;
  /** In normal, unreflected notation. */
  readonly polynomial: number;
  /** The register's first value. */
  readonly initial: number;
  /** Whether bits go least significant first, in and out. */
  readonly reflected?: boolean;
  /** XORed into the result. */
  readonly finalXor?: number;
}

function reflect(value: number, width: number): number {
  let mirrored = 0;
  for (let bit = 0; bit < width; bit++) mirrored = (mirrored << 1) | ((value >>> bit) & 1);
  return mirrored >>> 0;
}

/** Any CRC of 8, 16 or 32 bits. */
export function crc(bytes: Uint8Array, parameters: CrcParameters): number {
  const { width, polynomial, initial, reflected = false, finalXor = 0 } = parameters;
  // The register is kept in the top bits of a word, so that one loop serves every width.
  const shift = 32 - width;
  let register = initial << shift;
  for (const byte of bytes) {
    register ^= (reflected ? reflect(byte, 8) : byte) << 24;
    for (let bit = 0; bit < 8; bit++) {
      register = register < 0 ? (register << 1) ^ (polynomial << shift) : register << 1;
    }
  }
  const result = register >>> shift;
  return ((reflected ? reflect(result, width) : result) ^ finalXor) >>> 0;
}

/** CRC-16 with the polynomial 0x1021, unreflected. It starts at 0xFFFF; XMODEM starts at 0. */
export function crc16Ccitt(bytes: Uint8Array, initial = 0xffff): number {
  return crc(bytes, { width: 16, polynomial: 0x1021, initial });
}

/** The CRC-32 of Ethernet and zlib, or with `reflected` false that of bzip2. */
export function crc32(bytes: Uint8Array, reflected = true): number {
  return crc(bytes, { width: 32, polynomial: 0x04c11db7, initial: -1, reflected, finalXor: -1 });
}

/** The sum of all bytes. Mask it to the width that the protocol uses. */
export function byteSum(bytes: Uint8Array): number {
  return bytes.reduce((sum, byte) => sum + byte, 0);
}

/** The XOR of all bytes. */
export function byteXor(bytes: Uint8Array): number {
  return bytes.reduce((result, byte) => result ^ byte, 0);
}

/** Throws a `protocol` error that names `subject` unless the two checksums agree. */
export function expectChecksum(received: number, computed: number, subject: string): void {
  if (received === computed) return;
  const [got, expected] = [received.toString(16), computed.toString(16)];
  throw new DiveError("protocol", `Expected the checksum ${expected} for ${subject}, got ${got}`);
}
