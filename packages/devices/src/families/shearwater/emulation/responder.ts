import { wallClockFromSeconds } from "@dive/core";
import { concatBytes, splitBytes } from "../../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../../backend/bytes/byte-reader.js";
import type { EmulatorLink } from "../../../emulator/family-emulator.js";
import { Channel, DEVICE } from "../wire/channel.js";
import { ACCEPTED, COMMAND, IDENTIFIER, REFUSED } from "../wire/commands.js";
import { compress } from "../wire/compression.js";
import { METHOD } from "../wire/transfer.js";

/** What a device has to offer. `undefined` is refused. */
export interface Contents {
  identifier(identifier: number): ArrayLike<number> | undefined;
  transfer(address: number): Uint8Array | undefined;
}

const OUT_OF_RANGE = 0x31;
const BLOCK_SIZE = { plain: 128, compressed: 144 };
/** Says that one byte with the longest payload follows. */
const LIMIT_FORMAT = 0x10;

/** The device's side of the command set that both families share. */
export class Responder {
  readonly #link: EmulatorLink;
  readonly #channel: Channel;
  readonly #contents: Contents;
  #blocks?: Uint8Array[];
  #sent = 0;
  #utcTime = 0;

  constructor(link: EmulatorLink, contents: Contents) {
    this.#link = link;
    this.#channel = new Channel(link, DEVICE);
    this.#contents = contents;
  }

  async answer(): Promise<void> {
    const request = new ByteReader(await this.#channel.receive(), "request");
    const command = request.u8(0);
    if (command === COMMAND.write && request.u16be(1) === IDENTIFIER.leave) return;
    const answer = this.#link.refusesRequest() ? undefined : this.#execute(request);
    await this.#channel.send(
      answer ? concatBytes([[command + ACCEPTED], answer]) : [REFUSED, command, OUT_OF_RANGE],
    );
  }

  #execute(request: ByteReader): ArrayLike<number> | undefined {
    switch (request.u8(0)) {
      case COMMAND.read: {
        const value = this.#contents.identifier(request.u16be(1));
        return value && concatBytes([request.bytes(1, 2), value]);
      }
      case COMMAND.write:
        this.#setClock(request);
        return request.bytes(1, 2);
      case COMMAND.begin:
        return this.#begin(request.u8(1) === METHOD.compressed, request.u32be(3));
      case COMMAND.block:
        return this.#block(request.u8(1));
      case COMMAND.end:
        this.#blocks = undefined;
        return [0];
      default:
        return undefined;
    }
  }

  #setClock(request: ByteReader): void {
    const identifier = request.u16be(1);
    if (identifier === IDENTIFIER.utcTime) this.#utcTime = request.u32be(3);
    if (identifier === IDENTIFIER.localTime) this.#link.noteClockSet(wallClockFromSeconds(request.u32be(3)));
    if (identifier === IDENTIFIER.utcOffset) {
      this.#link.noteClockSet(wallClockFromSeconds(this.#utcTime + 60 * request.i32be(3)));
    }
  }

  #begin(isCompressed: boolean, address: number): number[] | undefined {
    const data = this.#contents.transfer(address);
    const size = isCompressed ? BLOCK_SIZE.compressed : BLOCK_SIZE.plain;
    this.#blocks = data && splitBytes(isCompressed ? compress(data, size) : data, size);
    this.#sent = 0;
    return data && [LIMIT_FORMAT, size + 2];
  }

  /** The next block, or the last one again, as ISO 14229 allows. */
  #block(counter: number): Uint8Array | undefined {
    if (counter === ((this.#sent + 1) & 0xff)) this.#sent++;
    const block = counter === (this.#sent & 0xff) ? this.#blocks?.[this.#sent - 1] : undefined;
    return block && concatBytes([[counter], block]);
  }
}
