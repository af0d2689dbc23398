import { DiveError } from "@dive/core";
import { toHex } from "@dive/core/text";
import { concatBytes, expectBytes, splitBytes } from "../../backend/bytes/byte-arrays.js";
import { ByteWriter } from "../../backend/bytes/byte-writer.js";
import type { DiveEntry, Link, ReportProgress, Session } from "../../backend/session.js";
import { Channel } from "../mclean/wire/channel.js";
import { ENTRY_SIZE, HEADER, SAMPLE } from "./format.js";

export const COMMAND = { identify: 0x53, list: 0x57, dive: 0x58, quit: 0x59 } as const;
export const ANSWER = { header: 0x51, samples: 0x52, identity: 0x56, list: 0x57 } as const;
export const IDENTITY = { serialHigh: 0x22, serialLow: 0x26, size: 56 } as const;
/** Bytes in every frame of samples but the last. */
export const FRAME_SIZE = 8000;
/** The list counts them in 16 bits. */
export const MOST_DIVES = 0xffff;

/** Three days at one sample a second. */
const MOST_SAMPLES = 0x40000;

function diveEntry(channel: Channel, entry: Uint8Array, position: number): DiveEntry {
  const fingerprint = toHex(entry);

  async function fetch(progress: ReportProgress): Promise<Uint8Array> {
    await channel.send(COMMAND.dive, new ByteWriter(2).u16be(0, position).data);
    const header = await channel.receiveExactly(ANSWER.header, HEADER.size);
    expectBytes(header.data, entry, "the start of the listed dive");
    const count = header.u32be(HEADER.sampleCount);
    if (count > MOST_SAMPLES) {
      await channel.settle();
      throw new DiveError(
        "format",
        `Dive ${fingerprint} claims ${count} samples; the limit is ${MOST_SAMPLES}`,
      );
    }
    const size = count * SAMPLE.size;
    const parts = [header.data];
    for (let done = 0; done < size; done += FRAME_SIZE) {
      parts.push((await channel.receiveExactly(ANSWER.samples, Math.min(FRAME_SIZE, size - done))).data);
      progress(done + FRAME_SIZE, size);
    }
    return concatBytes(parts);
  }

  return { fingerprint, fetch };
}

async function readList(channel: Channel): Promise<DiveEntry[]> {
  const list = await channel.receive(ANSWER.list, 2 + MOST_DIVES * ENTRY_SIZE);
  const count = list.u16be(0);
  if (list.length !== 2 + count * ENTRY_SIZE)
    throw list.error(`lists ${count} dives in ${list.length} bytes`);
  return splitBytes(list.bytes(2), ENTRY_SIZE).map((entry, index) => diveEntry(channel, entry, index + 1));
}

export async function connect(link: Link): Promise<Session> {
  const channel = await Channel.open(link);
  const identity = await channel.ask("the identity request", COMMAND.identify, () =>
    channel.receiveExactly(ANSWER.identity, IDENTITY.size),
  );
  const serial = identity.u16be(IDENTITY.serialHigh) * 0x10000 + identity.u16be(IDENTITY.serialLow);
  return {
    identity: { serial: String(serial) },
    listDives: () => channel.ask("the list request", COMMAND.list, () => readList(channel)),
    recover: () => channel.settle(),
    close: () => channel.send(COMMAND.quit),
  };
}
