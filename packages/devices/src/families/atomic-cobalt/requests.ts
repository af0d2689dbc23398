import { DiveError } from "@dive/core";
import { type ControlSetup, type IoStream, requireCapability } from "@dive/iostream";
import { concatBytes } from "../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../backend/bytes/byte-reader.js";
import { byteSum, expectChecksum } from "../../backend/bytes/checksums.js";

export const REQUEST = { version: 0x01, newestDive: 0x09, nextDive: 0x0a } as const;
export const VERSION = { serial: 0, firmware: 8, model: 12, size: 14 } as const;
/** The whole answer when there is no further dive. */
export const NO_DIVE = [0xff, 0xff] as const;
/** Milliseconds. */
export const TIMEOUT = 2000;

/** Bytes in a full bulk packet. A high-speed packet is a multiple of it. */
const PACKET_SIZE = 64;
/** Bytes. More than either model's memory. */
const LONGEST_ANSWER = 0x300000;

export const checksumOf = (bytes: Uint8Array): number => byteSum(bytes) & 0xffff;

/** An answer has no length. It ends with a short packet or, as a stream hides empty ones, with silence. */
async function readTransfers(stream: IoStream): Promise<Uint8Array> {
  const transfers: Uint8Array[] = [];
  for (let size = 0; size <= LONGEST_ANSWER; ) {
    const transfer = await stream.readPacket();
    transfers.push(transfer);
    size += transfer.length;
    if (size % PACKET_SIZE !== 0 || !(await stream.poll(TIMEOUT))) return concatBytes(transfers);
  }
  throw new DiveError(
    "protocol",
    `Expected an answer of at most ${LONGEST_ANSWER} bytes, but it does not end`,
  );
}

export function sendRequest(stream: IoStream, request: number): Promise<void> {
  const setup: ControlSetup = { requestType: "vendor", recipient: "device", request, value: 0, index: 0 };
  return requireCapability(stream, "usb").controlOut(setup);
}

/** The next answer without its checksum, or `undefined` for "no dive". */
export async function receiveAnswer(stream: IoStream): Promise<Uint8Array | undefined> {
  const answer = new ByteReader(await readTransfers(stream), "answer", "protocol");
  answer.require(0, 2);
  if (answer.length === NO_DIVE.length && answer.isFilled(0, answer.length, NO_DIVE[0])) return undefined;
  const data = answer.bytes(0, answer.length - 2);
  expectChecksum(answer.u16le(data.length), checksumOf(data), "the answer");
  return data;
}
