import { DiveError, isDiveError } from "@dive/core";
import { expectBytes } from "../../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../../backend/bytes/byte-reader.js";
import type { Link } from "../../../backend/session.js";
import { CHECKSUM_SIZE, checkCrc } from "./line.js";

export const PAGE_SIZE = 512;
export const SEQUENCE_SIZE = 2;
export const PROMPT = 0xa5;
export const VERDICT = { accept: 0xa5, reject: 0x00 } as const;
const TRIES_PER_PAGE = 3;

/** The logger listens only for a moment after each of its prompts. */
export async function answerPrompt(link: Link, byte: number): Promise<void> {
  expectBytes(await link.read(1), [PROMPT], "the prompt");
  await link.write(Uint8Array.of(byte));
}

function checkPage(packet: Uint8Array, sequence: number): Uint8Array {
  const page = checkCrc(packet.subarray(SEQUENCE_SIZE), `page ${sequence}`);
  const got = new ByteReader(packet, "page", "protocol").u16le(0);
  if (got !== sequence) throw new DiveError("protocol", `Expected page ${sequence}, got page ${got}`);
  return page;
}

/**
 * Reads a page and leaves its prompt unanswered. A bad one is rejected at once: waiting for silence, as
 * `link.retry` does, would outlast the prompt.
 */
export async function readPage(link: Link, sequence: number): Promise<Uint8Array> {
  for (let attempt = 1; ; attempt++) {
    const packet = await link.read(SEQUENCE_SIZE + PAGE_SIZE + CHECKSUM_SIZE);
    try {
      return checkPage(packet, sequence);
    } catch (error) {
      if (attempt === TRIES_PER_PAGE || !isDiveError(error, "protocol")) throw error;
    }
    await answerPrompt(link, VERDICT.reject);
  }
}
