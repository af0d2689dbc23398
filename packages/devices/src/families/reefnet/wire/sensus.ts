import { expectBytes } from "../../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../../backend/bytes/byte-reader.js";
import { byteSum, expectChecksum } from "../../../backend/bytes/checksums.js";
import { readLong } from "../../../backend/read-long.js";
import type { Identity, Link, ReportProgress, Session } from "../../../backend/session.js";
import { cutDives } from "../memory.js";
import type { ReefnetSpec } from "../models.js";
import { ADVICE, CHECKSUM_SIZE, type HandshakeLayout, noteHandshake, openLine, TURNAROUND } from "./line.js";

export const SENSUS_BAUD_RATE = 19_200;
export const SENSUS_COMMAND = { wake: 0x0a, read: 0x40, cancel: 0x00 } as const;
export const SENSUS_HANDSHAKE: HandshakeLayout = {
  size: 10,
  model: 0,
  firmware: 1,
  serial: 4,
  clock: 6,
  zero: 0x30,
};
/** `OK`, `DATA` and `END` in ASCII. */
export const WORDS = { ok: [0x4f, 0x4b], data: [0x44, 0x41, 0x54, 0x41], end: [0x45, 0x4e, 0x44] };

export async function connectSensus(link: Link, { layout }: ReefnetSpec): Promise<Session<ReefnetSpec>> {
  const identity: Identity<ReefnetSpec> = {};
  let isAwake = false;

  async function wake(): Promise<void> {
    await link.write(Uint8Array.of(SENSUS_COMMAND.wake));
    const answer = await link.read(WORDS.ok.length + SENSUS_HANDSHAKE.size);
    expectBytes(answer, WORDS.ok, "the start of the handshake");
    isAwake = true;
    Object.assign(identity, noteHandshake(link, answer.subarray(WORDS.ok.length), SENSUS_HANDSHAKE));
    await link.sleep(TURNAROUND);
  }

  async function transfer(progress: ReportProgress): Promise<Uint8Array> {
    if (!isAwake) await wake();
    isAwake = false;
    await link.write(Uint8Array.of(SENSUS_COMMAND.read));
    expectBytes(await link.read(WORDS.data.length), WORDS.data, "the start of the memory");
    const memory = await readLong(link, layout.memorySize, progress);
    const tail = new ByteReader(await link.read(CHECKSUM_SIZE + WORDS.end.length), "answer", "protocol");
    expectBytes(tail.bytes(CHECKSUM_SIZE), WORDS.end, "the end of the memory");
    expectChecksum(tail.u16le(0), byteSum(memory) & 0xffff, "the memory");
    return memory;
  }

  const readMemory = (progress: ReportProgress) =>
    link.retry("the request for its memory", () => transfer(progress), { advice: ADVICE });

  await openLine(link, SENSUS_BAUD_RATE);
  await link.retry("the wake-up call", wake, { advice: ADVICE });
  return {
    identity,
    listingShare: 1,
    listDives: async ({ progress }) => cutDives(await readMemory(progress), layout),
    dump: async (progress) => ({ memory: await readMemory(progress) }),
    async close() {
      if (isAwake) await link.write(Uint8Array.of(SENSUS_COMMAND.cancel));
    },
  };
}
