import { ByteReader } from "../../../backend/bytes/byte-reader.js";
import { crc16Ccitt, expectChecksum } from "../../../backend/bytes/checksums.js";
import { prepareLine } from "../../../backend/line.js";
import type { Identity, Link } from "../../../backend/session.js";

/** Offsets in the payload of a handshake. */
export interface HandshakeLayout {
  readonly size: number;
  readonly model: number;
  readonly firmware: number;
  readonly serial: number;
  readonly clock: number;
  /** What a model or firmware byte of 0 is sent as. */
  readonly zero: number;
}

export const CHECKSUM_SIZE = 2;
/** Milliseconds that a Sensus or Pro needs after its handshake. */
export const TURNAROUND = 10;
export const ADVICE = "Is it seated in its download cradle?";

export function openLine(link: Link, baudRate: number): Promise<void> {
  return prepareLine(link, { baudRate, timeout: 3000 });
}

/** The payload of some bytes that end with its CRC. */
export function checkCrc(bytes: Uint8Array, subject: string): Uint8Array {
  const payload = bytes.subarray(0, -CHECKSUM_SIZE);
  expectChecksum(
    new ByteReader(bytes, subject, "protocol").u16le(payload.length),
    crc16Ccitt(payload),
    subject,
  );
  return payload;
}

/** Notes the clock of a handshake that has just come, and returns the rest of what it says. */
export function noteHandshake(link: Link, payload: Uint8Array, layout: HandshakeLayout): Identity<never> {
  const handshake = new ByteReader(payload, "handshake", "protocol");
  link.noteDeviceClock(handshake.u32le(layout.clock));
  return {
    serial: String(handshake.u16le(layout.serial)),
    firmware: String(handshake.u8(layout.firmware) - layout.zero),
  };
}
