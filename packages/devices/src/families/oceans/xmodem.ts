import { DiveError } from "@dive/core";
import { concatBytes, expectBytes } from "../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../backend/bytes/byte-reader.js";
import { crc16Ccitt, expectChecksum } from "../../backend/bytes/checksums.js";
import type { Link } from "../../backend/session.js";

export const CONTROL = { block: 0x01, end: 0x04, ack: 0x06, nak: 0x15, cancel: 0x18, start: 0x43 } as const;
/** The S1 marks its blocks as XMODEM marks those of 128 bytes. */
export const BLOCK = { number: 1, data: 3, dataSize: 512, crc: 515, size: 517 } as const;

/** 16 MiB: two weeks of one sample a second. */
const MOST_BLOCKS = 32_768;

export const blockHead = (number: number): number[] => [CONTROL.block, number & 0xff, ~number & 0xff];
export const blockCrc = (data: Uint8Array): number => crc16Ccitt(data, 0);

/** The data of block `number`, or that the file has ended, or that the block before it came again. */
async function readBlock(link: Link, number: number): Promise<Uint8Array | "end" | "repeat"> {
  let bytes = await link.readPacket();
  if (bytes.length === 1 && bytes[0] === CONTROL.end) return "end";
  while (bytes.length < BLOCK.size) bytes = concatBytes([bytes, await link.readPacket()]);
  const block = new ByteReader(bytes, `block ${number}`, "protocol");
  if (block.length > BLOCK.size) throw block.error(`has ${block.length} bytes; expected ${BLOCK.size}`);
  const isRepeat = number > 1 && block.u8(BLOCK.number) === ((number - 1) & 0xff);
  expectBytes(bytes, blockHead(isRepeat ? number - 1 : number), `the start of block ${number}`);
  const data = block.bytes(BLOCK.data, BLOCK.dataSize);
  expectChecksum(block.u16be(BLOCK.crc), blockCrc(data), `block ${number}`);
  return isRepeat ? "repeat" : data;
}

/** Receives a file by XMODEM-CRC, with the padding of its last block. */
export async function receiveFile(link: Link): Promise<Uint8Array> {
  const send = (byte: number) => link.write(Uint8Array.of(byte));
  const blocks: Uint8Array[] = [];
  await send(CONTROL.start);
  for (let count = 0; count <= MOST_BLOCKS; count++) {
    const number = blocks.length + 1;
    // A NAK in place of the start would ask for XMODEM's older checksum.
    const recover = () => send(number === 1 ? CONTROL.start : CONTROL.nak);
    const block = await link.retry(`the request for block ${number}`, () => readBlock(link, number), {
      recover,
    });
    await send(CONTROL.ack);
    if (block === "end") return concatBytes(blocks);
    if (block !== "repeat") blocks.push(block);
  }
  throw new DiveError("protocol", `Expected a file of at most ${MOST_BLOCKS} blocks, but it does not end`);
}
