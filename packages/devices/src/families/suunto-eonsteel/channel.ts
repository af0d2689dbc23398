import { DiveError } from "@dive/core";
import { type IoStream, withHdlc } from "@dive/iostream";
import { concatBytes } from "../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../backend/bytes/byte-reader.js";
import { ByteWriter } from "../../backend/bytes/byte-writer.js";
import {
  BLE_PACKET_SIZE,
  COMMAND,
  decodeMessage,
  encodeMessage,
  HEADER,
  HELLO,
  LONGEST_ANSWER,
  type Message,
  REPORT,
  SESSION_STEP,
  withCrc,
  withoutCrc,
} from "./messages.js";

/** Late answers to earlier tries that may come first. */
const MOST_STALE_ANSWERS = 16;

interface Framing {
  send(message: Uint8Array): Promise<void>;
  receive(): Promise<Uint8Array>;
}

function hidFraming(stream: IoStream): Framing {
  async function readReport(): Promise<ByteReader> {
    // The stream has taken the report id off, so the count comes first.
    const report = new ByteReader(await stream.readPacket(), "HID report", "protocol");
    return report.slice(1, report.u8(0));
  }

  return {
    send(message) {
      const content = withCrc(message).subarray(0, REPORT.capacity);
      return stream.write(
        new ByteWriter(REPORT.size).bytes(0, [REPORT.id, message.length]).bytes(2, content).data,
      );
    },
    async receive() {
      const first = await readReport();
      const stated = first.u32le(HEADER.payloadSize);
      if (stated > LONGEST_ANSWER)
        throw first.error(`announces ${stated} bytes; expected ${LONGEST_ANSWER} at most`);
      const parts = [first.data];
      for (let left = HEADER.size + stated - first.length; left > 0; left -= REPORT.capacity) {
        const report = await readReport();
        const expected = Math.min(left, REPORT.capacity);
        if (report.length !== expected)
          throw report.error(`has ${report.length} bytes; expected ${expected}`);
        parts.push(report.data);
      }
      return concatBytes(parts);
    },
  };
}

function bleFraming(stream: IoStream): Framing {
  const frames = withHdlc(stream, { packetSize: BLE_PACKET_SIZE });
  return {
    send: (message) => frames.write(withCrc(message)),
    receive: async () => withoutCrc(await frames.readPacket()),
  };
}

/** Sends requests and finds their answers. */
export class Channel {
  readonly #stream: IoStream;
  #session = 0;
  #sequence = 0;

  constructor(stream: IoStream) {
    this.#stream = stream;
  }

  /** Starts a session and returns the device's information. */
  async greet(): Promise<ByteReader> {
    const payload = Uint8Array.from(HELLO.request);
    const answer = await this.#exchange({
      command: COMMAND.hello,
      session: HELLO.session,
      sequence: 0,
      payload,
    });
    this.#session = (answer.session >>> 16) * 0x10000 + SESSION_STEP;
    this.#sequence = 0;
    return new ByteReader(answer.payload, "device information", "protocol");
  }

  async ask(command: number, payload: Uint8Array = new Uint8Array()): Promise<ByteReader> {
    // A failed request uses its number up too, so that its late answer cannot pass for the next one's.
    this.#sequence = (this.#sequence + 1) % 0x10000;
    const answer = await this.#exchange({
      command,
      session: this.#session,
      sequence: this.#sequence,
      payload,
    });
    const session = this.#session + SESSION_STEP;
    if (answer.command !== command || answer.session !== session) {
      const expected = `command ${command.toString(16)} of session ${session.toString(16)}`;
      const got = `${answer.command.toString(16)} of ${answer.session.toString(16)}`;
      throw new DiveError("protocol", `Expected the answer to ${expected}, got ${got}`);
    }
    return new ByteReader(answer.payload, "answer", "protocol");
  }

  async #exchange(request: Message): Promise<Message> {
    // A new framing each time, so that half a frame of a failed answer is forgotten.
    const framing = this.#stream.transport === "usbhid" ? hidFraming(this.#stream) : bleFraming(this.#stream);
    await framing.send(encodeMessage(request));
    for (let stale = 0; stale <= MOST_STALE_ANSWERS; stale++) {
      const answer = decodeMessage(await framing.receive());
      if (answer.sequence === request.sequence) return answer;
    }
    throw new DiveError("protocol", `Got over ${MOST_STALE_ANSWERS} answers to other requests`);
  }
}
