import type { Transport } from "@dive/iostream";
import { expectBytes } from "../../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../../backend/bytes/byte-reader.js";
import { skipToStart } from "../../../backend/line.js";
import type { Link } from "../../../backend/session.js";

/** `adapter` is a byte stream over BLE. With `packets`, each answer is one notification. */
export type LinkForm = "serial" | "adapter" | "packets";

export const ACK = 0xaa;
export const END = 0xea;
/** A command's second byte is its first XOR this. */
export const CHECK_MASK = 0xa5;

const TRIES = 5;
const PAUSE = 1000;
const ADVICE = "Is it in PC or Bluetooth mode?";
/** Bytes to put up with before an answer. */
const MOST_NOISE = 8192;

export function linkFormOf(transport: Transport, hasPacketBle: boolean | undefined): LinkForm {
  if (transport !== "ble") return "serial";
  return hasPacketBle ? "packets" : "adapter";
}

export interface Request {
  /** Words for an error. */
  readonly subject: string;
  readonly command: number;
  readonly payload?: Uint8Array;
  /** Bytes of data in the answer. */
  readonly size: number;
  /** The fewest that one notification may hold, if that is not `size`. */
  readonly leastSize?: number;
  /** Throws a `protocol` error for an answer that has to be asked for again. */
  check?(answer: ByteReader): void;
}

export class Channel {
  readonly form: LinkForm;
  readonly #link: Link;

  constructor(link: Link, form: LinkForm) {
    this.#link = link;
    this.form = form;
  }

  /** The data of the answer, after retries. */
  ask(request: Request): Promise<ByteReader> {
    const recover = async () => {
      // The device may still be waiting for a payload.
      await this.#link.sleep(PAUSE);
      await this.#link.purge();
    };
    return this.#link.retry(request.subject, () => this.#exchange(request), {
      tries: TRIES,
      advice: ADVICE,
      recover,
    });
  }

  async #exchange(request: Request): Promise<ByteReader> {
    const { command, size, leastSize = size } = request;
    await this.#link.write(Uint8Array.of(command, command ^ CHECK_MASK));
    const rest = await (this.form === "packets" ? this.#receivePacket(request) : this.#receiveBytes(request));
    expectBytes(rest.subarray(-1), [END], "the answer's last byte");
    const answer = new ByteReader(rest.subarray(0, -1), "answer", "protocol");
    if (answer.length < leastSize || answer.length > size) {
      throw answer.error(`has ${answer.length} bytes; expected ${size}`);
    }
    request.check?.(answer);
    return answer;
  }

  async #receiveBytes({ payload, size }: Request): Promise<Uint8Array> {
    const link = this.#link;
    if (payload && this.form === "adapter") await link.write(payload);
    await skipToStart(link, ACK, MOST_NOISE);
    if (payload && this.form === "serial") await link.write(payload);
    return link.read(size + 1);
  }

  async #receivePacket({ payload }: Request): Promise<Uint8Array> {
    const packet = await this.#link.readPacket();
    expectBytes(packet, [ACK], "the answer's first byte");
    if (!payload) return packet.subarray(1);
    await this.#link.write(payload);
    return this.#link.readPacket();
  }
}
