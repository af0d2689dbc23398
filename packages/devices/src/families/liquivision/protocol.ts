import { DiveError } from "@dive/core";
import { splitBytes } from "../../backend/bytes/byte-arrays.js";
import { detectModel } from "../../backend/family.js";
import { PagedMemory } from "../../backend/paged-memory.js";
import type { Link, Session } from "../../backend/session.js";
import { ANSWER_SIZE, Channel, COMMAND, commandFrame } from "./channel.js";
import { listDives } from "./logbook.js";
import { MEMORY_SIZE, SEGMENT_SIZE } from "./memory.js";
import { LIQUIVISION_MODELS, type LiquivisionSpec } from "./models.js";

export const BAUD_RATE = 9600;
export const WAKE_UP = { byte: 0xaa, count: 6000, milliseconds: 6250 } as const;
/** Half a second on the wire, so that no write runs into the timeout and cancelling is prompt. */
const WAKE_UP_PIECE = 500;
const TIMEOUT = 3000;
const FIRST_XEN_FORMAT = 0x83321485;

async function wake(link: Link): Promise<void> {
  await link.configure({ baudRate: BAUD_RATE });
  await link.setDtr(false);
  await link.setRts(false);
  await link.sleep(100);
  await link.purge();
  const bytes = new Uint8Array(WAKE_UP.count).fill(WAKE_UP.byte);
  for (const piece of splitBytes(bytes, WAKE_UP_PIECE)) await link.write(piece);
}

export async function connect(link: Link, named: LiquivisionSpec): Promise<Session<LiquivisionSpec>> {
  const channel = new Channel(link);
  // The first command may queue behind wake-up bytes that the system has taken but not yet sent.
  link.setTimeout(TIMEOUT + WAKE_UP.milliseconds);
  await wake(link);
  const advice = "Is it seated in its PC interface?";
  const info = await channel.ask("the request for its model", COMMAND.identify, ANSWER_SIZE.identify, advice);
  link.setTimeout(TIMEOUT);
  const more = await channel.ask("the request for its serial number", COMMAND.serial, ANSWER_SIZE.serial);

  const model = detectModel(LIQUIVISION_MODELS, named, info.u16le(0));
  const version = info.u32le(2);
  const openMemory = () => new PagedMemory(SEGMENT_SIZE, (address) => channel.readSegment(address));

  return {
    identity: { model, serial: String(more.u32le(0)) },
    async listDives(options) {
      if (version === FIRST_XEN_FORMAT) {
        throw new DiveError(
          "unsupported",
          "The dives of the Xen's first firmware cannot be read, only dumped",
        );
      }
      return listDives(openMemory(), { version, headerSize: (model ?? named).headerSize }, options);
    },
    // The headers cannot be checked without the flash version, which only `info` has.
    dump: async (progress) => ({
      info: info.data,
      memory: await openMemory().read(0, MEMORY_SIZE, progress),
    }),
    close: () => link.write(commandFrame(COMMAND.quit)),
  };
}
