import { DiveError } from "@dive/core";
import { type IoStream, withHdlc } from "@dive/iostream";
import { concatBytes } from "../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../backend/bytes/byte-reader.js";
import type { ReportProgress } from "../../backend/session.js";
import { BLE_PACKET_SIZE, decodePacket, encodeMessage } from "./packets.js";

/** Packets of an earlier answer that may come first: a megabyte's worth. */
const MOST_STALE_PACKETS = 4096;

export interface Request {
  readonly type: number;
  readonly payload?: Uint8Array;
  /** An answer of any other type is a refusal. */
  readonly answerTypes: readonly number[];
  /** The most bytes in the answer. */
  readonly limit: number;
  readonly progress?: ReportProgress;
}

/** Sends requests and puts their answers together. */
export class Channel {
  readonly #stream: IoStream;
  #exchange = 0;

  constructor(stream: IoStream) {
    this.#stream = stream;
  }

  async ask(request: Request): Promise<{ readonly type: number; readonly data: ByteReader }> {
    const { payload = new Uint8Array(), answerTypes, limit, progress } = request;
    this.#exchange = (this.#exchange + 1) % 16;
    const exchange = this.#exchange;
    // A new decoder, so that half a frame of a failed answer is forgotten.
    const frames = withHdlc(this.#stream, { packetSize: BLE_PACKET_SIZE });
    for (const packet of encodeMessage({ exchange, type: request.type, isFromHost: true, payload })) {
      await frames.write(packet);
    }

    const parts: Uint8Array[] = [];
    let type: number | undefined;
    let size = 0;
    for (let stale = 0; stale <= MOST_STALE_PACKETS; ) {
      const packet = decodePacket(await frames.readPacket());
      if (packet.isFromHost || packet.exchange !== exchange) {
        stale++;
        continue;
      }
      type ??= packet.type;
      if (packet.index !== parts.length % 16 || packet.type !== type) {
        const got = `packet ${packet.index} of type ${packet.type}`;
        throw new DiveError("protocol", `Expected packet ${parts.length % 16} of type ${type}, got ${got}`);
      }
      if (!answerTypes.includes(type)) {
        throw new DiveError("refused", `It answered a request of type ${request.type} with type ${type}`);
      }
      parts.push(packet.payload);
      size += packet.payload.length;
      if (size > limit || parts.length > limit) {
        throw new DiveError("protocol", `Expected an answer of at most ${limit} bytes, but it does not end`);
      }
      progress?.(size, limit);
      if (packet.isLast) return { type, data: new ByteReader(concatBytes(parts), "answer", "protocol") };
    }
    throw new DiveError("protocol", `Got over ${MOST_STALE_PACKETS} packets that answer another request`);
  }
}
