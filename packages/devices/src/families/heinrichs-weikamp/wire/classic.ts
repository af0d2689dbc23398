import { concatBytes, expectBytes } from "../../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../../backend/bytes/byte-reader.js";
import { readLong } from "../../../backend/read-long.js";
import type { Identity, Link, ReportProgress, Session } from "../../../backend/session.js";
import { CLASSIC_MODELS, type ClassicSpec } from "../models.js";
import { CLASSIC_MEMORY, cutDives, PREAMBLE, profileAreaSize } from "./classic-memory.js";
import { ADVICE, COMMAND, clockBytes, openLine } from "./commands.js";

/** Milliseconds in which the rest of a longer memory would show. */
const OVERRUN_TIME = 100;

export async function connectClassic(link: Link, { firmware }: ClassicSpec): Promise<Session<ClassicSpec>> {
  const identity: Identity<ClassicSpec> = {};

  async function transfer(progress: ReportProgress): Promise<Uint8Array> {
    await link.write(Uint8Array.of(COMMAND.headers));
    const head = new ByteReader(await link.read(CLASSIC_MEMORY.profiles), "memory", "protocol");
    expectBytes(head.data, PREAMBLE, "the start of the memory");
    const version = firmware.read(head, CLASSIC_MEMORY.firmware);
    const area = await readLong(link, profileAreaSize(version), progress);
    // There is no checksum, and a garbled version would otherwise hide the newer half of the dives.
    if (await link.poll(OVERRUN_TIME))
      throw head.error(`is longer than firmware ${firmware.spell(version)} sends`);

    const serial = head.u16le(CLASSIC_MEMORY.serial);
    identity.serial = String(serial);
    identity.firmware = firmware.spell(version);
    identity.model = CLASSIC_MODELS.find(({ highestSerial }) => serial <= highestSerial);
    return concatBytes([head.data, area]);
  }

  const readMemory = (progress: ReportProgress) =>
    link.retry("the request for its memory", () => transfer(progress), { advice: ADVICE });

  async function announceClock(): Promise<void> {
    await link.write(Uint8Array.of(COMMAND.clock));
    expectBytes(await link.read(1), [COMMAND.clock], "the echo");
  }

  await openLine(link, 4000, 100);
  return {
    identity,
    listingShare: 1,
    listDives: async ({ progress }) =>
      cutDives((await readMemory(progress)).subarray(CLASSIC_MEMORY.profiles)),
    dump: async (progress) => ({ memory: await readMemory(progress) }),
    async syncTime(time) {
      // Nothing confirms the time, and after a late echo a repeated command would be taken for the hour.
      await link.retry("the clock request", announceClock, { tries: 1, advice: ADVICE });
      await link.write(clockBytes(time));
    },
  };
}
