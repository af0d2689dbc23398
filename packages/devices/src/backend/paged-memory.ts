import { concatBytes } from "./bytes/byte-arrays.js";
import { type Ring, ringSpans } from "./ring-buffer.js";
import type { ReportProgress } from "./session.js";

/** A device's memory that is read in aligned pages. Each page crosses the wire at most once. */
export class PagedMemory {
  readonly #pages = new Map<number, Uint8Array>();
  readonly #pageSize: number;
  readonly #readPage: (address: number) => Promise<Uint8Array>;

  /** `readPage` gets the page that starts at an address, with its own retries. Make a new one for each download. */
  constructor(pageSize: number, readPage: (address: number) => Promise<Uint8Array>) {
    this.#pageSize = pageSize;
    this.#readPage = readPage;
  }

  /** Any run of bytes. */
  async read(address: number, size: number, progress?: ReportProgress): Promise<Uint8Array> {
    const pieces: Uint8Array[] = [];
    const end = address + size;
    for (let next = address; next < end; ) {
      const start = next - (next % this.#pageSize);
      const page = this.#pages.get(start) ?? (await this.#readPage(start));
      this.#pages.set(start, page);
      pieces.push(page.subarray(next - start, end - start));
      next = Math.min(end, start + this.#pageSize);
      progress?.(next - address, size);
    }
    return concatBytes(pieces);
  }

  /** A run of bytes that may wrap round a ring. */
  async readRing(ring: Ring, address: number, size: number, progress?: ReportProgress): Promise<Uint8Array> {
    const pieces: Uint8Array[] = [];
    for (const span of ringSpans(ring, address, size)) {
      const before = pieces[0]?.length ?? 0;
      pieces.push(await this.read(span.address, span.size, (done) => progress?.(before + done, size)));
    }
    return concatBytes(pieces);
  }
}
