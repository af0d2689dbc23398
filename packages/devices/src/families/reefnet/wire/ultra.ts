import { isDiveError } from "@dive/core";
import { toHex } from "@dive/core/text";
import type { DiveEntry, Identity, Link, ListOptions, Session } from "../../../backend/session.js";
import { type Layout, TIMESTAMP_SIZE } from "../layouts.js";
import { findDives, toEntry } from "../memory.js";
import type { ReefnetSpec } from "../models.js";
import { ADVICE, CHECKSUM_SIZE, checkCrc, type HandshakeLayout, noteHandshake, openLine } from "./line.js";
import { answerPrompt, PAGE_SIZE, readPage, VERDICT } from "./ultra-pages.js";

export const ULTRA_BAUD_RATE = 115_200;
/** B421, low byte first. */
export const ULTRA_READ = [0x21, 0xb4];
export const ULTRA_HANDSHAKE: HandshakeLayout = {
  size: 24,
  model: 1,
  firmware: 0,
  serial: 2,
  clock: 4,
  zero: 0,
};

/** Whether the dive with this fingerprint starts in the page at `address`. */
function startsInPage(memory: Uint8Array, address: number, layout: Layout, fingerprint: string): boolean {
  for (let start = address; start < address + PAGE_SIZE; start++) {
    if (!layout.isStart(memory, start)) continue;
    const at = start + layout.timestamp;
    if (toHex(memory.subarray(at, at + TIMESTAMP_SIZE)) === fingerprint) return true;
  }
  return false;
}

export async function connectUltra(link: Link, { layout }: ReefnetSpec): Promise<Session<ReefnetSpec>> {
  const { memorySize } = layout;
  const identity: Identity<ReefnetSpec> = {};

  /** Fills `memory` from its end for as long as `goesOn` says so after a page. Returns the handshake. */
  async function transfer(memory: Uint8Array, goesOn: (address: number) => boolean): Promise<Uint8Array> {
    // The logger repeats its handshake unasked, and only the latest one's prompt is still open.
    await link.purge();
    const handshake = checkCrc(await link.read(ULTRA_HANDSHAKE.size + CHECKSUM_SIZE), "the handshake");
    Object.assign(identity, noteHandshake(link, handshake, ULTRA_HANDSHAKE));
    for (const byte of ULTRA_READ) await answerPrompt(link, byte);
    for (let sequence = 0; sequence < memorySize / PAGE_SIZE; sequence++) {
      const address = memorySize - (sequence + 1) * PAGE_SIZE;
      memory.set(await readPage(link, sequence), address);
      if (!goesOn(address)) break;
      await answerPrompt(link, VERDICT.accept);
    }
    return handshake;
  }

  const readMemory = (memory: Uint8Array, goesOn: (address: number) => boolean) =>
    link.retry("the request for its memory", () => transfer(memory, goesOn), { advice: ADVICE });

  /** The logger would not wait while the application saves a dive, so the pages all come first. */
  async function* listDives({ stopAt, progress }: ListOptions): AsyncGenerator<DiveEntry> {
    const memory = new Uint8Array(memorySize).fill(0xff);
    let received = memorySize;
    const goesOn = (address: number) => {
      received = Math.min(received, address);
      progress(memorySize - address, memorySize);
      const isBlank = memory.subarray(address, address + PAGE_SIZE).every((byte) => byte === 0xff);
      if (isBlank) return address === memorySize - PAGE_SIZE;
      return stopAt === undefined || !startsInPage(memory, address, layout, stopAt);
    };
    const failure = await readMemory(memory, goesOn).then(
      () => undefined,
      (error: unknown) => {
        if (!isDiveError(error)) throw error;
        return error;
      },
    );

    for (const found of findDives(memory.subarray(received), layout)) {
      // Zeros at the very edge may be the end of a longer run in the page that never came.
      if (!(failure && found.start === 0)) yield toEntry(found, layout);
    }
    if (failure) throw failure;
  }

  await openLine(link, ULTRA_BAUD_RATE);
  return {
    identity,
    listDives,
    async dump(progress) {
      const memory = new Uint8Array(memorySize);
      const handshake = await readMemory(memory, (address) => {
        progress(memorySize - address, memorySize);
        return true;
      });
      return { memory, handshake };
    },
  };
}
