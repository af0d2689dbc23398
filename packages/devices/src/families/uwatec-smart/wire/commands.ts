import { DiveError } from "@dive/core";
import type { IoStream } from "@dive/iostream";
import { concatBytes } from "../../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../../backend/bytes/byte-reader.js";
import { framingOf } from "./framings.js";

export const COMMAND = {
  model: 0x10,
  hardware: 0x11,
  firmware: 0x13,
  serial: 0x14,
  clock: 0x1a,
  greet: 0x1b,
  confirm: 0x1c,
  dives: 0xc4,
  size: 0xc6,
} as const;

/** Ends the parameters of every command that has any. Its meaning is not known. */
export const TRAILER = [0x10, 0x27, 0x00, 0x00];
export const HANDSHAKE_ANSWER = 0x01;
export const BAUD_RATE = 57_600;
export const ADVICE = "Is it switched on and in its transfer mode?";

/** Hands `size` bytes of an answer to `take`, piece by piece. */
export async function receive(
  stream: IoStream,
  command: number,
  size: number,
  take: (piece: Uint8Array) => void,
): Promise<void> {
  const framing = framingOf(stream.transport);
  for (let due = size; due > 0; ) {
    const piece = await framing.receive(stream, command, due);
    if (piece.length === 0 || piece.length > due) {
      throw new DiveError("protocol", `Expected a packet of 1 to ${due} bytes, got ${piece.length}`);
    }
    due -= piece.length;
    take(piece);
  }
}

/** Sends a command and reads an answer of `size` bytes. */
export async function ask(
  stream: IoStream,
  command: number,
  size: number,
  parameters: ArrayLike<number> = [],
): Promise<ByteReader> {
  await framingOf(stream.transport).send(stream, concatBytes([[command], parameters]));
  const pieces: Uint8Array[] = [];
  await receive(stream, command, size, (piece) => pieces.push(piece));
  return new ByteReader(concatBytes(pieces), "answer", "protocol");
}
