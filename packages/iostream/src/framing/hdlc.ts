import { DiveError } from "@dive/core";

const FLAG = 0x7e;
const ESCAPE = 0x7d;
const ESCAPE_BIT = 0x20;

/** Makes an HDLC frame: `7E`, the escaped payload and `7E`. It adds no checksum. */
export function encodeHdlc(payload: Uint8Array): Uint8Array {
  const frame = [FLAG];
  for (const byte of payload) {
    if (byte === FLAG || byte === ESCAPE) frame.push(ESCAPE, byte ^ ESCAPE_BIT);
    else frame.push(byte);
  }
  frame.push(FLAG);
  return Uint8Array.from(frame);
}

/** Finds frames that each have their own two flags. Bytes between frames are ignored. */
export class HdlcDecoder {
  readonly #maxFrameSize: number;
  #frame: number[] | undefined;
  #isEscaped = false;

  constructor(maxFrameSize: number) {
    this.#maxFrameSize = maxFrameSize;
  }

  get isInFrame(): boolean {
    return this.#frame !== undefined;
  }

  /** Returns the frame that this byte completes. After an error it looks for the next opening flag. */
  push(byte: number): Uint8Array | undefined {
    const frame = this.#frame;
    if (!frame) {
      if (byte === FLAG) this.#frame = [];
    } else if (this.#isEscaped) {
      if (byte === FLAG || byte === ESCAPE) {
        this.#fail(`Expected a data byte after an HDLC escape, got ${byte.toString(16)}`);
      }
      this.#isEscaped = false;
      frame.push(byte ^ ESCAPE_BIT);
    } else if (byte === ESCAPE) {
      this.#isEscaped = true;
    } else if (byte !== FLAG) {
      frame.push(byte);
    } else if (frame.length > 0) {
      // Two flags in a row end one frame and open the next, which is how a lost flag heals.
      this.reset();
      return Uint8Array.from(frame);
    }
    if (frame && frame.length > this.#maxFrameSize) {
      this.#fail(`An HDLC frame is longer than ${this.#maxFrameSize} bytes`);
    }
    return undefined;
  }

  reset(): void {
    this.#frame = undefined;
    this.#isEscaped = false;
  }

  #fail(message: string): never {
    this.reset();
    throw new DiveError("protocol", message);
  }
}
