import { DiveError } from "@dive/core";
import { ByteReader } from "../../backend/bytes/byte-reader.js";
import { unlessRefused } from "../../backend/failures.js";
import type { Link } from "../../backend/session.js";
import { ADVICE } from "./wire/commands.js";
import { beginTransfer, endTransfer, gatherBlocks, METHOD, readBlock } from "./wire/transfer.js";

export const MANIFEST = {
  address: 0xe0000000,
  pageSize: 0x600,
  recordSize: 32,
  live: 0xa5c4,
  deleted: 0x5a23,
} as const;

/** 48,000 dives. */
const MOST_PAGES = 1000;

export interface ManifestRecord {
  readonly fingerprint: string;
  readonly address: number;
  readonly roughSize: number;
  /** Its mark is neither that of a live dive nor that of a deleted one. */
  readonly isDamaged: boolean;
}

/**
 * The same request gives the next page each time, and there is no way back. Beginning a page twice could skip
 * 48 dives unnoticed, so each step is repeated on its own.
 */
async function readPage(link: Link): Promise<ByteReader> {
  let firstBlock: Uint8Array | undefined;
  const begin = async () => {
    if (!firstBlock) await beginTransfer(link, METHOD.plain, MANIFEST.address, MANIFEST.pageSize);
  };
  // Only a transfer that did begin has a first block.
  const recover = async () => {
    firstBlock = await unlessRefused(readBlock(link, 1));
  };
  await link.retry("the manifest request", begin, { advice: ADVICE, recover });
  const block = async (number: number) =>
    (number === 1 && firstBlock) || link.retry("a request for the manifest", () => readBlock(link, number));
  const page = await gatherBlocks(MANIFEST.pageSize, block);
  await link.retry("the end of the manifest", () => endTransfer(link));
  return new ByteReader(page, "manifest", "protocol");
}

/** Whether a record with an unknown mark is the end of the list. The link has no checksum, so it may be garbled. */
function endsList(page: ByteReader, offset: number): boolean {
  const mark = page.u16be(offset);
  if (mark === 0 || mark === 0xffff) return true;
  const next = offset + MANIFEST.recordSize;
  const nextMark = next < page.length ? page.u16be(next) : undefined;
  const sharesByte = (known: number) => mark >> 8 === known >> 8 || (mark & 0xff) === (known & 0xff);
  return ![MANIFEST.live, MANIFEST.deleted].some((known) => nextMark === known || sharesByte(known));
}

/** The device's list of dives, newest first. Each page is read once in a session. */
export class Manifest {
  readonly #link: Link;
  readonly #records = new Map<string, ManifestRecord>();
  #pagesBegun = 0;
  #pagesRead = 0;
  #isComplete = false;

  constructor(link: Link) {
    this.#link = link;
  }

  async list(stopAt: string | undefined): Promise<ManifestRecord[]> {
    const records = () => [...this.#records.values()];
    while (!this.#isComplete && !records().some(({ fingerprint }) => fingerprint === stopAt)) {
      if (this.#pagesBegun > this.#pagesRead) {
        throw new DiveError("disconnected", "The list of dives was interrupted. Connect again to read it.");
      }
      if (++this.#pagesBegun > MOST_PAGES) throw new DiveError("limit", "The list of dives never ends");
      this.#add(await readPage(this.#link));
      this.#pagesRead++;
    }
    return records();
  }

  #add(page: ByteReader): void {
    for (let offset = 0; offset < page.length; offset += MANIFEST.recordSize) {
      const state = page.u16be(offset);
      if (state === MANIFEST.deleted) continue;
      const isDamaged = state !== MANIFEST.live;
      if (isDamaged && endsList(page, offset)) {
        this.#isComplete = true;
        return;
      }
      const fingerprint = page.hex(offset + 4, 4);
      const address = page.u32be(offset + 20);
      const roughSize = Math.max(1, page.u32be(offset + 24) - address);
      this.#records.set(`${fingerprint} ${address}`, { fingerprint, address, roughSize, isDamaged });
    }
  }
}
