import { hasBytesAt } from "../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../backend/bytes/byte-reader.js";
import { MARKER, PREAMBLE, TRIMIX } from "./log/layouts.js";

/** A stretch of a transfer: a raw dive, or enough bytes for one that lack its marker. */
export interface Stretch {
  readonly isDive: boolean;
  readonly data: Uint8Array;
}

const SHORTEST_DIVE = TRIMIX.headerSize;

export const timestampOf = (dive: Uint8Array) => new ByteReader(dive, "dive").u32le(PREAMBLE.timestamp);

/** Where the dive at `offset` says that it ends, if there is one and that is possible. */
function statedEnd(log: ByteReader, offset: number): number | undefined {
  if (offset + PREAMBLE.size > log.length || !hasBytesAt(log.data, MARKER, offset)) return undefined;
  const size = log.u32le(offset + PREAMBLE.diveSize);
  return size >= PREAMBLE.size && offset + size <= log.length ? offset + size : undefined;
}

function nextMarker(data: Uint8Array, from: number): number {
  let offset = from;
  while (offset < data.length && !hasBytesAt(data, MARKER, offset)) offset++;
  return Math.min(offset, data.length);
}

/** Cuts a complete transfer, oldest first. Sizes lead the way, since a profile can contain the marker. */
export function cutLog(data: Uint8Array): Stretch[] {
  const log = new ByteReader(data, "log");
  const stretches: Stretch[] = [];
  for (let offset = 0; offset < data.length; ) {
    const stated = statedEnd(log, offset) ?? Number.POSITIVE_INFINITY;
    const isConfirmed = stated === data.length || hasBytesAt(data, MARKER, stated);
    const end = isConfirmed ? stated : Math.min(stated, nextMarker(data, offset + 1));
    const isDive = end - offset >= PREAMBLE.size && hasBytesAt(data, MARKER, offset);
    if (isDive || end - offset >= SHORTEST_DIVE) stretches.push({ isDive, data: data.subarray(offset, end) });
    offset = end;
  }
  return stretches;
}

/** The first dives of a broken transfer. Only the next one's marker in its place shows that no packet is missing. */
export function wholeDives(data: Uint8Array): Uint8Array[] {
  const log = new ByteReader(data, "log");
  const dives: Uint8Array[] = [];
  for (let offset = 0; ; ) {
    const end = statedEnd(log, offset);
    if (end === undefined || !hasBytesAt(data, MARKER, end)) return dives;
    dives.push(data.subarray(offset, end));
    offset = end;
  }
}
