import { concatBytes } from "../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../backend/bytes/byte-reader.js";
import { damagedEntry } from "../../backend/failures.js";
import { type Ring, ringAdvance, ringDistance, ringRead } from "../../backend/ring-buffer.js";
import type { DiveEntry, Identity, Link, ReportProgress, Session } from "../../backend/session.js";
import { BLOCK_SIZE, FINAL, MARK } from "./log/format.js";
import { PREDATOR_MODELS, type ShearwaterSpec } from "./models.js";
import { ADVICE, openLine, setClock } from "./wire/commands.js";
import { beginTransfer, endTransfer, gatherBlocks, METHOD, readBlock } from "./wire/transfer.js";

export const PREDATOR_MEMORY = { address: 0xdd000000, size: 0x20080, finalBlock: 0x20000 } as const;
export const PREDATOR_RING: Ring = { begin: 0, end: 0x1f600 };

const BLOCK_COUNT = PREDATOR_RING.end / BLOCK_SIZE;
const DIVE_NUMBER = 2;

function readMemory(link: Link, progress: ReportProgress): Promise<Uint8Array> {
  const transfer = async () => {
    await beginTransfer(link, METHOD.plain, PREDATOR_MEMORY.address, PREDATOR_MEMORY.size);
    const memory = await gatherBlocks(PREDATOR_MEMORY.size, (number) => readBlock(link, number), progress);
    await link.retry("the end of the transfer", () => endTransfer(link));
    return memory;
  };
  return link.retry("the memory request", transfer, { advice: ADVICE, recover: () => endTransfer(link) });
}

function blockAddresses(first: number): number[] {
  return Array.from({ length: BLOCK_COUNT }, (_, index) =>
    ringAdvance(PREDATOR_RING, first, index * BLOCK_SIZE),
  );
}

/** The address after the closing block with the highest dive number. */
function oldestAddress(memory: ByteReader): number {
  const numberAt = (address: number) => memory.u16be(address + DIVE_NUMBER);
  const closings = blockAddresses(0).filter((address) => memory.u16be(address) === MARK.closing);
  const newest = closings.sort((first, second) => numberAt(first) - numberAt(second)).at(-1);
  return newest === undefined ? 0 : newest + BLOCK_SIZE;
}

/** The dives in one turn of the ring, in the order of their addresses. */
function cutDives(memory: ByteReader, first: number, stopsAtEmpty: boolean): DiveEntry[] {
  const final = memory.bytes(PREDATOR_MEMORY.finalBlock, BLOCK_SIZE);
  const fingerprintAt = (opening: number) => memory.hex(opening + 12, 4);
  const entry = (opening: number, closing: number): DiveEntry => ({
    fingerprint: fingerprintAt(opening),
    fetch() {
      const [opened, closed] = [memory.u16be(opening + DIVE_NUMBER), memory.u16be(closing + DIVE_NUMBER)];
      if (opened !== closed) throw memory.error(`opens dive ${opened} but closes dive ${closed}`);
      const size = ringDistance(PREDATOR_RING, opening, closing) + BLOCK_SIZE;
      return concatBytes([ringRead(memory.data, PREDATOR_RING, opening, size), final]);
    },
  });

  const dives: DiveEntry[] = [];
  let opening: number | undefined;
  const reportUnclosed = () => {
    if (opening === undefined) return;
    const fingerprint = fingerprintAt(opening);
    dives.push(
      damagedEntry(`Dive ${fingerprint} has no closing block in the computer's memory`, fingerprint),
    );
    opening = undefined;
  };
  for (const address of blockAddresses(first)) {
    if (memory.isFilled(address, BLOCK_SIZE, 0xff)) {
      if (stopsAtEmpty) break;
      reportUnclosed();
    } else if (memory.u16be(address) === MARK.opening) {
      reportUnclosed();
      opening = address;
    } else if (memory.u16be(address) === MARK.closing && opening !== undefined) {
      dives.push(entry(opening, address));
      opening = undefined;
    }
  }
  reportUnclosed();
  return dives;
}

export async function connectPredator(link: Link, spec: ShearwaterSpec): Promise<Session<ShearwaterSpec>> {
  await openLine(link);
  const identity: Identity<ShearwaterSpec> = {};
  const readAndIdentify = async (progress: ReportProgress) => {
    const memory = new ByteReader(await readMemory(link, progress), "Predator's memory");
    const final = memory.slice(PREDATOR_MEMORY.finalBlock);
    identity.serial = final.hex(FINAL.serial, 4);
    identity.firmware = String(final.bcd(FINAL.firmware));
    return { memory, modelNumber: final.u8(FINAL.model) };
  };

  return {
    identity,
    listingShare: 1,
    async listDives({ progress }) {
      const { memory, modelNumber } = await readAndIdentify(progress);
      const isRing = PREDATOR_MODELS.some(({ model }) => model === modelNumber);
      // A Petrel that is asked in this way has put its dives in order, newest first.
      return isRing ? cutDives(memory, oldestAddress(memory), false).reverse() : cutDives(memory, 0, true);
    },
    recover: () => endTransfer(link),
    dump: async (progress) => ({ memory: (await readAndIdentify(progress)).memory.data }),
    syncTime: (time) => setClock(link, spec.layout, time),
  };
}
