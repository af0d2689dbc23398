import { readLong } from "../../../backend/read-long.js";
import type { Identity, Link, ReportProgress, Session } from "../../../backend/session.js";
import { cutDives } from "../memory.js";
import type { ReefnetSpec } from "../models.js";
import {
  ADVICE,
  CHECKSUM_SIZE,
  checkCrc,
  type HandshakeLayout,
  noteHandshake,
  openLine,
  TURNAROUND,
} from "./line.js";

export const PRO_BAUD_RATE = 19_200;
export const PRO_READ = 0xb4;
export const PRO_HANDSHAKE: HandshakeLayout = {
  size: 10,
  model: 0,
  firmware: 1,
  serial: 4,
  clock: 6,
  zero: 0,
};

async function wake(link: Link): Promise<Uint8Array> {
  await link.purge();
  await link.setBreak(true);
  try {
    return await link.read(PRO_HANDSHAKE.size + CHECKSUM_SIZE);
  } finally {
    await link.setBreak(false);
  }
}

export async function connectPro(link: Link, { layout }: ReefnetSpec): Promise<Session<ReefnetSpec>> {
  const identity: Identity<ReefnetSpec> = {};

  async function transfer(progress: ReportProgress): Promise<Uint8Array> {
    Object.assign(identity, noteHandshake(link, checkCrc(await wake(link), "the handshake"), PRO_HANDSHAKE));
    await link.sleep(TURNAROUND);
    await link.write(Uint8Array.of(PRO_READ));
    return checkCrc(await readLong(link, layout.memorySize + CHECKSUM_SIZE, progress), "the memory");
  }

  const readMemory = (progress: ReportProgress) =>
    link.retry("the request for its memory", () => transfer(progress), { advice: ADVICE });

  await openLine(link, PRO_BAUD_RATE);
  return {
    identity,
    listingShare: 1,
    listDives: async ({ progress }) => cutDives(await readMemory(progress), layout),
    dump: async (progress) => ({ memory: await readMemory(progress) }),
  };
}
