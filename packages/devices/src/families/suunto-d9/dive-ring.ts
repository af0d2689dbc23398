import { concatBytes } from "../../backend/bytes/byte-arrays.js";
import { PagedMemory } from "../../backend/paged-memory.js";
import { type Ring, ringSpans } from "../../backend/ring-buffer.js";
import type { Link, ReportProgress } from "../../backend/session.js";
import { LONGEST_READ, readMemory } from "./commands.js";

type Read = (address: number, size: number, progress?: ReportProgress) => Promise<Uint8Array>;

/** Reads in pages of which the last ends at `top`. */
function pagesBelow(link: Link, top: number): Read {
  const shift = LONGEST_READ - (top % LONGEST_READ);
  const pages = new PagedMemory(LONGEST_READ, (page) => readMemory(link, page - shift, LONGEST_READ));
  return (address, size, progress) => pages.read(address + shift, size, progress);
}

/**
 * Reads the ring of dives, each page once. Pages are counted back from the head, and after the wrap from the
 * ring's end, so that the newest dives take the fewest reads.
 */
export function diveRingReader(link: Link, ring: Ring, head: number): Read {
  const belowHead = pagesBelow(link, head);
  const belowEnd = pagesBelow(link, ring.end);
  return async (address, size, progress) => {
    const pieces: Uint8Array[] = [];
    for (const span of ringSpans(ring, address, size)) {
      const before = pieces[0]?.length ?? 0;
      const read = span.address < head ? belowHead : belowEnd;
      pieces.push(await read(span.address, span.size, (done) => progress?.(before + done, size)));
    }
    return concatBytes(pieces);
  };
}
