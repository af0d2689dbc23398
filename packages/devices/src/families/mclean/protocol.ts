import { DiveError } from "@dive/core";
import { concatBytes, hasBytesAt } from "../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../backend/bytes/byte-reader.js";
import { ByteWriter } from "../../backend/bytes/byte-writer.js";
import type { DiveEntry, HostTime, Link, ReportProgress, Session } from "../../backend/session.js";
import { EPOCH, FORMAT, HEADER } from "./format.js";
import { diveSize } from "./parser.js";
import { Channel } from "./wire/channel.js";

export const COMMAND = {
  serial: 0x91,
  configuration: 0xa0,
  dive: 0xa3,
  quit: 0xaa,
  setClock: 0xac,
  firmware: 0xad,
} as const;
export const CONFIGURATION = { diveCount: 0x19, size: 151 } as const;

const LONGEST_SERIAL = 512;
const MOST_EMPTY_FRAMES = 16;

/** Its encoding is not known, so it is text only if it looks like text. */
function spellSerial(answer: ByteReader): string | undefined {
  const isText = /^[ -~]*\0*$/.test(String.fromCharCode(...answer.data));
  return (isText ? answer.ascii(0) : answer.hex(0, answer.length)) || undefined;
}

async function readSamples(channel: Channel, size: number, progress: ReportProgress): Promise<Uint8Array[]> {
  const parts: Uint8Array[] = [];
  let emptyFrames = 0;
  for (let done = 0; done < size; ) {
    const frame = await channel.receive(COMMAND.dive, size - done, (part) => progress(done + part, size));
    emptyFrames = frame.length === 0 ? emptyFrames + 1 : 0;
    if (emptyFrames > MOST_EMPTY_FRAMES)
      throw frame.error(`has over ${MOST_EMPTY_FRAMES} empty frames in a row`);
    parts.push(frame.data);
    done += frame.length;
  }
  return parts;
}

async function listDives(channel: Channel): Promise<DiveEntry[]> {
  const configuration = await channel.ask("the configuration request", COMMAND.configuration, () =>
    channel.receiveExactly(COMMAND.configuration, CONFIGURATION.size),
  );
  if (configuration.u8(0) !== FORMAT) {
    const message = `The McLean Extreme uses format ${configuration.u8(0)}; only ${FORMAT} is known`;
    throw new DiveError("unsupported", message);
  }
  let previous: Uint8Array | undefined;

  async function fetchDive(index: number, progress: ReportProgress): Promise<Uint8Array> {
    await channel.send(COMMAND.dive, new ByteWriter(2).u16le(0, index).data);
    const header = await channel.receiveExactly(COMMAND.dive, HEADER.size);
    // An answer does not name its dive, so a second answer to a repeated request would pass for this one.
    if (previous && hasBytesAt(previous, header.data)) throw header.error("repeats the previous dive");
    // Samples follow unasked even where their number cannot be told.
    if (header.u8(0) !== FORMAT) await channel.settle();
    const size = diveSize(new ByteReader(header.data, `dive ${index + 1}`));
    previous = concatBytes([header.data, ...(await readSamples(channel, size - HEADER.size, progress))]);
    return previous;
  }

  const count = configuration.u16le(CONFIGURATION.diveCount);
  return Array.from({ length: count }, (_, age) => ({
    fetch: (progress) => fetchDive(count - 1 - age, progress),
  }));
}

async function setClock(channel: Channel, { unixTime, utcOffset }: HostTime): Promise<void> {
  const seconds = Math.floor(unixTime + utcOffset - EPOCH);
  if (seconds < 0 || seconds >= 2 ** 32) {
    throw new DiveError("invalid-input", "The McLean Extreme's clock takes only the years 2000 to 2135");
  }
  await channel.send(COMMAND.setClock, new ByteWriter(4).u32le(0, seconds).data);
}

export async function connect(link: Link): Promise<Session> {
  const channel = await Channel.open(link);
  const firmware = await channel.ask("the firmware request", COMMAND.firmware, () =>
    channel.receiveExactly(COMMAND.firmware, 4),
  );
  const serial = await channel.ask("the serial number request", COMMAND.serial, () =>
    channel.receive(COMMAND.serial, LONGEST_SERIAL),
  );
  return {
    identity: { firmware: String(firmware.u32le(0)), serial: spellSerial(serial) },
    listDives: () => listDives(channel),
    recover: () => channel.settle(),
    syncTime: (time) => setClock(channel, time),
    close: () => channel.send(COMMAND.quit),
  };
}
