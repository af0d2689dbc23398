import { ByteWriter } from "../../backend/bytes/byte-writer.js";
import { isRetriable } from "../../backend/failures.js";
import type { HostTime, Link, MemoryImage, ReportProgress, Session } from "../../backend/session.js";
import { type MaresSpec, type Memory, MODELS, OBJECT_MEMORY_SIZE, type RingStorage } from "./models.js";
import { listObjectDives, readSerial } from "./objects/logbook.js";
import { listRingDives } from "./ring/logbook.js";
import { Channel, linkFormOf } from "./wire/channel.js";
import { ADDRESS, COMMAND, LINE, readMemory, readWholeMemory, VERSION } from "./wire/commands.js";

const TIMEOUT = 3000;
/** The share of a dump's progress that goes to the dives of an object model. */
const DIVES_SHARE = 0.1;

/** What differs between ring and object models. */
type Store = Pick<Session, "listDives" | "dump"> & { readonly serial?: string };

async function memoryOf(channel: Channel, { memory, largerMemory }: RingStorage): Promise<Memory> {
  if (!largerMemory) return memory;
  try {
    const answer = await channel.ask({
      subject: "the flash size request",
      command: COMMAND.flashSize,
      size: 4,
    });
    return answer.u32le(0) > memory.size ? largerMemory : memory;
  } catch (error) {
    // Units with the small memory need not know the command.
    if (!isRetriable(error)) throw error;
    return memory;
  }
}

async function openRing(channel: Channel, { readSize }: MaresSpec, storage: RingStorage): Promise<Store> {
  const { size, ring } = await memoryOf(channel, storage);
  return {
    serial: String((await readMemory(channel, ADDRESS.serial, 4)).u32le(0)),
    listDives: (options) => listRingDives(channel, { ring, readSize, format: storage.format }, options),
    dump: async (progress) => ({ memory: await readWholeMemory(channel, size, readSize, progress) }),
  };
}

/** Where the dives lie in these models' flash is not known, so the image has them beside it, newest first. */
async function dumpObjects(
  channel: Channel,
  readSize: number,
  progress: ReportProgress,
): Promise<MemoryImage> {
  const image: Record<string, Uint8Array> = {};
  let count = 0;
  const entries = listObjectDives(channel, {
    progress: (done, total) => progress(DIVES_SHARE * done, total),
  });
  for await (const entry of entries) image[`dive${count++}`] = await entry.fetch(() => {});
  image.memory = await readWholeMemory(channel, OBJECT_MEMORY_SIZE, readSize, (done, total) =>
    progress(DIVES_SHARE * total + (1 - DIVES_SHARE) * done, total),
  );
  return image;
}

async function openObjects(channel: Channel, { readSize }: MaresSpec): Promise<Store> {
  return {
    serial: await readSerial(channel),
    listDives: (options) => listObjectDives(channel, options),
    // A read of memory does not fit one notification.
    dump: channel.form === "packets" ? undefined : (progress) => dumpObjects(channel, readSize, progress),
  };
}

async function setClock(channel: Channel, { unixTime, utcOffset }: HostTime): Promise<void> {
  const payload = new ByteWriter(4).u32le(0, Math.floor(unixTime) + utcOffset).data;
  await channel.ask({ subject: "the request to set its clock", command: COMMAND.setTime, payload, size: 0 });
}

export async function connect(link: Link, named: MaresSpec): Promise<Session<MaresSpec>> {
  await link.configure(LINE);
  link.setTimeout(TIMEOUT);
  await link.setDtr(false);
  await link.setRts(false);
  await link.purge();

  const channel = new Channel(link, linkFormOf(link.transport, named.hasPacketBle));
  const version = await channel.ask({
    subject: "the version request",
    command: COMMAND.version,
    size: VERSION.size,
  });
  const name = version.ascii(VERSION.name, VERSION.nameSize);
  const firmware = /^\d\d\.\d\d\.\d\d$/.exec(version.ascii(VERSION.firmware, VERSION.firmwareSize))?.[0];
  const model = [named, ...MODELS].find(({ versionName }) => versionName === name) ?? named;
  const { serial, ...store } = await (model.storage
    ? openRing(channel, model, model.storage)
    : openObjects(channel, model));
  return { ...store, identity: { model, serial, firmware }, syncTime: (time) => setClock(channel, time) };
}
