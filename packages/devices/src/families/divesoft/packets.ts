import { concatBytes, splitBytes } from "../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../backend/bytes/byte-reader.js";
import { ByteWriter } from "../../backend/bytes/byte-writer.js";
import { crc, expectChecksum } from "../../backend/bytes/checksums.js";

export const MESSAGE = {
  result: 1,
  connect: 2,
  connected: 3,
  version: 4,
  versionAnswer: 5,
  readDive: 64,
  dive: 65,
  list: 66,
  listVersion1: 67,
  listVersion2: 71,
} as const;

/** Bytes in a write or notification. */
export const BLE_PACKET_SIZE = 244;
/** The handle from which a list starts at the newest dive. */
export const NEWEST = 0xffffffff;
export const TOWARDS_OLDER = 1;
export const LIST_ENTRY = { handle: 0, fingerprint: 4, fingerprintSize: 20, header: 24 } as const;

const HEADER_SIZE = 6;
const CRC_SIZE = 2;
const MOST_PAYLOAD = 256;
const FROM_HOST = 0x80;
const LAST = 0x40;

export interface Message {
  /** Ties an answer to its request. It counts modulo 16. */
  readonly exchange: number;
  readonly type: number;
  readonly isFromHost: boolean;
  readonly payload: Uint8Array;
}

/** One part of a message. */
export interface Packet extends Message {
  /** Counts modulo 16. */
  readonly index: number;
  readonly isLast: boolean;
}

const packetCrc = (bytes: Uint8Array) =>
  crc(bytes, { width: 16, polynomial: 0x1021, initial: 0xffff, reflected: true, finalXor: 0xffff });

export function encodeMessage({ exchange, type, isFromHost, payload }: Message): Uint8Array[] {
  const parts = payload.length > 0 ? splitBytes(payload, MOST_PAYLOAD) : [payload];
  return parts.map((part, index) => {
    const header = new ByteWriter(HEADER_SIZE)
      .u8(0, ((index % 16) << 4) | exchange)
      .u8(1, (isFromHost ? FROM_HOST : 0) | (index === parts.length - 1 ? LAST : 0))
      .u16le(2, type)
      .u16le(4, part.length);
    const body = concatBytes([header.data, part]);
    return concatBytes([body, new ByteWriter(CRC_SIZE).u16le(0, packetCrc(body)).data]);
  });
}

export function decodePacket(frame: Uint8Array): Packet {
  const packet = new ByteReader(frame, "packet", "protocol");
  const size = packet.u16le(4);
  const end = HEADER_SIZE + size;
  if (size > MOST_PAYLOAD || frame.length !== end + CRC_SIZE) {
    throw packet.error(`has ${frame.length} bytes, but claims a payload of ${size}`);
  }
  expectChecksum(packet.u16le(end), packetCrc(packet.bytes(0, end)), "a packet");
  const flags = packet.u8(1);
  if (flags & ~(FROM_HOST | LAST)) throw packet.error(`has the unknown flags ${packet.hex(1, 1)}`);
  return {
    exchange: packet.u8(0) & 0xf,
    index: packet.u8(0) >> 4,
    isFromHost: (flags & FROM_HOST) !== 0,
    isLast: (flags & LAST) !== 0,
    type: packet.u16le(2),
    payload: packet.bytes(HEADER_SIZE, size),
  };
}
