import { splitBytes } from "../../../backend/bytes/byte-arrays.js";
import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import type { EmulatorLink } from "../../../emulator/family-emulator.js";
import { LF } from "../channel.js";
import { BLOCK, blockCrc, blockHead, CONTROL } from "../xmodem.js";

const NOTIFICATION_SIZE = 182;
/** Milliseconds after which the device gives a transfer up. */
const PATIENCE = 30_000;

export function encodeBlock(number: number, data: Uint8Array): Uint8Array {
  const padded = new ByteWriter(BLOCK.dataSize, LF).bytes(0, data).data;
  return new ByteWriter(BLOCK.size)
    .bytes(0, blockHead(number))
    .bytes(BLOCK.data, padded)
    .u16be(BLOCK.crc, blockCrc(padded)).data;
}

/** The sending end of XMODEM-CRC. Any byte that has no place in it ends the transfer. */
export async function sendFile(link: EmulatorLink, file: Uint8Array): Promise<void> {
  const hear = async () => (await link.read(1, { timeout: PATIENCE }))[0];
  if ((await hear()) !== CONTROL.start) return;
  const blocks = splitBytes(file, BLOCK.dataSize).map((data, index) => encodeBlock(index + 1, data));
  for (const [index, block] of [...blocks, Uint8Array.of(CONTROL.end)].entries()) {
    let reply: number | undefined;
    do {
      for (const notification of splitBytes(block, NOTIFICATION_SIZE)) await link.write(notification);
      reply = await hear();
    } while (reply === CONTROL.nak || (index === 0 && reply === CONTROL.start));
    if (reply !== CONTROL.ack) return;
  }
}
