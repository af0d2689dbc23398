import { concatBytes, splitBytes } from "../../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../../backend/bytes/byte-reader.js";
import { byteSum, expectChecksum } from "../../../backend/bytes/checksums.js";
import { PagedMemory } from "../../../backend/paged-memory.js";
import { type Ring, ringSpans } from "../../../backend/ring-buffer.js";
import type { ReportProgress } from "../../../backend/session.js";
import type { Memory } from "../logbook.js";
import { PAGE } from "../models/memory-layouts.js";

// The Veo 250 and VT Pro read runs of pages that need not be aligned, each page with its own sum.

export const EARLY_LINE = { baudRate: 9600, timeout: 3000 } as const;
export const LONGEST_RUN = 4;

export type Checksum = (bytes: Uint8Array) => number;
export type ReadRun = (address: number, pages: number) => Promise<Uint8Array>;

export const sum8: Checksum = (bytes) => byteSum(bytes) & 0xff;
export const nibbleSum: Checksum = (bytes) => sum8(bytes.map((value) => (value >> 4) + (value & 0x0f)));

/** The data of records of `size` bytes, each followed by its checksum. */
export function checkedRecords(answer: Uint8Array, size: number, checksum: Checksum): Uint8Array {
  const records = splitBytes(answer, size + 1).map((record) => {
    const reader = new ByteReader(record, "answer", "protocol");
    expectChecksum(reader.u8(size), checksum(reader.bytes(0, size)), "the answer");
    return reader.bytes(0, size);
  });
  return concatBytes(records);
}

/** Memory whose rings are read backwards in full runs, since the pages before a dive are the next ones needed. */
export function readBehind(readRun: ReadRun): Memory {
  const fetched = new Map<number, Uint8Array>();
  const memory = new PagedMemory(PAGE, async (address) => fetched.get(address) ?? readRun(address, 1));

  async function fetchUpTo(ring: Ring, lastPage: number): Promise<void> {
    if (fetched.has(lastPage)) return;
    const first = Math.max(ring.begin, lastPage - (LONGEST_RUN - 1) * PAGE);
    const run = await readRun(first, (lastPage - first) / PAGE + 1);
    for (const [index, page] of splitBytes(run, PAGE).entries()) fetched.set(first + index * PAGE, page);
  }

  return {
    read: (address, size) => memory.read(address, size),
    async readRing(ring: Ring, address: number, size: number, progress?: ReportProgress) {
      let done = 0;
      for (const span of ringSpans(ring, address, size).reverse()) {
        const lastPage = Math.floor((span.address + span.size - 1) / PAGE) * PAGE;
        for (let page = lastPage; page + PAGE > span.address; page -= PAGE) {
          await fetchUpTo(ring, page);
          done += PAGE;
          progress?.(Math.min(done, size), size);
        }
      }
      return memory.readRing(ring, address, size);
    },
  };
}
