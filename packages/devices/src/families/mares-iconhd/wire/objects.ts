import { concatBytes, expectBytes } from "../../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../../backend/bytes/byte-reader.js";
import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import type { ReportProgress } from "../../../backend/session.js";
import { OBJECT_MEMORY_SIZE } from "../models.js";
import type { Channel, LinkForm } from "./channel.js";
import { COMMAND } from "./commands.js";

export interface ObjectId {
  readonly name: string;
  readonly index: number;
  readonly subIndex: number;
}

/** The newest dive's index. */
export const FIRST_DIVE = 0x3000;

export const OBJECT = {
  model: { name: "model number", index: 0x2000, subIndex: 2 },
  serial: { name: "serial number", index: 0x2000, subIndex: 4 },
  diveCount: { name: "number of dives", index: 0x2008, subIndex: 1 },
  header: (dive: number): ObjectId => ({
    name: `header of dive ${dive + 1}`,
    index: FIRST_DIVE + dive,
    subIndex: 2,
  }),
  profile: (dive: number): ObjectId => ({
    name: `profile of dive ${dive + 1}`,
    index: FIRST_DIVE + dive,
    subIndex: 3,
  }),
};

/** The first byte of the request to open an object, and of its two answers. */
export const OPEN = { request: 0x40, segmented: 0x41, inline: 0x42, size: 16, data: 4 } as const;
/** The most bytes of an object in one segment. */
export const SEGMENT_SIZES: Readonly<Record<LinkForm, number>> = { serial: 504, adapter: 124, packets: 241 };

function open(channel: Channel, subject: string, { index, subIndex }: ObjectId): Promise<ByteReader> {
  const payload = new ByteWriter(OPEN.size).u8(0, OPEN.request).u16le(1, index).u8(3, subIndex).data;
  const check = (answer: ByteReader) => {
    expectBytes(answer.bytes(1), payload.subarray(1, OPEN.data), "the object's number");
    if (answer.u8(0) === OPEN.inline) return;
    expectBytes(answer.data, [OPEN.segmented], "the object's kind");
    const size = answer.u32le(OPEN.data);
    if (size > OBJECT_MEMORY_SIZE)
      throw answer.error(`announces ${size} bytes, more than the computer holds`);
  };
  return channel.ask({ subject, command: COMMAND.openObject, payload, size: OPEN.size, check });
}

export async function readObject(
  channel: Channel,
  id: ObjectId,
  progress?: ReportProgress,
): Promise<ByteReader> {
  const subject = `the request for the ${id.name}`;
  const opened = await open(channel, subject, id);
  if (opened.u8(0) === OPEN.inline) return new ByteReader(opened.bytes(OPEN.data), id.name);

  const size = opened.u32le(OPEN.data);
  const segments: Uint8Array[] = [];
  for (let done = 0; done < size; ) {
    const parity = segments.length % 2;
    const segment = await channel.ask({
      subject,
      command: parity === 0 ? COMMAND.evenSegment : COMMAND.oddSegment,
      size: 1 + Math.min(size - done, SEGMENT_SIZES[channel.form]),
      leastSize: 2,
      check(answer) {
        if (answer.u8(0) >> 4 !== parity) throw answer.error("is for another segment");
      },
    });
    segments.push(segment.bytes(1));
    done += segment.length - 1;
    progress?.(done, size);
  }
  return new ByteReader(concatBytes(segments), id.name);
}
