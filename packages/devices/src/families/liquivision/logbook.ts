import { concatBytes, hasBytesAt } from "../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../backend/bytes/byte-reader.js";
import { ByteWriter } from "../../backend/bytes/byte-writer.js";
import { damagedEntry } from "../../backend/failures.js";
import type { PagedMemory } from "../../backend/paged-memory.js";
import { isInRing, pointsIntoRing, ringDistance } from "../../backend/ring-buffer.js";
import type { DiveEntry, ListOptions } from "../../backend/session.js";
import { CRC_SIZE, HEADER, headerCrc } from "./log/format.js";
import { walkRecords } from "./log/records.js";
import { CONFIGURATION, headerAddress, headerCapacity, PROFILE_RING, SEGMENT_SIZE } from "./memory.js";

export interface Flash {
  readonly version: number;
  readonly headerSize: number;
}

/** The header as a raw dive has it, or `undefined` if it is damaged. */
function soundHeader(stored: ByteReader, version: number): ByteReader | undefined {
  const bytes = new ByteWriter(stored.length).bytes(0, stored.data).u32le(HEADER.version, version).data;
  const header = new ByteReader(bytes, "header");
  const isSound =
    hasBytesAt(stored.data, headerCrc(header)) && isInRing(PROFILE_RING, header.u32le(HEADER.profile));
  return isSound ? header : undefined;
}

async function readPointers(memory: PagedMemory, capacity: number) {
  const configuration = new ByteReader(await memory.read(0, SEGMENT_SIZE), "computer's configuration");
  const nextIndex = configuration.u16le(CONFIGURATION.nextIndex);
  const nextProfile = configuration.u32le(CONFIGURATION.nextProfile);
  if (nextIndex > capacity)
    throw configuration.error(`names header ${nextIndex}; expected ${capacity} at most`);
  if (!pointsIntoRing(PROFILE_RING, nextProfile)) {
    throw configuration.error(`ends the profiles at ${nextProfile.toString(16)}, outside their memory`);
  }
  return { nextIndex, nextProfile };
}

/** The dives, newest first. A profile runs from its own address to that of the next newer one. */
export async function listDives(
  memory: PagedMemory,
  flash: Flash,
  options: ListOptions,
): Promise<DiveEntry[]> {
  const { version, headerSize } = flash;
  const capacity = headerCapacity(headerSize);
  const { nextIndex, nextProfile } = await readPointers(memory, capacity);
  const entries: DiveEntry[] = [];
  let end = nextProfile;
  let isEndExact = true;
  let followsBlank = false;
  let room = PROFILE_RING.end - PROFILE_RING.begin;

  for (let age = 1; age <= capacity; age++) {
    const address = headerAddress(headerSize, nextIndex - age);
    const stored = new ByteReader(await memory.read(address, headerSize), "header");
    options.progress(age, capacity);
    if (stored.isFilled(0, headerSize, 0xff)) {
      // A single blank header may be one that was never written, with older dives before it.
      if (followsBlank) break;
      followsBlank = true;
      isEndExact = false;
      continue;
    }
    followsBlank = false;
    const fingerprint = stored.hex(0, CRC_SIZE);
    const header = soundHeader(stored, version);
    if (!header) {
      const complaint = `The header of dive ${fingerprint}, at ${address.toString(16)}, is damaged`;
      entries.push(damagedEntry(complaint, fingerprint));
      isEndExact = false;
      continue;
    }
    const start = header.u32le(HEADER.profile);
    const span = ringDistance(PROFILE_RING, start, end);
    room -= span;
    // Once newer profiles fill the ring, this one has been overwritten.
    const size = room < 0 ? 0 : span;
    const endsByCounts = !isEndExact;
    entries.push({
      fingerprint,
      size,
      async fetch(progress) {
        const dive = concatBytes([header.data, await memory.readRing(PROFILE_RING, start, size, progress)]);
        return endsByCounts ? dive.subarray(0, walkRecords(new ByteReader(dive, "dive"), headerSize)) : dive;
      },
    });
    if (fingerprint === options.stopAt) break;
    end = start;
    isEndExact = true;
  }
  return entries;
}
