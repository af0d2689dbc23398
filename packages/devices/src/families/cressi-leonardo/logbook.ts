import { concatBytes } from "../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../backend/bytes/byte-reader.js";
import { damagedEntry } from "../../backend/failures.js";
import { ringAdvance, ringDistance, ringRead } from "../../backend/ring-buffer.js";
import type { DiveEntry } from "../../backend/session.js";
import { ADDRESS_SIZE, ENTRY, ENTRY_COUNT, LOGBOOK_RING, MEMORY, PROFILE_RING } from "./format.js";

/** Where a profile lies in the ring. */
export interface Place {
  readonly opening: number;
  readonly closing: number;
  /** Bytes of samples between the two addresses. */
  readonly size: number;
}

/** Gives `undefined` for addresses that no profile can have. */
export function placeOf(entry: ByteReader): Place | undefined {
  const opening = entry.u16le(ENTRY.opening);
  const closing = entry.u16le(ENTRY.closing);
  const size = ringDistance(PROFILE_RING, opening, closing) - ADDRESS_SIZE;
  const isInside = (address: number) =>
    address >= PROFILE_RING.begin && address + ADDRESS_SIZE <= PROFILE_RING.end;
  return isInside(opening) && isInside(closing) && size >= 0 ? { opening, closing, size } : undefined;
}

function usedEntries(memory: ByteReader): ByteReader[] {
  const newest = memory.u16le(MEMORY.newestEntry);
  const index = (newest - LOGBOOK_RING.begin) / ENTRY.size;
  if (!Number.isInteger(index) || index < 0 || index > ENTRY_COUNT) {
    throw memory.error(`puts the newest dive at ${newest.toString(16)}, where no logbook entry begins`);
  }
  const entries = Array.from({ length: ENTRY_COUNT }, (_, age) =>
    memory.slice(ringAdvance(LOGBOOK_RING, newest, -age * ENTRY.size), ENTRY.size),
  );
  return entries.filter((entry) => !entry.isFilled(0, ENTRY.size, 0xff));
}

/** The dives in a memory, newest first. Each is judged by its own addresses, so a damaged one costs no other. */
export function cutDives(bytes: Uint8Array): DiveEntry[] {
  const memory = new ByteReader(bytes, "computer's memory");
  const taken = new Set<number>();
  let room = PROFILE_RING.end - PROFILE_RING.begin;
  let isFull = false;

  /** No bytes for an overwritten profile, and `undefined` for a damaged one. */
  function takeProfile({ opening, closing, size }: Place): Uint8Array | undefined {
    const needed = size + 2 * ADDRESS_SIZE;
    // A newer dive in the very same place has left the same two words.
    const isFramed =
      !taken.has(opening) && memory.u16le(opening) === closing && memory.u16le(closing) === opening;
    isFull ||= needed > room;
    if (!isFramed || needed > room) return isFull ? new Uint8Array() : undefined;
    room -= needed;
    taken.add(opening);
    return ringRead(bytes, PROFILE_RING, opening + ADDRESS_SIZE, size);
  }

  return usedEntries(memory).map((entry) => {
    const fingerprint = entry.hex(ENTRY.start, ENTRY.startSize);
    const place = placeOf(entry);
    const profile = place && takeProfile(place);
    if (profile) return { fingerprint, fetch: () => concatBytes([entry.data, profile]) };
    return damagedEntry(
      `The profile of dive ${fingerprint} is not where its logbook entry says`,
      fingerprint,
    );
  });
}
