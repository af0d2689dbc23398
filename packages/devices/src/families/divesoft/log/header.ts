import { type Seconds, wallClockFromSeconds } from "@dive/core";
import type { ByteReader } from "../../../backend/bytes/byte-reader.js";
import type { TypedFields } from "../../../backend/field-cache.js";
import { EPOCH, headerCrc, isLoop, MODES, serialAt, signed10 } from "./format.js";

export interface Header {
  readonly size: number;
  readonly values: TypedFields;
  /** In percent. Only version 1 has it. */
  readonly startingDiluent?: { readonly o2: number; readonly he: number };
}

export interface HeaderVersion {
  readonly signature: string;
  readonly size: number;
  recordCount(header: ByteReader): number;
  read(header: ByteReader): Omit<Header, "size">;
}

const GREATEST_OFFSET = 18 * 3600;

const startOf = (header: ByteReader, offset: Seconds = 0) =>
  wallClockFromSeconds(EPOCH + header.u32le(8) + offset);

export const VERSION_1: HeaderVersion = {
  signature: "DivE",
  size: 32,
  recordCount: (header) => header.u32le(16) & 0x3ffff,
  read(header) {
    const mode = MODES[(header.u32le(12) >>> 27) & 7];
    const [o2, he] = [header.u8(26), header.u8(27)];
    return {
      values: {
        start: startOf(header),
        duration: header.u32le(12) & 0x1ffff,
        mode,
        minTemperature: signed10(header.u32le(16), 18) / 10,
        maxDepth: header.u16le(20) / 100,
        surfacePressure: header.u16le(24) / 10_000 || undefined,
      },
      startingDiluent: isLoop(mode) && (o2 || he) ? { o2, he } : undefined,
    };
  },
};

export const VERSION_2: HeaderVersion = {
  signature: "DiVE",
  size: 64,
  recordCount: (header) => header.u32le(20),
  read(header) {
    const offset = header.i16le(40) * 60;
    const utcOffset = Math.abs(offset) <= GREATEST_OFFSET ? offset : undefined;
    return {
      values: {
        start: startOf(header, utcOffset),
        utcOffset,
        duration: header.u32le(12),
        mode: MODES[header.u8(18)],
        minTemperature: header.i16le(24) / 10,
        maxDepth: header.u16le(28) / 100,
        surfacePressure: header.u16le(32) / 10_000 || undefined,
        avgDepth: header.u16le(38) / 100 || undefined,
        serial: serialAt(header, 52),
      },
    };
  },
};

export function headerVersion(data: ByteReader): HeaderVersion {
  const version = [VERSION_1, VERSION_2].find(({ signature }) => signature === data.ascii(0, 4));
  if (!version) throw data.error(`starts with ${data.hex(0, 4)}; expected "DivE" or "DiVE"`);
  return version;
}

export function readHeader(data: ByteReader): Header {
  const { size, read } = headerVersion(data);
  if (headerCrc(data.bytes(0, size)) !== data.u16le(4))
    throw data.error("has a header that fails its checksum");
  const { values, startingDiluent } = read(data);
  return { size, startingDiluent, values: { number: data.u16le(6) || undefined, ...values } };
}
