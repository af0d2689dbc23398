import { DiveError } from "@dive/core";
import type { IoStream } from "@dive/iostream";
import { concatBytes, expectBytes, splitBytes } from "../../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../../backend/bytes/byte-reader.js";

const START = 0xcd;
const HEADER_SIZE = 4;
const LONGEST_PAYLOAD = 16;
const SENDER_BITS = { host: 0x40, device: 0xc0 } as const;
const MORE = 0x20;
const INDEX_MASK = 0x1f;
/** An acknowledgement, 256 bytes and their sum take 17. */
const MOST_PACKETS = 32;

type Sender = keyof typeof SENDER_BITS;

export interface Message {
  /** The command counter, which an answer repeats. */
  readonly counter: number;
  readonly bytes: Uint8Array;
}

export async function writeMessage(
  stream: IoStream,
  sender: Sender,
  { counter, bytes }: Message,
): Promise<void> {
  const payloads = splitBytes(bytes, LONGEST_PAYLOAD);
  for (const [index, payload] of payloads.entries()) {
    const status = SENDER_BITS[sender] | (index < payloads.length - 1 ? MORE : 0) | (index & INDEX_MASK);
    await stream.write(concatBytes([[START, status, counter, payload.length], payload]));
  }
}

/** Joins the packets of a message. Without `expectedCounter`, its first packet sets the counter. */
export async function readMessage(
  stream: IoStream,
  sender: Sender,
  expectedCounter?: number,
): Promise<Message> {
  const payloads: Uint8Array[] = [];
  let counter = expectedCounter;
  for (let index = 0; index < MOST_PACKETS; index++) {
    const packet = new ByteReader(await stream.readPacket(), "BLE packet", "protocol");
    const more = packet.u8(1) & MORE;
    counter ??= packet.u8(2);
    expectBytes(packet.data, [START, SENDER_BITS[sender] | more | index, counter], "the header of a packet");
    payloads.push(packet.bytes(HEADER_SIZE, packet.u8(3)));
    if (!more) return { counter, bytes: concatBytes(payloads) };
  }
  throw new DiveError("protocol", `Expected a message of at most ${MOST_PACKETS} packets, got more`);
}
