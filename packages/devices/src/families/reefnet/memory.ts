import { ByteReader } from "../../backend/bytes/byte-reader.js";
import type { DiveEntry } from "../../backend/session.js";
import { type Layout, TIMESTAMP_SIZE } from "./layouts.js";

export interface Found {
  readonly start: number;
  /** From its start marker up to the next dive's, or to the end of the memory. */
  readonly stretch: ByteReader;
}

/** The start markers in a memory, or in the end of one, newest first. */
export function findDives(memory: Uint8Array, layout: Layout): Found[] {
  const found: Found[] = [];
  let bound = memory.length;
  for (let start = bound - layout.headerSize; start >= 0; start--) {
    if (start > bound - layout.headerSize || !layout.isStart(memory, start)) continue;
    found.push({ start, stretch: new ByteReader(memory.subarray(start, bound), "dive") });
    bound = start;
  }
  return found;
}

export function toEntry({ stretch }: Found, layout: Layout): DiveEntry {
  const fingerprint = stretch.hex(layout.timestamp, TIMESTAMP_SIZE);
  return {
    fingerprint,
    fetch() {
      const size = layout.measure(stretch.data);
      if (size === undefined) throw stretch.error(`${fingerprint} has no end in the logger's memory`);
      return stretch.bytes(0, size);
    },
  };
}

export function cutDives(memory: Uint8Array, layout: Layout): DiveEntry[] {
  return findDives(memory, layout).map((found) => toEntry(found, layout));
}
