import { DiveError } from "@dive/core";
import { expectBytes } from "../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../backend/bytes/byte-reader.js";
import { ByteWriter } from "../../backend/bytes/byte-writer.js";
import { crc16Ccitt, expectChecksum } from "../../backend/bytes/checksums.js";
import type { Link } from "../../backend/session.js";
import { PAGE_SIZE, SEGMENT_SIZE } from "./memory.js";

export const COMMAND = { identify: "INFOINFOINFO", serial: "MOREINFOMORE", quit: "FINISHFINISH" } as const;
export const ANSWER_SIZE = { identify: 6, serial: 12 } as const;
export const ANSWER_START = 0xc5;
export const COMMAND_SIZE = 16;
/** Milliseconds in which a further answer would have begun. */
const QUIET_TIME = 250;

export function commandFrame(text: string): Uint8Array {
  return new ByteWriter(COMMAND_SIZE).bytes(0, [0x00, 0xb1]).ascii(2, text).bytes(14, [0x0b, 0x0e]).data;
}

export function segmentCommand(address: number): string {
  const page = String(Math.floor(address / PAGE_SIZE)).padStart(3, "0");
  const segment = (address % PAGE_SIZE) / SEGMENT_SIZE;
  return `PAGE${page}${page}${segment}${segment}`;
}

/** Sends commands and checks their answers, with retries. */
export class Channel {
  readonly #link: Link;
  #isAnswerOwed = false;

  constructor(link: Link) {
    this.#link = link;
  }

  async ask(subject: string, command: string, size: number, advice?: string): Promise<ByteReader> {
    // An answer does not name its segment, so a late one to a request that was given up looks just as good.
    const mayBeStale = this.#isAnswerOwed;
    this.#isAnswerOwed = true;
    const exchange = async () => {
      const data = await this.#exchange(command, size);
      if (mayBeStale && (await this.#link.poll(QUIET_TIME))) {
        throw new DiveError("protocol", "Expected one answer, got several");
      }
      return data;
    };
    const answer = await this.#link.retry(subject, exchange, { advice });
    this.#isAnswerOwed = false;
    return answer;
  }

  async readSegment(address: number): Promise<Uint8Array> {
    const subject = `the request for address ${address.toString(16)}`;
    return (await this.ask(subject, segmentCommand(address), SEGMENT_SIZE)).data;
  }

  async #exchange(command: string, size: number): Promise<ByteReader> {
    await this.#link.write(commandFrame(command));
    const answer = new ByteReader(await this.#link.read(1 + size + 2), "answer", "protocol");
    expectBytes(answer.data, [ANSWER_START], "the start of the answer");
    expectChecksum(answer.u16be(1 + size), crc16Ccitt(answer.bytes(1, size)), "the answer");
    return answer.slice(1, size);
  }
}
