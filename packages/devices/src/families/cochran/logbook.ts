import type { ByteReader } from "../../backend/bytes/byte-reader.js";
import { pointsIntoRing, ringDistance, ringSpans, type Span } from "../../backend/ring-buffer.js";
import { UNWRITTEN_POINTER } from "./log/formats.js";
import type { Layout } from "./models.js";

const FLASH_SECTOR = 0x1000;
/** Flash is erased up to so far beyond the start of the sector being written. */
const ERASED_AHEAD = 0x2000;

/** What the configuration says of the log. */
export interface LogState {
  /** Dives ever logged. */
  readonly count: number;
  /** The address after the last profile byte. */
  readonly writePointer: number;
}

export interface LoggedDive {
  readonly entry: ByteReader;
  /** Where its profile lies: two runs if it wraps, none if it is overwritten or lost. */
  readonly spans: readonly Span[];
}

export function pointersOf(entry: ByteReader, { format: { pointers } }: Layout) {
  const begin = pointers.end === undefined ? entry.u16le(pointers.begin) : entry.u32le(pointers.begin);
  const end = pointers.end === undefined ? UNWRITTEN_POINTER : entry.u32le(pointers.end);
  return {
    begin,
    leadIn: pointers.leadIn === undefined ? begin : entry.u32le(pointers.leadIn),
    end: end === UNWRITTEN_POINTER ? undefined : end,
  };
}

/** The slot that an entry in RAM belongs in. Entries in flash need no such proof. */
export function ownSlot(entry: ByteReader, { medium, format, entries }: Layout): number | undefined {
  return medium === "ram" && format.number !== undefined ? entry.u16le(format.number) % entries : undefined;
}

/** The sound entries, newest first, and for each that has turned to noise, how many sound ones are newer. */
function readEntries(log: ByteReader, layout: Layout, count: number) {
  const { entrySize } = layout.format;
  const sound: ByteReader[] = [];
  const noisy: number[] = [];
  for (let dive = count - 1; dive >= Math.max(0, count - layout.entries); dive--) {
    const slot = dive % layout.entries;
    const entry = log.slice(slot * entrySize, entrySize);
    const own = ownSlot(entry, layout);
    if (own === undefined || (own === slot && pointsIntoRing(layout.ring, pointersOf(entry, layout).begin))) {
      sound.push(entry);
    } else if (!entry.isFilled(0, entrySize, 0xff)) {
      noisy.push(sound.length);
    }
  }
  return { sound, noisy };
}

/** Bytes of the ring that can still hold profiles. */
function usableSize({ ring, medium }: Layout, newestEnd: number, writePointer: number): number {
  const size = ring.end - ring.begin;
  if (medium === "ram") return size;
  const erasedUpTo = writePointer - (writePointer % FLASH_SECTOR) + ERASED_AHEAD;
  return size - ringDistance(ring, pointsIntoRing(ring, newestEnd) ? newestEnd : writePointer, erasedUpTo);
}

/** Finds each dive's profile, newest first. The log outlasts the ring, so the oldest may have none. */
export function locateDives(log: ByteReader, layout: Layout, { count, writePointer }: LogState) {
  const { ring } = layout;
  const { sound, noisy } = readEntries(log, layout, count);
  const dives: LoggedDive[] = [];
  let newer = { begin: writePointer, leadIn: writePointer };
  let room: number | undefined;
  for (const entry of sound) {
    const { begin, leadIn, end = newer.begin } = pointersOf(entry, layout);
    room ??= usableSize(layout, end, writePointer);
    if (pointsIntoRing(ring, leadIn)) room -= ringDistance(ring, leadIn, newer.leadIn);
    const hasProfile = room >= 0 && pointsIntoRing(ring, begin) && pointsIntoRing(ring, end);
    dives.push({ entry, spans: hasProfile ? ringSpans(ring, begin, ringDistance(ring, begin, end)) : [] });
    newer = { begin, leadIn: pointsIntoRing(ring, leadIn) ? leadIn : newer.leadIn };
  }
  return { dives, noisy };
}
