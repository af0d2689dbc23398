import { DiveError } from "@dive/core";
import { ByteReader } from "../../../backend/bytes/byte-reader.js";
import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import { isInRing, ringAdvance, ringWrite } from "../../../backend/ring-buffer.js";
import { HEADER, headerCrc } from "../log/format.js";
import { CONFIGURATION, headerAddress, headerCapacity, MEMORY_SIZE, PROFILE_RING } from "../memory.js";
import type { LiquivisionSpec } from "../models.js";
import { FIRST_PROFILE, usualVersion } from "./encode-dive.js";

export interface Memory {
  readonly bytes: Uint8Array;
  readonly version: number;
  /** The address of the middle of each dive's profile, newest first. */
  readonly middles: readonly number[];
}

/**
 * `dives` are newest first. The oldest stays at its address and the others follow it without gaps, so a dive that
 * did not follow its predecessor gets a new address in its header.
 */
export function buildMemory(spec: LiquivisionSpec, dives: readonly Uint8Array[]): Memory {
  const { product, headerSize } = spec;
  const capacity = headerCapacity(headerSize);
  const room = PROFILE_RING.end - PROFILE_RING.begin;
  const readers = dives.toReversed().map((dive) => new ByteReader(dive, "raw dive"));
  const needed = readers.reduce((sum, dive) => sum + dive.bytes(headerSize).length, 0);
  if (dives.length > capacity || needed > room) {
    const most = `${capacity} dives with ${room} bytes of profiles`;
    throw new DiveError("limit", `A ${product} holds ${most}; got ${dives.length} with ${needed}`);
  }
  const [version = usualVersion(spec), other] = new Set(readers.map((dive) => dive.u32le(HEADER.version)));
  if (other !== undefined)
    throw new DiveError("invalid-input", `A ${product} holds dives of only one flash version`);

  const memory = new ByteWriter(MEMORY_SIZE, 0xff);
  const stated = readers[0]?.u32le(HEADER.profile) ?? FIRST_PROFILE;
  const oldestProfile = isInRing(PROFILE_RING, stated) ? stated : FIRST_PROFILE;
  // The ring of headers wraps after two dives.
  const oldestIndex = capacity - 2;
  const middles: number[] = [];
  let address = oldestProfile;
  for (const [age, dive] of readers.entries()) {
    const header = new ByteWriter(headerSize)
      .bytes(0, dive.bytes(0, headerSize))
      .u32le(HEADER.profile, address);
    header.bytes(0, headerCrc(new ByteReader(header.data, "header")));
    memory.bytes(headerAddress(headerSize, oldestIndex + age), header.data);
    const profile = dive.bytes(headerSize);
    middles.unshift(ringAdvance(PROFILE_RING, address, profile.length >> 1));
    address = ringWrite(memory.data, PROFILE_RING, address, profile);
  }
  memory
    .u16le(CONFIGURATION.oldestIndex, oldestIndex)
    .u16le(CONFIGURATION.nextIndex, (oldestIndex + dives.length) % capacity)
    .u32le(CONFIGURATION.oldestProfile, oldestProfile)
    .u32le(CONFIGURATION.nextProfile, address);
  return { bytes: memory.data, version, middles };
}
