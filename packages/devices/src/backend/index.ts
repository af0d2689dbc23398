/**
 * What it takes to add a dive computer: describe a family, and the engine does retries, progress and skipping.
 * @module
 */
export { fromBcd, toBcd } from "./bytes/bcd.js";
export { concatBytes, expectBytes, hasBytesAt, splitBytes } from "./bytes/byte-arrays.js";
export { ByteReader } from "./bytes/byte-reader.js";
export { ByteWriter } from "./bytes/byte-writer.js";
export {
  byteSum,
  byteXor,
  type CrcParameters,
  crc,
  crc16Ccitt,
  crc32,
  expectChecksum,
} from "./bytes/checksums.js";
export { type Backend, defineFamily, detectModel, type Family, type ParseContext } from "./family.js";
export { FieldCache, type SampleDraft, type TypedFields } from "./field-cache.js";
export { PagedMemory } from "./paged-memory.js";
export { readLong } from "./read-long.js";
export {
  isInRing,
  type Ring,
  ringAdvance,
  ringDistance,
  ringRead,
  ringSpans,
  ringWrite,
  type Span,
} from "./ring-buffer.js";
export type {
  DiveEntry,
  Identity,
  Link,
  ListOptions,
  ReportProgress,
  RetryOptions,
  Session,
} from "./session.js";
