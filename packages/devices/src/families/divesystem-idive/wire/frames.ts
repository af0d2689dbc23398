import type { IoStream } from "@dive/iostream";
import { concatBytes } from "../../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../../backend/bytes/byte-reader.js";
import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import { crc16Ccitt, expectChecksum } from "../../../backend/bytes/checksums.js";
import { skipToStart } from "../../../backend/line.js";

export const BAUD_RATE = 115_200;
/** The last byte of an answer. */
export const VERDICT = { accepted: 0x06, refused: 0x15 } as const;
export const REFUSAL = {
  unknownCommand: 0x10,
  wrongLength: 0x20,
  wrongData: 0x30,
  notSupported: 0x40,
  notAvailable: 0x58,
  unreadable: 0x5f,
  busy: 0x60,
} as const;
/** The one parameter of these commands. */
export const KEY = { identity: 0xed, range: 0x8d } as const;
export const SET_CLOCK = 0x13;
export const KEEP_TRAVEL_ZONE = 0xff;

const START = 0x55;
/** Bytes to put up with while no frame starts. */
const MOST_NOISE = 1024;

export function writeFrame(stream: IoStream, body: ArrayLike<number>): Promise<void> {
  const end = 2 + body.length;
  const frame = new ByteWriter(end + 2).u8(0, START).u8(1, body.length).bytes(2, body);
  return stream.write(frame.u16be(end, crc16Ccitt(frame.data.subarray(0, end))).data);
}

/** The body of the next frame. */
export async function readFrame(stream: IoStream): Promise<ByteReader> {
  await skipToStart(stream, START, MOST_NOISE);
  const [size = 0] = await stream.read(1);
  const rest = new ByteReader(await stream.read(size + 2), "frame", "protocol");
  const body = rest.bytes(0, size);
  expectChecksum(rest.u16be(size), crc16Ccitt(concatBytes([[START, size], body])), "the frame");
  return new ByteReader(body, "frame", "protocol");
}
