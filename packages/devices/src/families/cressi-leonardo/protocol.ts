import { expectBytes } from "../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../backend/bytes/byte-reader.js";
import { crc16Ccitt, expectChecksum } from "../../backend/bytes/checksums.js";
import { detectModel } from "../../backend/family.js";
import { readLong } from "../../backend/read-long.js";
import type { Identity, Link, ReportProgress, Session } from "../../backend/session.js";
import { MEMORY } from "./format.js";
import { cutDives } from "./logbook.js";
import { type CressiSpec, LEONARDO_MODELS } from "./models.js";

export const BAUD_RATE = 115_200;
/** The bodies of the request for all memory, and of the frame that announces it. */
export const READ_ALL = { request: "12", answer: "!" } as const;
export const CRC_DIGITS = 4;

export function crcText(bytes: Uint8Array): string {
  return crc16Ccitt(bytes).toString(16).toUpperCase().padStart(CRC_DIGITS, "0");
}

export function frame(body: string): Uint8Array {
  const encoder = new TextEncoder();
  return encoder.encode(`{${body}${crcText(encoder.encode(body))}}`);
}

async function openLine(link: Link): Promise<void> {
  await link.configure({ baudRate: BAUD_RATE });
  link.setTimeout(1000);
  await link.setRts(true);
  await link.setDtr(true);
  await link.sleep(200);
  await link.setDtr(false);
  await link.sleep(100);
  await link.purge();
}

async function transfer(link: Link, progress: ReportProgress): Promise<Uint8Array> {
  await link.write(frame(READ_ALL.request));
  const announcement = frame(READ_ALL.answer);
  expectBytes(await link.read(announcement.length), announcement, "the answer");
  const memory = await readLong(link, MEMORY.size, progress);
  const digits = new TextDecoder().decode(await link.read(CRC_DIGITS));
  expectChecksum(Number(`0x${digits}`), crc16Ccitt(memory), "the memory");
  return memory;
}

export async function connect(link: Link, spec: CressiSpec): Promise<Session<CressiSpec>> {
  const identity: Identity<CressiSpec> = {};

  async function readMemory(progress: ReportProgress): Promise<Uint8Array> {
    const advice = "Is it in PC mode, and seated in its interface?";
    const bytes = await link.retry("the request for its memory", () => transfer(link, progress), { advice });
    const memory = new ByteReader(bytes, "memory");
    identity.serial = String(memory.u24le(MEMORY.serial));
    identity.model = detectModel(LEONARDO_MODELS, spec, memory.u8(MEMORY.model));
    return bytes;
  }

  await openLine(link);
  return {
    identity,
    listingShare: 1,
    listDives: async ({ progress }) => cutDives(await readMemory(progress)),
    dump: async (progress) => ({ memory: await readMemory(progress) }),
  };
}
