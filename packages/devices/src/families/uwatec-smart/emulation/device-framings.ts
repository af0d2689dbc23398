import type { IoStream, Transport } from "@dive/iostream";
import { concatBytes, expectBytes, splitBytes } from "../../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../../backend/bytes/byte-reader.js";
import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import { COMMAND } from "../wire/commands.js";
import {
  HID_WRITE_SIZE,
  readSerialPacket,
  SERIAL_PREAMBLE,
  serialPacket,
  VERDICT,
} from "../wire/framings.js";

/** The device's side of a framing. */
export interface DeviceFraming {
  /** The command and its parameters. */
  readRequest(link: IoStream): Promise<Uint8Array>;
  /** What is sent before the answer, or in its place. */
  acknowledge?(request: Uint8Array, isAccepted: boolean): Uint8Array;
  pack(command: number, answer: Uint8Array): Uint8Array[];
}

const PARAMETER_SIZES = new Map<number | undefined, number>([
  [COMMAND.confirm, 4],
  [COMMAND.size, 8],
  [COMMAND.dives, 8],
]);
const LONGEST_REQUEST = 9;
const STREAM_PACKET_SIZE = 512;
const REPORT_SIZE = 64;
const BLE_DATA_SIZE = 19;
/** From G2 firmware 1.4, the first bytes of a long answer's notifications run through these. */
const BLE_COUNTER = [0xf7, 0x14, 0x27, 0x3a, 0x4d, 0x60, 0x73, 0x86, 0x99, 0xac, 0xbf, 0xd2, 0xe5];

const IRDA: DeviceFraming = {
  async readRequest(link) {
    const command = await link.read(1);
    const size = PARAMETER_SIZES.get(command[0]);
    return size ? concatBytes([command, await link.read(size)]) : command;
  },
  pack: (_command, answer) => splitBytes(answer, STREAM_PACKET_SIZE),
};

const SERIAL: DeviceFraming = {
  async readRequest(link) {
    for (const byte of SERIAL_PREAMBLE) expectBytes(await link.read(1), [byte], "the preamble");
    return readSerialPacket(link, LONGEST_REQUEST);
  },
  acknowledge: (request, isAccepted) =>
    concatBytes([SERIAL_PREAMBLE, serialPacket(request), [isAccepted ? VERDICT.accepted : VERDICT.refused]]),
  pack: (command, answer) =>
    splitBytes(answer, STREAM_PACKET_SIZE).map((data) => serialPacket(concatBytes([[command], data]))),
};

const HID: DeviceFraming = {
  async readRequest(link) {
    const report = new ByteReader(await link.readPacket(), "report");
    if (report.length !== HID_WRITE_SIZE || report.u8(0) !== 0) throw report.error("is not the device's own");
    return report.bytes(2, report.u8(1));
  },
  pack: (_command, answer) =>
    splitBytes(answer, REPORT_SIZE - 1).map(
      (data) => new ByteWriter(REPORT_SIZE).u8(0, data.length).bytes(1, data).data,
    ),
};

const BLE: DeviceFraming = {
  async readRequest(link) {
    const packet = new ByteReader(await link.readPacket(), "packet");
    if (packet.u8(0) !== packet.length - 1) throw packet.error("has the wrong length");
    return packet.bytes(1);
  },
  pack: (_command, answer) =>
    splitBytes(answer, BLE_DATA_SIZE).map((data, index, { length }) => {
      const first = length === 1 ? data.length : (BLE_COUNTER[index % BLE_COUNTER.length] ?? 0);
      return concatBytes([[first], data]);
    }),
};

export function deviceFramingOf(transport: Transport): DeviceFraming {
  const framings: Partial<Record<Transport, DeviceFraming>> = { irda: IRDA, usbhid: HID, ble: BLE };
  return framings[transport] ?? SERIAL;
}
