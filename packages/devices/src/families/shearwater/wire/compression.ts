import { DiveError } from "@dive/core";

// A stream of 9-bit codes: a byte, a run of zeros, or the end. Before that coding, each byte is XORed with the
// one a record earlier, which turns what did not change into zeros.
const CODE_BITS = 9;
const LITERAL = 0x100;
const END = 0;
const LONGEST_RUN = 255;
const RECORD_SIZE = 32;

export class Decompressor {
  readonly #output: number[] = [];
  isFinished = false;

  get size(): number {
    return this.#output.length;
  }

  push(block: Uint8Array): void {
    if (block.length % CODE_BITS !== 0) {
      throw new DiveError("protocol", `Expected a multiple of 9 compressed bytes, got ${block.length}`);
    }
    for (let bit = 0; bit < block.length * 8 && !this.isFinished; bit += CODE_BITS) {
      const pair = ((block[bit >> 3] ?? 0) << 8) | (block[(bit >> 3) + 1] ?? 0);
      const code = (pair >> (7 - (bit & 7))) & 0x1ff;
      if (code === END) this.isFinished = true;
      else if (code & LITERAL) this.#append(code & 0xff);
      else for (let count = 0; count < code; count++) this.#append(0);
    }
  }

  result(): Uint8Array {
    return Uint8Array.from(this.#output);
  }

  #append(change: number): void {
    this.#output.push(change ^ (this.#output[this.size - RECORD_SIZE] ?? 0));
  }
}

/** Compresses as a device does, padded to whole blocks. */
export function compress(data: Uint8Array, blockSize: number): Uint8Array {
  const codes: number[] = [];
  for (const [index, byte] of data.entries()) {
    const change = byte ^ (data[index - RECORD_SIZE] ?? 0);
    const last = codes.at(-1) ?? LITERAL;
    if (change !== 0) codes.push(LITERAL | change);
    else if (last < LONGEST_RUN) codes[codes.length - 1] = last + 1;
    else codes.push(1);
  }
  codes.push(END);
  const packed = new Uint8Array(Math.ceil((codes.length * CODE_BITS) / 8 / blockSize) * blockSize);
  for (const [index, code] of codes.entries()) {
    const bit = index * CODE_BITS;
    const pair = code << (7 - (bit & 7));
    packed[bit >> 3] = (packed[bit >> 3] ?? 0) | (pair >> 8);
    packed[(bit >> 3) + 1] = pair & 0xff;
  }
  return packed;
}
