import { concatBytes } from "../../../backend/bytes/byte-arrays.js";
import { type Ring, ringAdvance } from "../../../backend/ring-buffer.js";

/**
 * Reads a ring backwards from its write pointer. Blocks are counted from that pointer, and after the wrap from the
 * ring's end, rather than aligned: these are the requests of other programs too, so their recordings replay.
 */
export class BackwardReader {
  readonly #ring: Ring;
  readonly #pointer: number;
  readonly #blockSize: number;
  readonly #readBlock: (address: number) => Promise<Uint8Array>;
  /** By the address after the last byte that is used. */
  readonly #blocks = new Map<number, Uint8Array>();

  constructor(
    ring: Ring,
    pointer: number,
    blockSize: number,
    readBlock: (address: number) => Promise<Uint8Array>,
  ) {
    this.#ring = ring;
    this.#pointer = pointer;
    this.#blockSize = blockSize;
    this.#readBlock = readBlock;
  }

  get ringSize(): number {
    return this.#ring.end - this.#ring.begin;
  }

  /** The `size` bytes that end `distance` bytes before the write pointer. `onBlock` gets the distance reached. */
  async read(distance: number, size: number, onBlock?: (reached: number) => void): Promise<Uint8Array> {
    const pieces: Uint8Array[] = [];
    for (let done = 0; done < size; ) {
      const last = ringAdvance(this.#ring, this.#pointer, -(distance + done + 1));
      const origin = last < this.#pointer ? this.#pointer : this.#ring.end;
      const end = origin - Math.floor((origin - 1 - last) / this.#blockSize) * this.#blockSize;
      const start = Math.max(this.#ring.begin, end - this.#blockSize);
      const block = this.#blocks.get(end) ?? (await this.#readBlock(start));
      this.#blocks.set(end, block);
      const count = Math.min(size - done, last + 1 - start);
      pieces.push(block.subarray(last + 1 - start - count, last + 1 - start));
      done += count;
      onBlock?.(distance + done);
    }
    return concatBytes(pieces.reverse());
  }

  /** Makes later reads ask the device again. */
  forget(): void {
    this.#blocks.clear();
  }
}
