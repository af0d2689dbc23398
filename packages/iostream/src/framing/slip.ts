import { DiveError } from "@dive/core";

const END = 0xc0;
const ESCAPE = 0xdb;
const ESCAPED_END = 0xdc;
const ESCAPED_ESCAPE = 0xdd;

/** Makes a SLIP frame (RFC 1055): the escaped payload and one closing `C0`. */
export function encodeSlip(payload: Uint8Array): Uint8Array {
  const frame: number[] = [];
  for (const byte of payload) {
    if (byte === END) frame.push(ESCAPE, ESCAPED_END);
    else if (byte === ESCAPE) frame.push(ESCAPE, ESCAPED_ESCAPE);
    else frame.push(byte);
  }
  frame.push(END);
  return Uint8Array.from(frame);
}

/**
 * Finds SLIP frames in bytes that arrive in any pieces. Empty frames are skipped.
 *
 * @example
 * const decoder = new SlipDecoder();
 * decoder.push(Uint8Array.of(1, 2)); // []
 * decoder.push(Uint8Array.of(3, 0xc0)); // one frame: 1, 2, 3
 */
export class SlipDecoder {
  readonly #maxFrameSize: number;
  #frame: number[] = [];
  #isEscaped = false;

  /** A frame of more than `maxFrameSize` bytes is a `protocol` error. */
  constructor(maxFrameSize = 65_536) {
    this.#maxFrameSize = maxFrameSize;
  }

  /** Takes more bytes and returns the frames that they complete. After an error it starts a new frame. */
  push(bytes: Uint8Array): Uint8Array[] {
    const frames: Uint8Array[] = [];
    for (const byte of bytes) {
      if (this.#isEscaped) {
        this.#isEscaped = false;
        if (byte !== ESCAPED_END && byte !== ESCAPED_ESCAPE) {
          this.#fail(`Expected DC or DD after a SLIP escape, got ${byte.toString(16)}`);
        }
        this.#frame.push(byte === ESCAPED_END ? END : ESCAPE);
      } else if (byte === ESCAPE) {
        this.#isEscaped = true;
      } else if (byte !== END) {
        this.#frame.push(byte);
      } else if (this.#frame.length > 0) {
        frames.push(Uint8Array.from(this.#frame));
        this.#frame = [];
      }
      if (this.#frame.length > this.#maxFrameSize) {
        this.#fail(`A SLIP frame is longer than ${this.#maxFrameSize} bytes`);
      }
    }
    return frames;
  }

  #fail(message: string): never {
    this.#frame = [];
    throw new DiveError("protocol", message);
  }
}
