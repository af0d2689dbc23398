// The frames of the McLean Extreme, which the Tecdiving DiveComputer.eu shares.
import type { IoStream } from "@dive/iostream";
import { concatBytes, expectBytes } from "../../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../../backend/bytes/byte-reader.js";
import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import { expectChecksum } from "../../../backend/bytes/checksums.js";
import { skipToStart } from "../../../backend/line.js";
import { readLong } from "../../../backend/read-long.js";
import type { ReportProgress } from "../../../backend/session.js";

export const BAUD_RATE = 115_200;
/** Milliseconds of silence within a frame. */
export const FRAME_TIMEOUT = 1000;

const START = 0x7e;
/** A zero, the payload's length and the code. The checksum covers them, but not the start byte. */
const HEAD_SIZE = 6;
const TAIL_SIZE = 4;
/** Bytes to skip before a frame: twice the longest frame of samples. */
const MOST_NOISE = 16_384;

export interface Frame {
  readonly code: number;
  readonly payload: Uint8Array;
}

export interface FrameOptions {
  /** Milliseconds to wait for the frame to begin. */
  readonly patience: number;
  /** The most bytes in its payload. */
  readonly limit: number;
  readonly progress?: ReportProgress;
}

/** This is no CRC-16/XMODEM, although it has that polynomial: it shifts once per byte, not eight times. */
export function frameChecksum(bytes: Uint8Array): number {
  let value = 0;
  for (const byte of bytes) {
    value = (value ^ (byte << 8)) << 1;
    if (value > 0xffff) value ^= 0x11021;
  }
  return value;
}

export function encodeFrame(code: number, payload: Uint8Array = new Uint8Array()): Uint8Array {
  const checked = concatBytes([new ByteWriter(HEAD_SIZE).u32le(1, payload.length).u8(5, code).data, payload]);
  return concatBytes([[START], checked, new ByteWriter(TAIL_SIZE).u16be(0, frameChecksum(checked)).data]);
}

export async function readFrame(
  stream: IoStream,
  { patience, limit, progress }: FrameOptions,
): Promise<Frame> {
  await skipToStart(stream, START, MOST_NOISE, patience);
  const head = new ByteReader(await stream.read(HEAD_SIZE), "frame", "protocol");
  expectBytes(head.data, [0], "the second byte of a frame");
  const size = head.u32le(1);
  if (size > limit) throw head.error(`announces ${size} bytes; expected at most ${limit}`);
  const payload = await readLong(stream, size, progress);
  const tail = new ByteReader(await stream.read(TAIL_SIZE), "frame", "protocol");
  expectChecksum(tail.u16be(0), frameChecksum(concatBytes([head.data, payload])), "a frame");
  expectBytes(tail.bytes(2), [0, 0], "the end of a frame");
  return { code: head.u8(5), payload };
}
