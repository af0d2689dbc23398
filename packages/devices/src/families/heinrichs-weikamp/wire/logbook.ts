import { DiveError } from "@dive/core";
import { hasBytesAt } from "../../../backend/bytes/byte-arrays.js";
import type { ByteReader } from "../../../backend/bytes/byte-reader.js";
import type { Ring } from "../../../backend/ring-buffer.js";
import type { DiveEntry, ReportProgress } from "../../../backend/session.js";
import type { FirmwareLine } from "../firmware.js";

export const SLOT_COUNT = 256;
export const HEADER_SIZE = 256;
export const PROFILE_RING: Ring = { begin: 0, end: 0x200000 };
/** Where a header has the addresses of its profile. The first six bytes there are not sent. */
export const ADDRESSES = { begin: 2, end: 5, unsent: 6 } as const;

/** What a used slot of the logbook says of its dive. */
export interface Listed {
  readonly fingerprint: string;
  readonly counter: number;
  /** Bytes in the raw dive, or `undefined` if the slot is too damaged to tell. */
  readonly size?: number;
}

export interface Slot extends Listed {
  readonly index: number;
  readonly size: number;
  readonly bytes: ByteReader;
}

export interface Logbook {
  readonly newestSlot: FirmwareLine["newestSlot"];
  describe(slot: ByteReader): Listed;
  fetch(slot: Slot, progress: ReportProgress): Promise<Uint8Array>;
}

/** Throws unless a header that came with a dive has these bytes of its logbook slot at `offset`. */
export function expectListed(header: Uint8Array, listed: Uint8Array, offset: number): void {
  if (hasBytesAt(header, listed, offset)) return;
  throw new DiveError("protocol", "The dive's header differs from the one in the logbook");
}

/** The dives of a list of 256 slots, newest first. Empty slots may lie anywhere. */
export function listSlots(list: ByteReader, { newestSlot, describe, fetch }: Logbook): DiveEntry[] {
  const slotSize = list.length / SLOT_COUNT;
  const used = Array.from({ length: SLOT_COUNT }, (_, index) => index)
    .filter((index) => !list.isFilled(index * slotSize, slotSize, 0xff))
    .map((index) => {
      const bytes = list.slice(index * slotSize, slotSize);
      return { index, bytes, ...describe(bytes) };
    });

  // A damaged slot has no say in which is the newest.
  const sound = used.filter(({ size }) => size !== undefined);
  const highest = Math.max(...sound.map(({ counter }) => counter));
  const newest = newestSlot === "last-used" ? sound.at(-1) : sound.find(({ counter }) => counter === highest);
  const age = (index: number) => ((newest?.index ?? 0) - index + SLOT_COUNT) % SLOT_COUNT;

  return used
    .sort((first, second) => age(first.index) - age(second.index))
    .map(({ size, ...slot }) => ({
      fingerprint: slot.fingerprint,
      size,
      fetch(progress) {
        if (size !== undefined) return fetch({ ...slot, size }, progress);
        throw new DiveError(
          "format",
          `Slot ${slot.index} of the logbook gives no possible length for its dive`,
        );
      },
    }));
}
