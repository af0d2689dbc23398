import { DiveError } from "@dive/core";
import { FitMessageReaderError, type FitRawMessage, readFitMessages } from "fit-file-parser/raw";
import { hasBytesAt } from "../../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../../backend/bytes/byte-reader.js";
import { DEGREES_PER_SEMICIRCLE, SIGNATURE, SIGNATURE_OFFSET } from "./profile.js";

/** A day of diving at one record a second takes about 5 MB. */
const MOST_BYTES = 32 * 1024 * 1024;
const CRC_SIZE = 2;
const STRING = 7;
const FLOAT = 8;

interface NumberType {
  readonly size: number;
  readonly isSigned?: boolean;
  /** The bits that stand for "no value". */
  readonly invalid: number;
}

/** By the low five bits of a field's base type. */
const NUMBER_TYPES: Readonly<Record<number, NumberType>> = {
  0: { size: 1, invalid: 0xff },
  1: { size: 1, invalid: 0x7f, isSigned: true },
  2: { size: 1, invalid: 0xff },
  3: { size: 2, invalid: 0x7fff, isSigned: true },
  4: { size: 2, invalid: 0xffff },
  5: { size: 4, invalid: 0x7fffffff, isSigned: true },
  6: { size: 4, invalid: 0xffffffff },
  [FLOAT]: { size: 4, invalid: 0xffffffff },
  10: { size: 1, invalid: 0 },
  11: { size: 2, invalid: 0 },
  12: { size: 4, invalid: 0 },
  13: { size: 1, invalid: 0xff },
};

const COMPLAINTS: Readonly<Record<string, string>> = {
  invalid_crc: "fails its checksum",
  invalid_header: "has a header that is not valid",
};

/** One message. A field that is missing or holds its type's invalid value reads as `undefined`. */
export class FitMessage {
  /** Seconds since the FIT epoch. */
  readonly timestamp: number | undefined;
  readonly #raw: FitRawMessage;

  constructor(raw: FitRawMessage) {
    this.#raw = raw;
    this.timestamp = raw.timestamp;
  }

  /** A number, or an array's first, divided by `scale`. */
  number(fieldNumber: number, scale = 1): number | undefined {
    const field = this.#field(fieldNumber);
    if (!field) return undefined;
    const typeId = field.baseType & 0x1f;
    const type = NUMBER_TYPES[typeId];
    if (!type) return undefined;
    const { littleEndian } = this.#raw;
    let bits = 0;
    for (let index = 0; index < type.size; index++) {
      bits = bits * 256 + (field.bytes[littleEndian ? type.size - 1 - index : index] ?? 0);
    }
    if (bits === type.invalid) return undefined;
    if (typeId === FLOAT) {
      const value = new DataView(field.bytes.buffer, field.bytes.byteOffset).getFloat32(0, littleEndian);
      return Number.isFinite(value) ? value / scale : undefined;
    }
    return (type.isSigned && bits > type.invalid ? bits - 256 ** type.size : bits) / scale;
  }

  text(fieldNumber: number): string | undefined {
    const field = this.#field(fieldNumber);
    if (!field || (field.baseType & 0x1f) !== STRING) return undefined;
    return new TextDecoder().decode(field.bytes).split("\0", 1)[0]?.trim() || undefined;
  }

  /** Degrees, from a latitude and the field after it. */
  position(fieldNumber: number): { latitude: number; longitude: number } | undefined {
    const north = this.number(fieldNumber);
    const east = this.number(fieldNumber + 1);
    if (north === undefined || east === undefined) return undefined;
    const latitude = north * DEGREES_PER_SEMICIRCLE;
    return Math.abs(latitude) <= 90 ? { latitude, longitude: east * DEGREES_PER_SEMICIRCLE } : undefined;
  }

  #field(fieldNumber: number) {
    for (const field of this.#raw.fields) if (field.fieldNumber === fieldNumber) return field;
    return undefined;
  }
}

/** The library takes exactly one whole file, so padding or a chained file behind it is cut off. */
function firstFile(bytes: Uint8Array): Uint8Array {
  const file = new ByteReader(bytes, "FIT file");
  if (!hasBytesAt(bytes, SIGNATURE, SIGNATURE_OFFSET)) {
    const got =
      bytes.length === 0 ? "it is empty" : `it starts with ${file.hex(0, Math.min(12, bytes.length))}`;
    throw new DiveError("format", `Expected a FIT file, with ".FIT" at offset ${SIGNATURE_OFFSET}; ${got}`);
  }
  const size = file.u8(0) + file.u32le(4) + CRC_SIZE;
  if (size > bytes.length) throw file.error(`is cut short: it has ${bytes.length} of its ${size} bytes`);
  if (size > MOST_BYTES) throw file.error(`has ${size} bytes; the limit is ${MOST_BYTES}`);
  return file.bytes(0, size);
}

/** The chosen messages of a FIT file, by number and in file order. */
export class FitFile {
  readonly #messages = new Map<number, FitMessage[]>();

  constructor(bytes: Uint8Array, messageNumbers: readonly number[]) {
    for (const number of messageNumbers) this.#messages.set(number, []);
    try {
      for (const raw of readFitMessages(firstFile(bytes), { messageNumbers }).messages) {
        this.#messages.get(raw.globalMessageNumber)?.push(new FitMessage(raw));
      }
    } catch (cause) {
      if (!(cause instanceof FitMessageReaderError)) throw cause;
      const complaint = COMPLAINTS[cause.code] ?? "has a malformed record";
      throw new DiveError("format", `The FIT file is damaged: it ${complaint}`, { cause });
    }
  }

  all(number: number): readonly FitMessage[] {
    return this.#messages.get(number) ?? [];
  }

  first(number: number): FitMessage | undefined {
    return this.all(number)[0];
  }
}
