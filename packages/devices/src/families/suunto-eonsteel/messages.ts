import { concatBytes } from "../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../backend/bytes/byte-reader.js";
import { ByteWriter } from "../../backend/bytes/byte-writer.js";
import { crc32, expectChecksum } from "../../backend/bytes/checksums.js";

export const COMMAND = {
  hello: 0x0000,
  openDirectory: 0x0810,
  readDirectory: 0x0910,
  closeDirectory: 0x0a10,
  openFile: 0x0010,
  fileSize: 0x0710,
  readFile: 0x0110,
  closeFile: 0x0510,
  setTime: 0x0003,
  setDate: 0x0203,
} as const;

export const HEADER = { command: 0, session: 2, sequence: 6, payloadSize: 8, size: 12 } as const;
export const HELLO = {
  request: [2, 0, 0x2a, 0],
  session: 1,
  serial: 16,
  serialSize: 16,
  firmware: 32,
} as const;
/** The low half of the host's session word, and what an answer adds to it. */
export const SESSION_STEP = 5;
export const LONGEST_ANSWER = 2048;
export const REPORT = { id: 0x3f, size: 64, capacity: 62 } as const;
export const BLE_PACKET_SIZE = 20;
export const DIVE_FOLDER = "0:/dives";
export const ENTRY_TYPE = { file: 1, directory: 2 } as const;

const CRC_SIZE = 4;

export interface Message {
  readonly command: number;
  readonly session: number;
  readonly sequence: number;
  readonly payload: Uint8Array;
}

export function encodeMessage({ command, session, sequence, payload }: Message): Uint8Array {
  return new ByteWriter(HEADER.size + payload.length)
    .u16le(HEADER.command, command)
    .u32le(HEADER.session, session)
    .u16le(HEADER.sequence, sequence)
    .u32le(HEADER.payloadSize, payload.length)
    .bytes(HEADER.size, payload).data;
}

export function decodeMessage(bytes: Uint8Array): Message {
  const message = new ByteReader(bytes, "message", "protocol");
  const stated = message.u32le(HEADER.payloadSize);
  const payload = message.bytes(HEADER.size);
  if (stated !== payload.length) throw message.error(`states ${stated} bytes but holds ${payload.length}`);
  return {
    command: message.u16le(HEADER.command),
    session: message.u32le(HEADER.session),
    sequence: message.u16le(HEADER.sequence),
    payload,
  };
}

export function withCrc(message: Uint8Array): Uint8Array {
  return concatBytes([message, new ByteWriter(CRC_SIZE).u32le(0, crc32(message)).data]);
}

export function withoutCrc(bytes: Uint8Array): Uint8Array {
  const frame = new ByteReader(bytes, "frame", "protocol");
  const message = frame.bytes(0, frame.length - CRC_SIZE);
  expectChecksum(frame.u32le(message.length), crc32(message), "the frame");
  return message;
}
