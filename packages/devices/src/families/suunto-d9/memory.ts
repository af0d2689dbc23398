import type { Ring } from "../../backend/ring-buffer.js";

export interface MemoryLayout {
  readonly size: number;
  /** The address of the serial number. */
  readonly serial: number;
  readonly ring: Ring;
}

export const MEMORIES = {
  small: { size: 0x8000, serial: 0x23, ring: { begin: 0x019a, end: 0x7ffe } },
  large: { size: 0x10000, serial: 0x24, ring: { begin: 0x019a, end: 0xebf0 } },
} satisfies Record<string, MemoryLayout>;

/** The block that says which part of the ring is used, and the offsets in it. */
export const POINTERS = { address: 0x0190, size: 8, newest: 0, count: 2, head: 4, oldest: 6 } as const;

/** A record is two addresses and then the raw dive. */
export const RECORD = { previous: 0, next: 2, dive: 4 } as const;
