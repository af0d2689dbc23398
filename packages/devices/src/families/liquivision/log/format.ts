import type { ByteReader } from "../../../backend/bytes/byte-reader.js";
import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import { crc32 } from "../../../backend/bytes/checksums.js";

/** Offsets in a header. In memory a CRC stands in place of the version. */
export const HEADER = {
  version: 0,
  duration: 4,
  sampleCount: 8,
  eventCount: 12,
  profile: 16,
  surfacePressure: 26,
  maxDepth: 28,
  avgDepth: 30,
  minTemperature: 34,
  maxTemperature: 36,
  water: 38,
  interval: 39,
  second: 44,
  minute: 46,
  hour: 48,
  day: 52,
  month: 56,
  year: 58,
  mode: 92,
  decoModel: 93,
} as const;

export const CRC_SIZE = 4;
/** Seconds and kg/m³, by the header's codes. */
export const INTERVALS = [1, 2, 5, 10, 30, 60];
export const DENSITIES = [1000, 1015, 1025];

export interface FlashFormat {
  readonly sampleSize: number;
  /** Bytes of data in a pressure event. */
  readonly pressureSize: number;
  /** Bytes at the header's end that its CRC leaves out. */
  readonly unchecked: number;
}

const USUAL: FlashFormat = { sampleSize: 4, pressureSize: 6, unchecked: 2 };
const LONG_SAMPLES: FlashFormat = { sampleSize: 18, pressureSize: 6, unchecked: 2 };

/** The flash versions that differ from the usual. */
const FORMATS = /* @__PURE__ */ new Map<number, FlashFormat>([
  [0x17485623, { sampleSize: 18, pressureSize: 6, unchecked: 6 }],
  [0x27485623, { sampleSize: 4, pressureSize: 6, unchecked: 6 }],
  [0x17488401, LONG_SAMPLES],
  [0x17488402, LONG_SAMPLES],
  [0x37488402, LONG_SAMPLES],
  [0x47488402, LONG_SAMPLES],
  [0x67488403, { sampleSize: 4, pressureSize: 4, unchecked: 2 }],
]);

export function flashFormat(version: number): FlashFormat {
  return FORMATS.get(version) ?? USUAL;
}

/** The CRC as the memory holds it, of a raw dive's header. It is also the fingerprint. */
export function headerCrc(header: ByteReader): Uint8Array {
  const { unchecked } = flashFormat(header.u32le(HEADER.version));
  return new ByteWriter(CRC_SIZE).u32le(0, crc32(header.bytes(0, header.length - unchecked), false)).data;
}
