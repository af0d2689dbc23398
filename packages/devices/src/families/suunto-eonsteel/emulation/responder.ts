import { wallClockFromCalendar } from "@dive/core";
import { concatBytes, hasBytesAt } from "../../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../../backend/bytes/byte-reader.js";
import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import type { EmulatorLink } from "../../../emulator/family-emulator.js";
import {
  COMMAND,
  DIVE_FOLDER,
  ENTRY_TYPE,
  HELLO,
  LONGEST_ANSWER,
  type Message,
  SESSION_STEP,
} from "../messages.js";
import { FIRMWARE, SERIAL } from "./encode-dive.js";

export interface StoredFile {
  readonly name: string;
  /** Absent for a folder. */
  readonly content?: Uint8Array;
  /** From 0 for the newest dive. */
  readonly diveIndex?: number;
}

const DONE = /* @__PURE__ */ new Uint8Array();
const HELLO_SIZE = 48;
/** The two numbers before a page's entries or a file's bytes. */
const PREAMBLE = 8;
const SESSION = 0x2b670000;

const preamble = (first: number, second: number) =>
  new ByteWriter(PREAMBLE).u32le(0, first).u32le(4, second).data;

function entryOf({ name, content }: StoredFile): Uint8Array {
  const type = content ? ENTRY_TYPE.file : ENTRY_TYPE.directory;
  return concatBytes([preamble(type, name.length), new TextEncoder().encode(name), [0]]);
}

/** The computer's side of the commands. No refusal is known, so it ignores what it cannot do. */
export class Responder {
  readonly #link: EmulatorLink;
  readonly #files: readonly StoredFile[];
  #isGreeted = false;
  #unlisted: Uint8Array[] | undefined;
  #file: { readonly content: Uint8Array; position: number } | undefined;
  #time: { hour: number; minute: number; second: number } | undefined;

  /** The files are in the directory's order. */
  constructor(link: EmulatorLink, files: readonly StoredFile[]) {
    this.#link = link;
    this.#files = files;
  }

  answer(request: Message): Message | undefined {
    if (this.#link.refusesRequest()) return undefined;
    if (request.command === COMMAND.hello) return this.#greet(request);
    if (!this.#isGreeted || request.session !== SESSION + SESSION_STEP) return undefined;
    const payload = this.#perform(request.command, new ByteReader(request.payload, "request"));
    return payload && { ...request, session: request.session + SESSION_STEP, payload };
  }

  #greet(request: Message): Message | undefined {
    if (request.session !== HELLO.session || !hasBytesAt(request.payload, HELLO.request)) return undefined;
    this.#isGreeted = true;
    this.#file = undefined;
    this.#unlisted = undefined;
    const information = new ByteWriter(HELLO_SIZE)
      .ascii(HELLO.serial, SERIAL)
      .bytes(HELLO.firmware, FIRMWARE);
    return { ...request, session: SESSION + 2, payload: information.data };
  }

  #perform(command: number, request: ByteReader): Uint8Array | undefined {
    switch (command) {
      case COMMAND.openDirectory:
        if (this.#unlisted || request.ascii(4) !== DIVE_FOLDER) return undefined;
        this.#unlisted = this.#files.map(entryOf);
        return DONE;
      case COMMAND.readDirectory:
        return this.#unlisted && nextPage(this.#unlisted);
      case COMMAND.closeDirectory:
        this.#unlisted = undefined;
        return DONE;
      case COMMAND.openFile:
        return this.#openFile(request.ascii(4));
      case COMMAND.fileSize:
        return this.#file && preamble(0, this.#file.content.length);
      case COMMAND.readFile:
        return this.#readFile(request.u32le(0), request.u32le(4));
      case COMMAND.closeFile:
        this.#file = undefined;
        return DONE;
      case COMMAND.setTime:
        this.#time = {
          hour: request.u8(4),
          minute: request.u8(5),
          second: Math.floor(request.u16le(6) / 1000),
        };
        return DONE;
      case COMMAND.setDate:
        return this.#setDate(request);
      default:
        return undefined;
    }
  }

  #openFile(path: string): Uint8Array | undefined {
    const { content, diveIndex = -1 } =
      this.#files.find(({ name }) => path === `${DIVE_FOLDER}/${name}`) ?? {};
    if (this.#file || !content || this.#link.refusesDive(diveIndex)) return undefined;
    this.#file = { content, position: 0 };
    return DONE;
  }

  #readFile(tag: number, wanted: number): Uint8Array | undefined {
    const file = this.#file;
    if (!file) return undefined;
    const bytes = file.content.subarray(
      file.position,
      file.position + Math.min(wanted, LONGEST_ANSWER - PREAMBLE),
    );
    file.position += bytes.length;
    return concatBytes([preamble(tag, bytes.length), bytes]);
  }

  #setDate(request: ByteReader): Uint8Array {
    const date = { year: request.u16le(0), month: request.u8(2), day: request.u8(3) };
    const local = this.#time && wallClockFromCalendar({ ...date, ...this.#time });
    if (local) this.#link.noteClockSet(local);
    return DONE;
  }
}

/** Takes as many entries as fit one answer. */
function nextPage(unlisted: Uint8Array[]): Uint8Array {
  let size = PREAMBLE;
  const tooMany = unlisted.findIndex((entry) => {
    size += entry.length;
    return size > LONGEST_ANSWER;
  });
  const entries = unlisted.splice(0, tooMany < 0 ? unlisted.length : tooMany);
  return concatBytes([preamble(entries.length, Number(unlisted.length === 0)), ...entries]);
}
