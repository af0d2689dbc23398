import type { LineSettings } from "@dive/iostream";
import type { ByteReader } from "../../../backend/bytes/byte-reader.js";
import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import { readBlocks } from "../../../backend/read-blocks.js";
import type { ReportProgress } from "../../../backend/session.js";
import type { Channel } from "./channel.js";

export const LINE: LineSettings = { baudRate: 115_200, parity: "even" };

export const COMMAND = {
  version: 0xc2,
  flashSize: 0xb3,
  read: 0xe7,
  openObject: 0xbf,
  evenSegment: 0xac,
  oddSegment: 0xfe,
  setTime: 0xb0,
} as const;

export const VERSION = { size: 140, name: 0x46, nameSize: 16, firmware: 0x56, firmwareSize: 8 } as const;
/** The second write pointer counts only if the first is not in the ring. */
export const ADDRESS = { serial: 0x0c, writePointers: [0x2001, 0x3001] } as const;

export function readMemory(channel: Channel, address: number, size: number): Promise<ByteReader> {
  const payload = new ByteWriter(8).u32le(0, address).u32le(4, size).data;
  const subject = `the request for its memory at ${address.toString(16)}`;
  return channel.ask({ subject, command: COMMAND.read, payload, size });
}

export function readWholeMemory(
  channel: Channel,
  size: number,
  readSize: number,
  progress: ReportProgress,
): Promise<Uint8Array> {
  const readBlock = async (address: number) => (await readMemory(channel, address, readSize)).data;
  return readBlocks(size, readSize, readBlock, progress);
}
