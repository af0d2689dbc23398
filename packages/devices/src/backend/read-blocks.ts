import type { ReportProgress } from "./session.js";

/** Reads a whole memory from address 0, one request for each block. The last block may be shorter. */
export async function readBlocks(
  size: number,
  blockSize: number,
  readBlock: (address: number, size: number) => Promise<Uint8Array>,
  progress: ReportProgress,
): Promise<Uint8Array> {
  const memory = new Uint8Array(size);
  for (let address = 0; address < size; address += blockSize) {
    const end = Math.min(size, address + blockSize);
    memory.set(await readBlock(address, end - address), address);
    progress(end, size);
  }
  return memory;
}
