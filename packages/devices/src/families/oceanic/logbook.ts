import { DiveError } from "@dive/core";
import { toHex } from "@dive/core/text";
import { concatBytes } from "../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../backend/bytes/byte-reader.js";
import { damagedEntry } from "../../backend/failures.js";
import type { PagedMemory } from "../../backend/paged-memory.js";
import { pointsIntoRing, type Ring, ringAdvance, ringDistance } from "../../backend/ring-buffer.js";
import type { DiveEntry, ListOptions } from "../../backend/session.js";
import { readField } from "./bit-field.js";
import { isPadding } from "./log/records.js";
import { type DiveStore, LOGBOOK_POINTERS, PAGE } from "./models/memory-layouts.js";

/** A device's memory, of which no page crosses the wire twice. */
export type Memory = Pick<PagedMemory, "read" | "readRing">;

/** Where an entry says that its profile is. */
export interface Profile {
  readonly start: number;
  readonly end: number;
  /** Bytes that it takes up in the ring. */
  readonly room: number;
  /** Bytes without the padding. */
  readonly size: number;
}

export const readerOf = (entry: Uint8Array) => new ByteReader(entry, "logbook entry");

export const isBlank = (entry: Uint8Array) => isPadding(readerOf(entry), 0, entry.length);

/** The entries of a logbook ring, newest first, without blank ones. */
export async function readLogbookRing(
  memory: Memory,
  ring: Ring,
  { entrySize, newest: newestMeans }: DiveStore,
  { stopAt, progress }: ListOptions,
): Promise<Uint8Array[]> {
  const readPointer = async (address: number) =>
    new ByteReader(await memory.read(address, 2), "pointer").u16le(0);
  const oldest = await readPointer(LOGBOOK_POINTERS.oldest);
  const newest = await readPointer(LOGBOOK_POINTERS.newest);
  if (!pointsIntoRing(ring, newest)) {
    const [begin, end, got] = [ring.begin, ring.end, newest].map((address) => `0x${address.toString(16)}`);
    throw new DiveError(
      "format",
      `Expected the newest logbook entry between ${begin} and ${end}, got ${got}`,
    );
  }
  const head = ringAdvance(ring, newest, newestMeans === "last" ? entrySize : 0);
  const used = ringDistance(ring, pointsIntoRing(ring, oldest) ? oldest : head, head, "full");

  const entries: Uint8Array[] = [];
  for (let back = entrySize; back <= used; back += entrySize) {
    const entry = await memory.readRing(ring, ringAdvance(ring, head, -back), entrySize);
    progress(back, used);
    if (isBlank(entry)) continue;
    entries.push(entry);
    if (toHex(entry) === stopAt) break;
  }
  return entries;
}

/** Gives `undefined` if the entry points outside the profile ring. */
export function locateProfile(entry: Uint8Array, { profiles, pointers }: DiveStore): Profile | undefined {
  const data = readerOf(entry);
  const start = pointers.base + readField(data, pointers.first);
  const end = pointers.base + readField(data, pointers.last) + pointers.blockSize;
  if (!pointsIntoRing(profiles, start) || !pointsIntoRing(profiles, end)) return undefined;
  const room = ringDistance(profiles, start, end, "full");
  const size = pointers.lastPage ? Math.min(room, readField(data, pointers.lastPage) + PAGE) : room;
  return { start, end, room, size };
}

function damaged(entry: Uint8Array, complaint: string): DiveEntry {
  const fingerprint = toHex(entry);
  return damagedEntry(`The logbook entry ${fingerprint} ${complaint}`, fingerprint);
}

/** The dives of logbook entries, newest first, as far back as the ring still holds their profiles. */
export function findDives(memory: Memory, store: DiveStore, entries: readonly Uint8Array[]): DiveEntry[] {
  const ring = store.profiles;
  const profiles = entries.map((entry) => locateProfile(entry, store));
  let unclaimed = ring.end - ring.begin;
  let newer: Profile | undefined;
  const gapAfter = ({ end }: Profile) => (newer ? ringDistance(ring, end, newer.start) : 0);
  const fits = (profile?: Profile) => profile !== undefined && gapAfter(profile) + profile.room <= unclaimed;

  const dives: DiveEntry[] = [];
  for (const [index, entry] of entries.entries()) {
    const profile = profiles[index];
    if (!profile) {
      dives.push(damaged(entry, "points outside the profile memory"));
    } else if (fits(profile)) {
      unclaimed -= gapAfter(profile) + profile.room;
      newer = profile;
      dives.push({
        fingerprint: toHex(entry),
        size: profile.size,
        fetch: async (progress) =>
          concatBytes([entry, await memory.readRing(ring, profile.start, profile.size, progress)]),
      });
    } else if (fits(profiles[index + 1])) {
      // An older profile is still there, so this one cannot have been overwritten.
      dives.push(damaged(entry, "points into the profile of another dive"));
    } else {
      // An overwritten profile loses its start first. One that ends within a newer profile is out of line.
      if (gapAfter(profile) > unclaimed) {
        dives.push(damaged(entry, "points into a newer profile, so no older dive can be found"));
      }
      break;
    }
  }
  return dives;
}
