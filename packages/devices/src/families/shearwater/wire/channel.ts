import { DiveError } from "@dive/core";
import { encodeSlip, type IoStream, SlipDecoder } from "@dive/iostream";
import { concatBytes, expectBytes, splitBytes } from "../../../backend/bytes/byte-arrays.js";

/** One end of the link. */
export interface Side {
  readonly address: number;
  readonly peer: number;
  /** The most bytes in one BLE packet. */
  readonly blePacketSize: number;
}

export const HOST: Side = { address: 0x01, peer: 0xff, blePacketSize: 32 };
export const DEVICE: Side = { address: 0xff, peer: 0x01, blePacketSize: 77 };

const HEADER_SIZE = 4;
const BLE_PREFIX_SIZE = 2;
const LONGEST_PACKET = HEADER_SIZE + 254;
/** Bytes to put up with while no frame ends. */
const MOST_NOISE = 4096;

/** Sends and receives payloads: addressed, in SLIP frames, and on BLE in numbered pieces. */
export class Channel {
  readonly #stream: IoStream;
  readonly #side: Side;
  readonly #decoder = new SlipDecoder(LONGEST_PACKET);
  readonly #frames: Uint8Array[] = [];

  constructor(stream: IoStream, side: Side) {
    this.#stream = stream;
    this.#side = side;
  }

  async send(payload: ArrayLike<number>): Promise<void> {
    const { address, peer, blePacketSize } = this.#side;
    const frame = encodeSlip(concatBytes([[peer, address, payload.length + 1, 0], payload]));
    if (this.#stream.transport !== "ble") return this.#stream.write(frame);
    const pieces = splitBytes(frame, blePacketSize - BLE_PREFIX_SIZE);
    for (const [index, piece] of pieces.entries()) {
      await this.#stream.write(concatBytes([[pieces.length, index], piece]));
    }
  }

  async receive(): Promise<Uint8Array> {
    const frame = await this.#nextFrame();
    const { address, peer } = this.#side;
    // The length also shows a lost BLE piece, so their prefixes need not be trusted.
    expectBytes(frame, [address, peer, frame.length - HEADER_SIZE + 1, 0], "the packet's header");
    return frame.subarray(HEADER_SIZE);
  }

  async #nextFrame(): Promise<Uint8Array> {
    const prefixSize = this.#stream.transport === "ble" ? BLE_PREFIX_SIZE : 0;
    for (let received = 0; ; ) {
      const frame = this.#frames.shift();
      if (frame) return frame;
      if (received > MOST_NOISE) throw new DiveError("protocol", `No packet within ${MOST_NOISE} bytes`);
      const piece = await this.#stream.readPacket();
      received += piece.length;
      this.#frames.push(...this.#decoder.push(piece.subarray(prefixSize)));
    }
  }
}
