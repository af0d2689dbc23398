import { ByteReader } from "../../../backend/bytes/byte-reader.js";
import { isInRing, ringDistance } from "../../../backend/ring-buffer.js";
import type { Link, ReportProgress, Session } from "../../../backend/session.js";
import { DATE_SIZE, FROG_LAYOUT } from "../log/format.js";
import type { OstcSpec } from "../models.js";
import { Channel } from "./channel.js";
import { COMMAND, IDENTITY, openLine } from "./commands.js";
import {
  ADDRESSES,
  expectListed,
  HEADER_SIZE,
  type Listed,
  listSlots,
  PROFILE_RING,
  SLOT_COUNT,
  type Slot,
} from "./logbook.js";

export const FROG_COUNTER = 52;

function describe(header: ByteReader): Listed {
  const begin = header.u24le(ADDRESSES.begin);
  const end = header.u24le(ADDRESSES.end);
  const profileSize = ringDistance(PROFILE_RING, begin, end) - ADDRESSES.unsent;
  const isSound = isInRing(PROFILE_RING, begin) && isInRing(PROFILE_RING, end) && profileSize >= 0;
  return {
    fingerprint: header.hex(FROG_LAYOUT.date, DATE_SIZE),
    counter: header.u16le(FROG_COUNTER),
    size: isSound ? HEADER_SIZE + profileSize : undefined,
  };
}

export async function connectFrog(link: Link, { firmware }: OstcSpec): Promise<Session<OstcSpec>> {
  const channel = new Channel(link, IDENTITY.frogSize);

  async function requestWithoutEcho(command: number, size: number, progress?: ReportProgress) {
    await link.write(Uint8Array.of(command));
    return new ByteReader(await channel.receive(size, progress), "answer", "protocol");
  }

  async function fetch({ index, size, bytes }: Slot, progress: ReportProgress): Promise<Uint8Array> {
    await channel.send(COMMAND.dive, Uint8Array.of(index));
    const dive = await channel.receive(size, progress);
    expectListed(dive, bytes.data, 0);
    return dive;
  }

  await openLine(link, 3000, 300);
  await channel.ask("start", () => requestWithoutEcho(COMMAND.start, 0));
  return {
    identity: await channel.identify(firmware),
    listingShare: 0.5,
    async listDives({ progress }) {
      const list = await channel.ask("logbook", () =>
        requestWithoutEcho(COMMAND.headers, SLOT_COUNT * HEADER_SIZE, progress),
      );
      return listSlots(list, { newestSlot: firmware.newestSlot, describe, fetch });
    },
    recover: () => channel.resynchronize(),
    syncTime: (time) => channel.setClock(time),
    close: () => channel.send(COMMAND.exit),
  };
}
