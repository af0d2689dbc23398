import { DiveError } from "@dive/core";
import { expectBytes } from "../../../backend/bytes/byte-arrays.js";
import type { ByteReader } from "../../../backend/bytes/byte-reader.js";
import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import { unlessRefused } from "../../../backend/failures.js";
import { readBlocks } from "../../../backend/read-blocks.js";
import type { Identity, Link, ReportProgress, Session } from "../../../backend/session.js";
import { HWOS_MODELS, type HwosSpec } from "../models.js";
import { Channel } from "./channel.js";
import { COMMAND, IDENTITY, openLine, READY, SERVICE_ANSWER, SERVICE_REQUEST } from "./commands.js";
import { COMPACT_SLOT, FULL_SLOT, hwosLogbook, MEMORY_SIZE } from "./hwos-logbook.js";
import { listSlots, SLOT_COUNT } from "./logbook.js";

export const LONG_HARDWARE = { code: 0, model: 4, size: 5 } as const;
const DUMP_BLOCK = 4096;

const OPENINGS = {
  download: { request: [COMMAND.start], answer: [COMMAND.start, READY.download] },
  service: { request: SERVICE_REQUEST, answer: SERVICE_ANSWER },
};
type SessionMode = keyof typeof OPENINGS;

/** Starts a session and returns its ready byte. */
async function enter(link: Link, mode: SessionMode): Promise<number> {
  const { request, answer } = OPENINGS[mode];
  await link.write(Uint8Array.from(request));
  const first = await link.read(1);
  // An earlier try, or a host that never said goodbye, has left a session open. It declines each of our bytes.
  const open = Object.values(READY).find((ready) => ready === first[0]);
  if (open !== undefined) {
    await link.drain();
    return open;
  }
  expectBytes(first, answer.slice(0, 1), "the echo");
  expectBytes(await link.read(answer.length - 1), answer.slice(1), "the answer to the start");
  return READY[mode];
}

/** Old firmware declines the commands that it does not know. */
function askIfKnown(channel: Channel, subject: string, request: () => Promise<ByteReader>) {
  return channel.ask(subject, () => unlessRefused(request()));
}

async function readModel(channel: Channel, named: HwosSpec): Promise<HwosSpec | undefined> {
  const ask = (command: number, size: number) =>
    askIfKnown(channel, "hardware", () => channel.request(command, size));
  const long = await ask(COMMAND.longHardware, LONG_HARDWARE.size);
  const code = long ? long.u16be(LONG_HARDWARE.code) : (await ask(COMMAND.shortHardware, 1))?.u8(0);
  const sharing = HWOS_MODELS.filter(({ hardware }) => code !== undefined && hardware.includes(code));
  const numbered = sharing.filter(({ model }) => model === long?.u8(LONG_HARDWARE.model));
  const candidates = numbered.length > 0 ? numbered : sharing;
  // Where the code leaves a choice, or the named product's own code is not known, the user knows better.
  const isInDoubt = candidates.length > 1 || named.hardware.length === 0;
  return isInDoubt && candidates[0]?.firmware === named.firmware ? named : candidates[0];
}

async function readList(channel: Channel, progress: ReportProgress) {
  const request = (command: number, slotSize: number) => () =>
    channel.request(command, SLOT_COUNT * slotSize, progress);
  const compact = await askIfKnown(channel, "logbook", request(COMMAND.compactHeaders, COMPACT_SLOT.size));
  if (compact) return { list: compact, layout: COMPACT_SLOT };
  return { list: await channel.ask("logbook", request(COMMAND.headers, FULL_SLOT.size)), layout: FULL_SLOT };
}

function readMemory(channel: Channel, progress: ReportProgress): Promise<Uint8Array> {
  const readBlock = (address: number, size: number) => {
    const range = new ByteWriter(6).u24be(0, address).u24be(3, size).data;
    return channel.exchange("memory", COMMAND.readMemory, range, size);
  };
  return readBlocks(MEMORY_SIZE, DUMP_BLOCK, readBlock, progress);
}

export async function connectHwos(link: Link, named: HwosSpec): Promise<Session<HwosSpec>> {
  const channel = new Channel(link, IDENTITY.hwosSize);
  const identity: Identity<HwosSpec> = {};
  const firmware = () => (identity.model ?? named).firmware;
  let isStarted = false;

  async function start(mode: SessionMode): Promise<void> {
    if (!isStarted) channel.ready = await channel.ask("start", () => enter(link, mode));
    isStarted = true;
    if (identity.serial !== undefined) return;
    identity.model = await readModel(channel, named);
    Object.assign(identity, await channel.identify(firmware()));
  }

  async function dump(progress: ReportProgress) {
    await start("service");
    if (!firmware().hasDump) throw new DiveError("unsupported", "An OSTC 4 or 5 has no memory dump");
    if (channel.ready !== READY.service) {
      const advice = "Close it, connect it again, and ask for the dump first.";
      throw new DiveError("unsupported", `An OSTC gives no memory dump once in download mode. ${advice}`);
    }
    return { memory: await readMemory(channel, progress) };
  }

  await openLine(link, 3000, 300);
  // A dump needs a session of its own kind, so where there may be one, the first operation starts the session.
  if (!named.firmware.hasDump) await start("download");
  return {
    identity,
    async listDives({ progress }) {
      await start("download");
      const { list, layout } = await readList(channel, progress);
      return listSlots(list, hwosLogbook(channel, layout, firmware()));
    },
    recover: async () => (isStarted ? channel.resynchronize() : undefined),
    dump: named.firmware.hasDump ? dump : undefined,
    async syncTime(time) {
      await start("download");
      await channel.setClock(time);
    },
    close: async () => (isStarted ? channel.send(COMMAND.exit) : undefined),
  };
}
