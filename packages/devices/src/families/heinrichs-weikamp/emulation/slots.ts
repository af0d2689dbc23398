import { DiveError } from "@dive/core";
import { concatBytes } from "../../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../../backend/bytes/byte-reader.js";
import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import { ringRead, ringWrite } from "../../../backend/ring-buffer.js";
import { COMPACT_SLOT, FULL_SLOT, LENGTH_SIZE, MEMORY_SIZE, SUMMARY_SIZE } from "../wire/hwos-logbook.js";
import { ADDRESSES, HEADER_SIZE, PROFILE_RING, SLOT_COUNT } from "../wire/logbook.js";

/** The raw dives of a logbook by their slot, newest first. */
export type Slots = ReadonlyMap<number, Uint8Array>;

/** In a memory image the headers follow the profile ring, each in a sector of its own. */
const headerAddress = (slot: number) => PROFILE_RING.end + slot * 0x1000;
const reader = (dive: Uint8Array) => new ByteReader(dive, "raw dive");
const profileAddress = (header: ByteReader) => header.u24le(ADDRESSES.begin) + ADDRESSES.unsent;

/** Bytes of profile that a hwOS header promises. */
export function promisedSize(dive: Uint8Array): number {
  return Math.max(0, reader(dive).u24le(FULL_SLOT.length) - LENGTH_SIZE);
}

/** `places` names a slot for each dive. By default the oldest is in slot 0. */
export function fillSlots(dives: readonly Uint8Array[], places: readonly number[] = []): Slots {
  if (dives.length > SLOT_COUNT) {
    throw new DiveError("limit", `${dives.length} dives do not fit a logbook of ${SLOT_COUNT} slots`);
  }
  for (const dive of dives) reader(dive).require(0, HEADER_SIZE);
  return new Map(dives.map((dive, index) => [places[index] ?? dives.length - 1 - index, dive]));
}

export function fullList(slots: Slots): Uint8Array {
  const list = new ByteWriter(SLOT_COUNT * HEADER_SIZE, 0xff);
  for (const [slot, dive] of slots) list.bytes(slot * HEADER_SIZE, dive.subarray(0, HEADER_SIZE));
  return list.data;
}

export function compactList(slots: Slots): Uint8Array {
  const list = new ByteWriter(SLOT_COUNT * COMPACT_SLOT.size, 0xff);
  for (const [slot, dive] of slots) {
    const at = slot * COMPACT_SLOT.size;
    const header = reader(dive);
    list
      .bytes(at + COMPACT_SLOT.length, header.bytes(FULL_SLOT.length, LENGTH_SIZE))
      .bytes(at + COMPACT_SLOT.summary, header.bytes(FULL_SLOT.summary, SUMMARY_SIZE))
      .bytes(at + COMPACT_SLOT.counter, header.bytes(FULL_SLOT.counter, 2))
      .u8(at + COMPACT_SLOT.format, header.u8(FULL_SLOT.format));
  }
  return list.data;
}

export function slotsToMemory(slots: Slots): Uint8Array {
  const memory = new Uint8Array(MEMORY_SIZE).fill(0xff);
  for (const [slot, dive] of [...slots].reverse()) {
    memory.set(dive.subarray(0, HEADER_SIZE), headerAddress(slot));
    ringWrite(memory, PROFILE_RING, profileAddress(reader(dive)), dive.subarray(HEADER_SIZE));
  }
  return memory;
}

export function slotsFromMemory(memory: Uint8Array): Slots {
  const used = Array.from({ length: SLOT_COUNT }, (_, slot) => ({
    slot,
    header: reader(memory).slice(headerAddress(slot), HEADER_SIZE),
  })).filter(({ header }) => !header.isFilled(0, HEADER_SIZE, 0xff));
  used.sort(
    (first, second) => second.header.u16le(FULL_SLOT.counter) - first.header.u16le(FULL_SLOT.counter),
  );
  return new Map(
    used.map(({ slot, header }) => {
      const profile = ringRead(memory, PROFILE_RING, profileAddress(header), promisedSize(header.data));
      return [slot, concatBytes([header.data, profile])];
    }),
  );
}
