import type { Ring } from "../../../backend/ring-buffer.js";
import { type BitField, bits, sum, times, word } from "../bit-field.js";

export const PAGE = 16;
/** The page at address 0 names the device. */
export const MODEL_NUMBER_OFFSET = 8;
/** Addresses of the words that point to the oldest and the newest logbook entry. */
export const LOGBOOK_POINTERS = { oldest: 0x44, newest: 0x46 } as const;
/** From here on, memory has a read command of its own. */
export const HIGH_MEMORY = 0x40000;

/** How a logbook entry points to its profile. */
export interface ProfilePointers {
  /** Bytes from `base` to the profile's first block. */
  readonly first: BitField;
  /** Bytes from `base` to its last block. */
  readonly last: BitField;
  readonly base: number;
  readonly blockSize: number;
  /** Bytes from the first page to the last that is not padding, where a block has several pages. */
  readonly lastPage?: BitField;
}

export interface DiveStore {
  /** Absent where a command gives the entries. */
  readonly logbook?: Ring;
  readonly entrySize: number;
  readonly profiles: Ring;
  readonly pointers: ProfilePointers;
  /** Whether the logbook pointer names the newest entry or the place after it. */
  readonly newest: "last" | "next";
}

export interface MemoryLayout {
  readonly size: number;
  /** Bytes that one command reads. */
  readonly readSize: 16 | 64 | 128 | 256;
  /** Absent where no place that holds dives is known. */
  readonly dives?: DiveStore;
}

function pages(first: BitField, last: BitField): ProfilePointers {
  return { first: times(PAGE, first), last: times(PAGE, last), base: 0, blockSize: PAGE };
}

const words = (width: number) => pages(word(4, width), word(6, width));

function high(width: number): ProfilePointers {
  return {
    first: times(256, word(4, width)),
    last: times(256, word(6, width)),
    base: HIGH_MEMORY,
    blockSize: 256,
    lastPage: times(PAGE, sum(times(4096, bits(13, 5, 3)), word(12, 12))),
  };
}

const PACKED = pages(word(5, 12), word(6, 12, 4));
const FREE_PAGES = pages(word(16, 13), word(18, 13));
const FREE_BYTES: ProfilePointers = { first: word(16), last: word(18), base: 0, blockSize: PAGE };

function memory(
  size: number,
  readSize: MemoryLayout["readSize"],
  logbook: readonly [begin: number, end: number] | null,
  entrySize: number,
  [begin, end]: readonly [begin: number, end: number],
  pointers: ProfilePointers,
  newest: DiveStore["newest"] = "last",
): MemoryLayout {
  const ring = logbook ? { begin: logbook[0], end: logbook[1] } : undefined;
  return { size, readSize, dives: { logbook: ring, entrySize, profiles: { begin, end }, pointers, newest } };
}

// biome-ignore format: a table
export const MEMORY_LAYOUTS = {
  "1k": { size: 0x400, readSize: 16 },
  //                  size      read logbook ring      entry profile ring      pointers
  "32k":       memory(0x8000,   16,  [0x0240, 0x0440],  8,  [0x0440, 0x8000],    PACKED),
  "64k-a":     memory(0x10000,  16,  [0x0240, 0x0a40],  8,  [0x0a40, 0x10000],   PACKED),
  "64k-b":     memory(0x10000,  16,  [0x0240, 0x0a40],  8,  [0x0a40, 0xfe00],    PACKED),
  "64k-c":     memory(0xfff0,   16,  [0x0240, 0x0a40],  8,  [0x0a40, 0xfe00],    PACKED),
  "64k-d":     memory(0xfff0,   16,  [0x0240, 0x0a40],  8,  [0x0a40, 0xfff0],    PACKED),
  "64k-e":     memory(0xfff0,   16,  [0x0240, 0x0a40],  8,  [0x0a40, 0xfe00],    words(12)),
  "64k-f":     memory(0xfff0,   16,  [0x03d0, 0x0a40],  8,  [0x0a40, 0xfe00],    PACKED),
  "64k-g":     memory(0x10000,  128, [0x03e0, 0x0a40],  8,  [0x0a40, 0xfe00],    PACKED),
  "64k-h":     memory(0xfff0,   16,  [0x0400, 0x0600],  8,  [0x0600, 0xfe00],    words(12), "next"),
  "64k-free":  memory(0x10000,  16,  [0x0100, 0x0d80],  32, [0x0d80, 0x10000],   FREE_BYTES),
  "128k-a":    memory(0x20000,  16,  [0x0240, 0x0a40],  8,  [0x0a40, 0x1fe00],   words(13)),
  "128k-b":    memory(0x20000,  16,  [0x0400, 0x0a40],  8,  [0x0a40, 0x1fe00],   words(13)),
  "128k-c":    memory(0x20000,  16,  [0x0420, 0x0a40],  8,  [0x0a40, 0x1fe00],   words(13)),
  "128k-d":    memory(0x20000,  16,  [0x10c0, 0x1400],  8,  [0x1400, 0x1fe00],   words(13)),
  "128k-free": memory(0x20000,  128, [0x0100, 0x0d80],  32, [0x0d80, 0x20000],   FREE_PAGES),
  "256k-a":    memory(0x40000,  16,  [0x0780, 0x1000],  8,  [0x1000, 0x40000],   words(14)),
  "256k-b":    memory(0x40000,  16,  [0x10c0, 0x1400],  16, [0x1400, 0x3fe00],   words(14)),
  "256k-c":    memory(0x40000,  256, [0x0900, 0x1000],  16, [0x1000, 0x3fe00],   words(14)),
  "4m":        memory(0x440000, 256, [0x1000, 0x10000], 16, [0x40000, 0x440000], high(14)),
  "6m":        memory(0x640000, 256, [0x2000, 0x10000], 16, [0x40000, 0x640000], high(15)),
  "veo":       memory(0x8000,   64,  [0x0400, 0x0600],  8,  [0x0600, 0x8000],    words(12), "next"),
  "vt-32k-a":  memory(0x8000,   64,  [0x0240, 0x0440],  8,  [0x0440, 0x8000],    PACKED),
  "vt-32k-b":  memory(0x8000,   64,  [0x03d0, 0x05d0],  8,  [0x05d0, 0x8000],    PACKED),
  "vt-128k":   memory(0x20000,  64,  null,              8,  [0x0200, 0x20000],   words(13)),
} satisfies Record<string, MemoryLayout>;

export type MemoryName = keyof typeof MEMORY_LAYOUTS;
