import { DiveError } from "@dive/core";
import { concatBytes, hasBytesAt } from "../../backend/bytes/byte-arrays.js";
import type { ByteReader } from "../../backend/bytes/byte-reader.js";
import { ByteWriter } from "../../backend/bytes/byte-writer.js";
import { damagedEntry } from "../../backend/failures.js";
import { detectModel } from "../../backend/family.js";
import type { DiveEntry, Link, Session } from "../../backend/session.js";
import type { ModelSpec } from "../../models/model.js";
import { Channel } from "./channel.js";
import { RECORD_SIZE } from "./log/format.js";
import { type HeaderVersion, VERSION_1, VERSION_2 } from "./log/header.js";
import { DIVESOFT_MODELS } from "./models.js";
import { LIST_ENTRY, MESSAGE, NEWEST, TOWARDS_OLDER } from "./packets.js";

const TIMEOUT = 3000;
const CLIENT_NAME = "@dive/devices";
const COMPRESSION = [1, 0];
const PAGE_ENTRIES = 100;
/** Log numbers have 16 bits. */
const MOST_DIVES = 0x10000;
/** All that a version 1 header can count, and days of diving. */
const MOST_RECORDS = 0x40000;
/** Bytes. It leaves room for answers that later firmware makes longer. */
const ANSWER_LIMIT = 16_384;
const ADVICE = "Is its Bluetooth switched on?";

function diveEntry(channel: Channel, entry: ByteReader, version: HeaderVersion): DiveEntry {
  const header = entry.slice(LIST_ENTRY.header);
  const records = version.recordCount(header);
  const size = version.size + RECORD_SIZE * Math.min(records, MOST_RECORDS);
  return {
    fingerprint: entry.hex(LIST_ENTRY.fingerprint, LIST_ENTRY.fingerprintSize),
    size,
    async fetch(progress) {
      if (records > MOST_RECORDS) {
        throw new DiveError("format", `A dive claims ${records} records; the limit is ${MOST_RECORDS}`);
      }
      const payload = new ByteWriter(12).u32le(0, entry.u32le(LIST_ENTRY.handle)).u32le(8, size).data;
      const request = { type: MESSAGE.readDive, payload, answerTypes: [MESSAGE.dive], limit: size, progress };
      const { data } = await channel.ask(request);
      if (data.length !== size) throw data.error(`has ${data.length} of the dive's ${size} bytes`);
      if (!hasBytesAt(data.data, header.data)) throw data.error("is not the dive that was listed");
      return data.data;
    },
  };
}

async function listDives(link: Link, channel: Channel, stopAt: string | undefined): Promise<DiveEntry[]> {
  const byHandle = new Map<number, DiveEntry>();
  let handle = NEWEST;
  while (byHandle.size <= MOST_DIVES) {
    const payload = new ByteWriter(6).u32le(0, handle).u8(4, TOWARDS_OLDER).u8(5, PAGE_ENTRIES).data;
    const answerTypes = [MESSAGE.listVersion1, MESSAGE.listVersion2];
    const request = { type: MESSAGE.list, payload, answerTypes, limit: ANSWER_LIMIT };
    const { type, data } = await link.retry("the list request", () => channel.ask(request));
    const version = type === MESSAGE.listVersion1 ? VERSION_1 : VERSION_2;
    const entrySize = LIST_ENTRY.header + version.size;
    const count = Math.floor(data.length / entrySize);
    const listedBefore = byHandle.size;
    for (let index = 0; index < count; index++) {
      const entry = data.slice(index * entrySize, entrySize);
      handle = entry.u32le(LIST_ENTRY.handle);
      if (byHandle.has(handle)) continue;
      const dive = diveEntry(channel, entry, version);
      byHandle.set(handle, dive);
      if (dive.fingerprint === stopAt) return [...byHandle.values()];
    }
    if (count < PAGE_ENTRIES) return [...byHandle.values()];
    if (byHandle.size === listedBefore) {
      return [
        ...byHandle.values(),
        damagedEntry("The list of dives repeats itself, so older dives may be missing"),
      ];
    }
  }
  throw new DiveError("limit", `The device lists over ${MOST_DIVES} dives`);
}

export async function connect(link: Link, spec: ModelSpec): Promise<Session> {
  await link.configure({ baudRate: 115_200 });
  link.setTimeout(TIMEOUT);
  const channel = new Channel(link);

  const payload = concatBytes([COMPRESSION, new TextEncoder().encode(CLIENT_NAME)]);
  const hello = { type: MESSAGE.connect, payload, answerTypes: [MESSAGE.connected], limit: ANSWER_LIMIT };
  await link.retry("the connection request", () => channel.ask(hello), { advice: ADVICE });
  const identity = await link.retry("the version request", async () => {
    const request = { type: MESSAGE.version, answerTypes: [MESSAGE.versionAnswer], limit: ANSWER_LIMIT };
    const { data } = await channel.ask(request);
    return {
      model: detectModel(DIVESOFT_MODELS, spec, data.u8(0)),
      firmware: data.bytes(3, 3).join("."),
      serial: data.ascii(10, 16) || undefined,
    };
  });
  return { identity, listDives: ({ stopAt }) => listDives(link, channel, stopAt) };
}
