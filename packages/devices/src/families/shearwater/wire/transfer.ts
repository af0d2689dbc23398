import { DiveError } from "@dive/core";
import { concatBytes } from "../../../backend/bytes/byte-arrays.js";
import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import { unlessRefused } from "../../../backend/failures.js";
import type { Link, ReportProgress } from "../../../backend/session.js";
import { COMMAND, request } from "./commands.js";
import { Decompressor } from "./compression.js";

export const METHOD = { plain: 0x00, compressed: 0x10 } as const;
/** Says that a 3-byte size and a 4-byte address follow. */
const ADDRESS_FORMAT = 0x34;
const LARGEST_SIZE = 0xffffff;

export async function beginTransfer(
  link: Link,
  method: number,
  address: number,
  size: number,
): Promise<void> {
  const parameters = new ByteWriter(9).u8(0, method).u8(1, ADDRESS_FORMAT).u32be(2, address).u24be(6, size);
  await request(link, COMMAND.begin, [], parameters.data);
}

/** Blocks count from 1. */
export async function readBlock(link: Link, number: number): Promise<Uint8Array> {
  const block = await request(link, COMMAND.block, [number & 0xff]);
  if (block.length === 0) throw new DiveError("protocol", `Block ${number} of the transfer is empty`);
  return block;
}

/** A refusal means that no transfer was running, which is as good. */
export async function endTransfer(link: Link): Promise<void> {
  await unlessRefused(request(link, COMMAND.end, []));
}

/** Gathers exactly `size` bytes from numbered blocks. */
export async function gatherBlocks(
  size: number,
  block: (number: number) => Promise<Uint8Array>,
  progress?: ReportProgress,
): Promise<Uint8Array> {
  const blocks: Uint8Array[] = [];
  for (let done = 0; done < size; ) {
    const data = await block(blocks.length + 1);
    blocks.push(data);
    done += data.length;
    if (done > size) throw new DiveError("protocol", `Expected ${size} bytes in the transfer, got ${done}`);
    progress?.(done, size);
  }
  return concatBytes(blocks);
}

/** The stream's own end mark gives the size. `roughSize` only scales progress. */
export async function transferCompressed(
  link: Link,
  address: number,
  roughSize: number,
  progress: ReportProgress,
): Promise<Uint8Array> {
  await beginTransfer(link, METHOD.compressed, address, LARGEST_SIZE);
  const decompressor = new Decompressor();
  for (let number = 1; !decompressor.isFinished; number++) {
    decompressor.push(await readBlock(link, number));
    if (decompressor.size > LARGEST_SIZE) throw new DiveError("protocol", "The dive's data never ends");
    progress(decompressor.size, roughSize);
  }
  await link.retry("the end of the transfer", () => endTransfer(link));
  return decompressor.result();
}
