import { DiveError } from "@dive/core";
import { expectBytes } from "../../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../../backend/bytes/byte-reader.js";
import { readLong } from "../../../backend/read-long.js";
import type { HostTime, Link, ReportProgress } from "../../../backend/session.js";
import type { FirmwareLine } from "../firmware.js";
import { ADVICE, COMMAND, clockBytes, IDENTITY, READY } from "./commands.js";

/** The exchanges of the Frog and hwOS: command, echo, parameters, answer, ready byte. */
export class Channel {
  /** The byte that ends an exchange. */
  ready: number = READY.download;
  readonly link: Link;
  readonly #identitySize: number;

  constructor(link: Link, identitySize: number) {
    this.link = link;
    this.#identitySize = identitySize;
  }

  /** Runs an exchange with retries. `subject` is what it asks for. */
  ask<T>(subject: string, exchange: () => Promise<T>): Promise<T> {
    return this.link.retry(`the ${subject} request`, exchange, { advice: ADVICE });
  }

  /** Sends a command and its parameters. A ready byte in place of the echo is a refusal. */
  async send(command: number, parameters?: Uint8Array): Promise<void> {
    await this.link.write(Uint8Array.of(command));
    const echo = await this.link.read(1);
    if (echo[0] === this.ready)
      throw new DiveError("refused", `It declined the command ${command.toString(16)}`);
    expectBytes(echo, [command], "the echo");
    if (parameters) await this.link.write(parameters);
  }

  /** Reads the rest of an answer, and the ready byte. */
  async receive(size: number, progress?: ReportProgress): Promise<Uint8Array> {
    const answer = await readLong(this.link, size, progress);
    expectBytes(await this.link.read(1), [this.ready], "the ready byte");
    return answer;
  }

  async request(command: number, size: number, progress?: ReportProgress): Promise<ByteReader> {
    await this.send(command);
    return new ByteReader(await this.receive(size, progress), "answer", "protocol");
  }

  async identify(line: FirmwareLine): Promise<{ serial: string; firmware: string }> {
    const answer = await this.ask("identity", () => this.request(COMMAND.identity, this.#identitySize));
    return {
      serial: String(answer.u16le(IDENTITY.serial)),
      firmware: line.spell(line.read(answer, IDENTITY.firmware)),
    };
  }

  /**
   * Makes sure that the device is waiting for a command. If it were waiting for parameters, it would take a
   * repeated command for them, and then a slot number for a command such as "reset the settings".
   */
  async resynchronize(): Promise<void> {
    await this.request(COMMAND.identity, this.#identitySize);
  }

  /** Runs an exchange that has parameters, with retries. */
  exchange(subject: string, command: number, parameters: Uint8Array, size: number): Promise<Uint8Array> {
    const attempt = async () => {
      await this.send(command, parameters);
      return this.receive(size);
    };
    const recover = () => this.resynchronize();
    return this.link.retry(`the ${subject} request`, attempt, { advice: ADVICE, recover });
  }

  async setClock(time: HostTime): Promise<void> {
    await this.exchange("clock", COMMAND.clock, clockBytes(time), 0);
  }
}
