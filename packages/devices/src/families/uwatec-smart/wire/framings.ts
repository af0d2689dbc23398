import { DiveError } from "@dive/core";
import type { IoStream, Transport } from "@dive/iostream";
import { concatBytes, expectBytes } from "../../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../../backend/bytes/byte-reader.js";
import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import { byteXor, expectChecksum } from "../../../backend/bytes/checksums.js";

/** How one transport carries the command set. */
export interface Framing {
  readonly needsHandshake: boolean;
  /** `request` is the command and its parameters. */
  send(stream: IoStream, request: Uint8Array): Promise<void>;
  /** The next piece of an answer of which `due` bytes are still to come. */
  receive(stream: IoStream, command: number, due: number): Promise<Uint8Array>;
}

export const SERIAL_PREAMBLE = [0xff, 0xff, 0xff, 0xa6, 0x59, 0xbd, 0xc2];
export const VERDICT = { accepted: 0x11, refused: 0x66 } as const;
/** With the report id. The Aladin Square ignores a shorter write. */
export const HID_WRITE_SIZE = 33;
const IRDA_STEP = 256;

/** `body` starts with the command. */
export function serialPacket(body: Uint8Array): Uint8Array {
  const packet = new ByteWriter(4 + body.length + 1).u32le(0, body.length).bytes(4, body);
  return packet.u8(4 + body.length, byteXor(packet.data)).data;
}

/** The body of a serial packet, which starts with the command and has at most `longest` bytes. */
export async function readSerialPacket(stream: IoStream, longest: number): Promise<Uint8Array> {
  const head = new ByteReader(await stream.read(4), "packet", "protocol");
  const size = head.u32le(0);
  if (size < 1 || size > longest) throw head.error(`announces ${size} bytes; expected 1 to ${longest}`);
  const rest = await stream.read(size + 1);
  const body = rest.subarray(0, size);
  expectChecksum(rest[size] ?? 0, byteXor(head.data) ^ byteXor(body), "the packet");
  return body;
}

const IRDA: Framing = {
  needsHandshake: true,
  send: (stream, request) => stream.write(request),
  receive: (stream, _command, due) => stream.read(Math.min(due, IRDA_STEP)),
};

const SERIAL: Framing = {
  needsHandshake: true,
  async send(stream, request) {
    const frame = concatBytes([SERIAL_PREAMBLE, serialPacket(request)]);
    await stream.write(frame);
    expectBytes(await stream.read(frame.length), frame, "the echo of the request");
    const verdict = await stream.read(1);
    if (verdict[0] === VERDICT.refused) throw new DiveError("refused", "It refused the request");
    expectBytes(verdict, [VERDICT.accepted], "the acknowledgement");
  },
  async receive(stream, command, due) {
    const body = await readSerialPacket(stream, 1 + due);
    expectBytes(body, [command], "the answer's command");
    return body.subarray(1);
  },
};

const HID: Framing = {
  needsHandshake: true,
  send: (stream, request) =>
    stream.write(new ByteWriter(HID_WRITE_SIZE).u8(1, request.length).bytes(2, request).data),
  async receive(stream) {
    const report = new ByteReader(await stream.readPacket(), "report", "protocol");
    return report.bytes(1, Math.min(report.u8(0), report.length - 1));
  },
};

const BLE: Framing = {
  needsHandshake: false,
  send: (stream, request) => stream.write(concatBytes([[request.length], request])),
  // In a long answer the first byte is no length.
  receive: async (stream) => (await stream.readPacket()).subarray(1),
};

const FRAMINGS: Partial<Record<Transport, Framing>> = { irda: IRDA, serial: SERIAL, usbhid: HID, ble: BLE };

export function framingOf(transport: Transport): Framing {
  const framing = FRAMINGS[transport];
  if (framing) return framing;
  throw new DiveError(
    "unsupported",
    `These computers talk over irda, serial, usbhid or ble, not ${transport}`,
  );
}
