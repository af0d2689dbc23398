import { isDiveError } from "@dive/core";
import { concatBytes } from "../../../backend/bytes/byte-arrays.js";
import type { ByteReader } from "../../../backend/bytes/byte-reader.js";
import { failedEntry, isRetriable } from "../../../backend/failures.js";
import type { DiveEntry, ListOptions, ReportProgress } from "../../../backend/session.js";
import type { Channel } from "../wire/channel.js";
import { OBJECT, readObject } from "../wire/objects.js";
import { HEADER } from "./format.js";

export const SERIAL_DIGITS = { offset: 10, size: 6 } as const;

export const objectFingerprint = (header: ByteReader) => header.hex(HEADER.start, 4);

export async function readSerial(channel: Channel): Promise<string | undefined> {
  const text = await readObject(channel, OBJECT.serial);
  const { offset, size } = SERIAL_DIGITS;
  const digits = text.length >= offset + size ? text.ascii(offset, size) : "";
  return /^\d+$/.test(digits) ? String(Number(digits)) : undefined;
}

async function entryOf(channel: Channel, index: number, progress: ReportProgress): Promise<DiveEntry> {
  try {
    const header = await readObject(channel, OBJECT.header(index));
    return {
      fingerprint: objectFingerprint(header),
      fetch: async () =>
        concatBytes([header.data, (await readObject(channel, OBJECT.profile(index), progress)).data]),
    };
  } catch (error) {
    if (!isRetriable(error) && !isDiveError(error, "format")) throw error;
    return failedEntry(error);
  }
}

export async function* listObjectDives(
  channel: Channel,
  { progress }: Pick<ListOptions, "progress">,
): AsyncGenerator<DiveEntry> {
  const count = (await readObject(channel, OBJECT.diveCount)).u16le(0);
  for (let index = 0; index < count; index++) {
    progress(index, count);
    yield await entryOf(channel, index, (done, total) => progress(index + done / total, count));
  }
}
