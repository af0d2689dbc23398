import { DiveError } from "@dive/core";
import { concatBytes } from "../../backend/bytes/byte-arrays.js";
import type { ByteReader } from "../../backend/bytes/byte-reader.js";
import { ByteWriter } from "../../backend/bytes/byte-writer.js";
import type { ReportProgress } from "../../backend/session.js";
import type { Channel } from "./channel.js";
import { COMMAND, ENTRY_TYPE } from "./messages.js";

/** A page holds some 90 dives, and a computer about 400. */
const MOST_PAGES = 1000;
/** An hour's dive takes some 20 kB. */
const LARGEST_FILE = 16 * 1024 * 1024;
const READ_SIZE = 1024;
/** Any number will do. The device sends it back. */
const READ_TAG = 1234;
const PAGE = { isLast: 4, entries: 8 } as const;
const ENTRY = { type: 0, nameSize: 4, name: 8 } as const;

export interface Directory {
  readonly fileNames: readonly string[];
  /** Whether some entries could not be read. */
  readonly isDamaged: boolean;
}

function readPage(page: ByteReader): Directory {
  const fileNames: string[] = [];
  for (let offset = PAGE.entries; offset < page.length; ) {
    const name = offset + ENTRY.name;
    const end = name <= page.length ? name + page.u32le(offset + ENTRY.nameSize) : page.length;
    if (page.data[end] !== 0) return { fileNames, isDamaged: true };
    if (page.u32le(offset + ENTRY.type) === ENTRY_TYPE.file) fileNames.push(page.ascii(name, end - name));
    offset = end + 1;
  }
  return { fileNames, isDamaged: false };
}

/** The computer's files. One thing is open at a time, and can only be read from start to end. */
export class FileSystem {
  readonly #channel: Channel;
  #closeCommand: number | undefined;

  constructor(channel: Channel) {
    this.#channel = channel;
  }

  async list(path: string): Promise<Directory> {
    await this.#open(COMMAND.openDirectory, COMMAND.closeDirectory, path);
    const pages: Directory[] = [];
    for (let isLast = false; !isLast; ) {
      if (pages.length >= MOST_PAGES) throw new DiveError("limit", `${path} has over ${MOST_PAGES} pages`);
      const page = await this.#channel.ask(COMMAND.readDirectory);
      isLast = page.u32le(PAGE.isLast) !== 0;
      pages.push(readPage(page));
    }
    await this.close();
    return {
      fileNames: pages.flatMap(({ fileNames }) => fileNames),
      isDamaged: pages.some(({ isDamaged }) => isDamaged),
    };
  }

  async read(path: string, progress: ReportProgress): Promise<Uint8Array> {
    await this.#open(COMMAND.openFile, COMMAND.closeFile, path);
    const size = (await this.#channel.ask(COMMAND.fileSize)).u32le(4);
    if (size > LARGEST_FILE) {
      throw new DiveError("protocol", `Expected at most ${LARGEST_FILE} bytes in ${path}, got ${size}`);
    }
    const parts: Uint8Array[] = [];
    for (let done = 0; done < size; ) {
      const wanted = Math.min(READ_SIZE, size - done);
      const request = new ByteWriter(8).u32le(0, READ_TAG).u32le(4, wanted);
      const answer = await this.#channel.ask(COMMAND.readFile, request.data);
      const delivered = answer.u32le(4);
      if (answer.u32le(0) !== READ_TAG)
        throw answer.error(`has the tag ${answer.u32le(0)}; expected ${READ_TAG}`);
      if (delivered === 0 || delivered > wanted) {
        throw answer.error(
          `holds ${delivered} bytes of ${path} at ${done} of ${size}; expected 1 to ${wanted}`,
        );
      }
      parts.push(answer.bytes(8, delivered));
      done += delivered;
      progress(done, size);
    }
    await this.close();
    return concatBytes(parts);
  }

  /** Closes whatever may be open. */
  async close(): Promise<void> {
    if (this.#closeCommand === undefined) return;
    await this.#channel.ask(this.#closeCommand);
    this.#closeCommand = undefined;
  }

  async #open(command: number, closeCommand: number, path: string): Promise<void> {
    await this.close();
    // It may be open even if the answer is lost.
    this.#closeCommand = closeCommand;
    await this.#channel.ask(command, new ByteWriter(4 + path.length + 1).ascii(4, path).data);
  }
}
