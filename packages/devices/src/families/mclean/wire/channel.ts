import { DiveError } from "@dive/core";
import { ByteReader } from "../../../backend/bytes/byte-reader.js";
import { prepareLine } from "../../../backend/line.js";
import type { Link, ReportProgress } from "../../../backend/session.js";
import { BAUD_RATE, encodeFrame, FRAME_TIMEOUT, readFrame } from "./frames.js";

// All in milliseconds.
const OPENING_PAUSE = 100;
const COMMAND_PAUSE = 300;
/** The longest that a working device is known to think before a frame. */
const THINKING_TIME = 8000;
const PATIENCE = 15_000;

/** More bursts than the longest dive has frames. */
const MOST_LATE_BURSTS = 300;
const ADVICE = "Is it switched on and ready to connect?";

/** The host's end of a link to a McLean or Tecdiving computer. */
export class Channel {
  readonly #link: Link;

  private constructor(link: Link) {
    this.#link = link;
  }

  static async open(link: Link): Promise<Channel> {
    await prepareLine(link, { baudRate: BAUD_RATE, timeout: FRAME_TIMEOUT, settlingTime: OPENING_PAUSE });
    return new Channel(link);
  }

  async send(code: number, payload?: Uint8Array): Promise<void> {
    await this.#link.sleep(COMMAND_PAUSE);
    await this.#link.write(encodeFrame(code, payload));
  }

  /** The payload of the next frame, which must have this code and at most `limit` bytes. */
  async receive(code: number, limit: number, progress?: ReportProgress): Promise<ByteReader> {
    const frame = await readFrame(this.#link, { patience: PATIENCE, limit, progress });
    if (frame.code === code) return new ByteReader(frame.payload, "answer", "protocol");
    const [expected, got] = [code.toString(16), frame.code.toString(16)];
    throw new DiveError("protocol", `Expected a frame with the code ${expected}, got ${got}`);
  }

  async receiveExactly(code: number, size: number): Promise<ByteReader> {
    const answer = await this.receive(code, size);
    answer.require(0, size);
    return answer;
  }

  /** Sends a command that has no payload and reads its answer, with retries. */
  ask<T>(subject: string, code: number, readAnswer: () => Promise<T>): Promise<T> {
    const exchange = async () => {
      await this.send(code);
      return readAnswer();
    };
    return this.#link.retry(subject, exchange, { advice: ADVICE, recover: () => this.settle() });
  }

  /** Lets the rest of an answer pass. No command stops one, and it may pause for longer than a drain waits. */
  async settle(): Promise<void> {
    for (let burst = 0; burst < MOST_LATE_BURSTS; burst++) {
      if (!(await this.#link.poll(THINKING_TIME))) return;
      await this.#link.drain();
    }
    throw new DiveError("limit", "The device does not stop sending. Is this the right port?");
  }
}
