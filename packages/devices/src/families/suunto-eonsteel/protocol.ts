import { toHex } from "@dive/core/text";
import { concatBytes } from "../../backend/bytes/byte-arrays.js";
import type { ByteReader } from "../../backend/bytes/byte-reader.js";
import { ByteWriter } from "../../backend/bytes/byte-writer.js";
import { localCalendar } from "../../backend/calendar.js";
import { damagedEntry } from "../../backend/failures.js";
import type { DiveEntry, HostTime, Link, Session } from "../../backend/session.js";
import { Channel } from "./channel.js";
import { type Directory, FileSystem } from "./file-system.js";
import { START_SIZE } from "./log/records.js";
import { COMMAND, DIVE_FOLDER, HELLO } from "./messages.js";

const DIVE_NAME = /^[0-9a-f]{1,8}\.log$/i;

function identityOf(hello: ByteReader): Session["identity"] {
  const version = hello.bytes(HELLO.firmware, 4);
  return {
    serial: /^\d+/.exec(hello.ascii(HELLO.serial, HELLO.serialSize))?.[0],
    // Dive files spell it with three parts.
    firmware: (version[3] ? version : version.subarray(0, 3)).join("."),
  };
}

function entriesOf({ fileNames, isDamaged }: Directory, files: FileSystem): DiveEntry[] {
  const entries = [...new Set(fileNames)]
    .filter((name) => DIVE_NAME.test(name))
    .map((name) => ({ name, start: Number.parseInt(name, 16) }))
    .sort((first, second) => second.start - first.start)
    .map(({ name, start }): DiveEntry => {
      const prefix = new ByteWriter(START_SIZE).u32le(0, start).data;
      return {
        fingerprint: toHex(prefix),
        fetch: async (progress) =>
          concatBytes([prefix, await files.read(`${DIVE_FOLDER}/${name}`, progress)]),
      };
    });
  const complaint = "Part of the computer's list of dives is damaged, so dives may be missing";

  // It comes first, or `stopAt` would hide it.
  return isDamaged ? [damagedEntry(complaint), ...entries] : entries;
}

function clockBytes(time: HostTime): Uint8Array {
  const { year, month, day, hour, minute, second } = localCalendar(time);
  return new ByteWriter(8)
    .u16le(0, year)
    .bytes(2, [month, day, hour, minute])
    .u16le(6, 1000 * second).data;
}

export async function connect(link: Link): Promise<Session> {
  link.setTimeout(5000);
  const channel = new Channel(link);
  const files = new FileSystem(channel);
  const advice = "Is it awake, and not connected to another app?";
  const identity = await link.retry("the greeting", async () => identityOf(await channel.greet()), {
    advice,
  });
  const list = () => link.retry("the request for its list of dives", () => files.list(DIVE_FOLDER));

  return {
    identity,
    async listDives() {
      const directory = await list();
      // HID has no checksum, so the damage may have been done on the way.
      return entriesOf(directory.isDamaged ? await list() : directory, files);
    },
    recover: () => files.close(),
    async syncTime(time) {
      const clock = clockBytes(time);
      await link.retry("the new time", () => channel.ask(COMMAND.setTime, clock));
      await link.retry("the new date", () => channel.ask(COMMAND.setDate, clock));
    },
  };
}
