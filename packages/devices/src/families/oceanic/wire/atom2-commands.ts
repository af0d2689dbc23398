import { DiveError } from "@dive/core";
import { ByteReader } from "../../../backend/bytes/byte-reader.js";
import { byteSum, expectChecksum } from "../../../backend/bytes/checksums.js";
import type { Link } from "../../../backend/session.js";
import { HIGH_MEMORY, PAGE } from "../models/memory-layouts.js";
import { readMessage, writeMessage } from "./ble-packets.js";
import { ask, expectAck } from "./line.js";

export const ATOM2_COMMANDS = {
  version: [0x84],
  keepAlive: [0x91, 0x05, 0xa5],
  quit: [0x6a, 0x05, 0xa5, 0x00],
} as const;
export const HANDSHAKE = 0xe5;
export const READS_PER_HANDSHAKE = 50;

export interface ReadCommand {
  readonly code: number;
  readonly size: number;
  /** The command's number counts units of so many bytes from `base`. */
  readonly unit: number;
  readonly base: number;
}

/** High memory comes first, so that the first match for an address is the right one. */
export const READ_COMMANDS: readonly ReadCommand[] = [
  { code: 0xf6, size: 256, unit: 256, base: HIGH_MEMORY },
  { code: 0xb8, size: 256, unit: PAGE, base: 0 },
  { code: 0xb4, size: 128, unit: PAGE, base: 0 },
  { code: 0xb1, size: PAGE, unit: PAGE, base: 0 },
];

/** Bytes in the sum that follows so many bytes of data. */
export function sumSize(size: number, hasWideSum = false): 1 | 2 {
  return size === 256 || (size === 128 && hasWideSum) ? 2 : 1;
}

/** The handshake for a BLE name such as `GC001234`, or `undefined` if that has no serial number. */
export function handshakeFor(name: string | undefined): number[] | undefined {
  const serial = name?.match(/^..(\d{6})/)?.[1];
  if (serial === undefined) return undefined;
  const digits = Uint8Array.from(serial, Number);
  return [HANDSHAKE, ...digits, 0, 0, byteSum(digits)];
}

const LONGEST_PAUSE = 16;

/** Single tries of commands, bare on a cable and in packets on BLE. */
export class Atom2Channel {
  readonly #link: Link;
  #counter = 0;
  /** Milliseconds before each command. Some devices lose commands that come too soon. */
  #pause = 0;

  constructor(link: Link) {
    this.#link = link;
  }

  /** Sends a command that has only an acknowledgement for an answer. */
  async tell(command: readonly number[]): Promise<void> {
    await this.#exchange(command, 0, () => {});
  }

  /** On BLE some models pad the version. That cannot be known before it is read, so any model may. */
  version(): Promise<Uint8Array> {
    return this.#exchange(ATOM2_COMMANDS.version, PAGE + 1, (answer) =>
      checkedData(answer, Math.max(PAGE, answer.length - 1), 1).slice(0, PAGE),
    );
  }

  async read(address: number, size: number, hasWideSum?: boolean): Promise<Uint8Array> {
    const command = READ_COMMANDS.find((row) => row.size === size && address >= row.base);
    if (!command) throw new DiveError("unsupported", `No command reads ${size} bytes`);
    const number = (address - command.base) / command.unit;
    const width = sumSize(size, hasWideSum);
    const request = [command.code, number >> 8, number & 0xff];
    return this.#exchange(request, size + width, (answer) => checkedData(answer, size, width));
  }

  async #exchange<T>(command: readonly number[], size: number, check: (answer: Uint8Array) => T): Promise<T> {
    const link = this.#link;
    if (this.#pause > 0) await link.sleep(this.#pause);
    try {
      const result = check(
        await (link.transport === "ble" ? this.#askOverBle(command) : ask(link, command, size)),
      );
      this.#counter = (this.#counter + 1) & 0xff;
      return result;
    } catch (error) {
      this.#pause = Math.min(this.#pause + 1, LONGEST_PAUSE);
      throw error;
    }
  }

  async #askOverBle(command: readonly number[]): Promise<Uint8Array> {
    await writeMessage(this.#link, "host", { counter: this.#counter, bytes: Uint8Array.from(command) });
    const { bytes } = await readMessage(this.#link, "device", this.#counter);
    expectAck(bytes);
    return bytes.subarray(1);
  }
}

function checkedData(answer: Uint8Array, size: number, width: 1 | 2): Uint8Array {
  const reader = new ByteReader(answer, "answer", "protocol");
  if (answer.length !== size + width)
    throw reader.error(`has ${answer.length} bytes; expected ${size + width}`);
  const data = reader.bytes(0, size);
  const received = width === 1 ? reader.u8(size) : reader.u16le(size);
  expectChecksum(received, byteSum(data) % 256 ** width, "the answer");
  return data;
}
