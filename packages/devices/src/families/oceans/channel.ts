import { DiveError } from "@dive/core";
import type { Link } from "../../backend/session.js";
import { quote } from "./lines.js";
import { CONTROL, receiveFile } from "./xmodem.js";

export const LF = 0x0a;

const CR = 0x0d;
const LONGEST_ANSWER = 256;
/** Milliseconds to wait for the rest of an answer that has no line end yet. */
const LINE_PATIENCE = 500;

/** Leaves one line end of the LFs that fill the last block. */
function cutPadding(file: Uint8Array): Uint8Array {
  let size = file.length;
  while (file[size - 2] === LF || file[size - 2] === CR) size--;
  return file.subarray(0, size);
}

/** Sends text commands and reads their answers. */
export class Channel {
  readonly #link: Link;
  #mayBeSending = false;

  constructor(link: Link) {
    this.#link = link;
  }

  /** The value that follows `>ok`. */
  ask(name: string, ...values: number[]): Promise<string> {
    return this.#command(name, values, "ok");
  }

  async getFile(name: string, ...values: number[]): Promise<Uint8Array> {
    this.#mayBeSending = true;
    await this.#command(name, values, "xmr");
    const file = await receiveFile(this.#link);
    this.#mayBeSending = false;
    return cutPadding(file);
  }

  /** Ends a transfer that was left open. The LF keeps the bytes out of the next command if there was none. */
  async cancelTransfer(): Promise<void> {
    if (!this.#mayBeSending) return;
    await this.#link.write(Uint8Array.of(CONTROL.cancel, CONTROL.cancel, LF));
    this.#mayBeSending = false;
    await this.#link.drain();
  }

  async #command(name: string, values: readonly number[], status: string): Promise<string> {
    await this.#link.write(new TextEncoder().encode(`${[name, ...values].join(" ")}\n`));
    const answer = await this.#readLine();
    const expected = `${name}>${status}`;
    if (answer.startsWith(expected)) return answer.slice(expected.length).trim();
    const code = answer.startsWith(`${name}>`) ? "refused" : "protocol";
    throw new DiveError(code, `Expected the answer "${expected}", got ${quote(answer)}`);
  }

  async #readLine(): Promise<string> {
    let line = "";
    do {
      line += String.fromCharCode(...(await this.#link.readPacket()).subarray(0, LONGEST_ANSWER + 1));
      if (line.length > LONGEST_ANSWER) {
        throw new DiveError(
          "protocol",
          `Expected an answer of at most ${LONGEST_ANSWER} bytes, got ${quote(line)}…`,
        );
      }
    } while (!line.endsWith("\n") && (await this.#link.poll(LINE_PATIENCE)));
    return line.trim();
  }
}
