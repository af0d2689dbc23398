import type { Ring } from "../../backend/ring-buffer.js";

export const MEMORY_SIZE = 0x200000;
export const PAGE_SIZE = 4096;
export const SEGMENT_SIZE = 1024;
export const PROFILE_RING: Ring = { begin: 0x019000, end: 0x1f4000 };
/** Addresses in the configuration segment. */
export const CONFIGURATION = {
  oldestIndex: 0x46,
  nextIndex: 0x48,
  oldestProfile: 0x4a,
  nextProfile: 0x4e,
} as const;

const FIRST_HEADER = 0x1000;
const HEADER_PAGES = 24;

/** How many headers the memory has room for. */
export function headerCapacity(headerSize: number): number {
  return HEADER_PAGES * Math.floor(PAGE_SIZE / headerSize);
}

/** The index may lie before or after the ring of headers, and wraps. A header never crosses a page. */
export function headerAddress(headerSize: number, index: number): number {
  const capacity = headerCapacity(headerSize);
  const perPage = capacity / HEADER_PAGES;
  const slot = ((index % capacity) + capacity) % capacity;
  return FIRST_HEADER + Math.floor(slot / perPage) * PAGE_SIZE + (slot % perPage) * headerSize;
}
