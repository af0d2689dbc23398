import { DiveError } from "@dive/core";
import { splitBytes } from "../../../backend/bytes/byte-arrays.js";
import type { MemoryImage } from "../../../backend/session.js";
import { type Emulation, type EmulatorLink, imagePart } from "../../../emulator/family-emulator.js";
import { CONFIGURATION_COMMAND, HEARTBEAT, IDENTIFICATION, LINE, PAGE_SIZE } from "../commands.js";
import { type Layout, type ReadCommand, SLOW_READ } from "../models.js";

// Milliseconds.
const BREAK_CHECK = 200;
const HEARTBEAT_DELAY = 50;
const HEARTBEAT_PERIOD = 1000;
const SHORTEST_BYTE_GAP = 8;
const LONGEST_BYTE_GAP = 500;
const RATE_CHANGE_DELAY = 100;

/** What a slow read of 0 bytes returns. */
const SIZE_FOR_ZERO = 0x8000;
/** Slow reads below this address go to the processor's own memory, which has the identification. */
const PROCESSOR_MEMORY = 0x10000;
const MOST_WRITES = 16;
const SMALLEST_WRITE = 1024;

/** Some bytes of a block that starts at `start`. What lies outside it reads as FF. */
function cut(block: Uint8Array, start: number, address: number, size: number): Uint8Array {
  const bytes = new Uint8Array(size).fill(0xff);
  const from = Math.max(address, start);
  if (from < address + size) bytes.set(block.subarray(from - start, address + size - start), from - address);
  return bytes;
}

/** The device's side of the line. On a line that it cannot see, it insists on neither breaks nor timing. */
export class Responder implements Emulation {
  readonly #link: EmulatorLink;
  readonly #layout: Layout;
  readonly #memory: Uint8Array;
  readonly #identification: Uint8Array;
  readonly #pages: readonly Uint8Array[];
  #breaks = 0;
  #isAwake = false;

  constructor(link: EmulatorLink, layout: Layout, image: MemoryImage) {
    this.#link = link;
    this.#layout = layout;
    this.#memory = imagePart(image, "memory");
    this.#identification = imagePart(image, "id", IDENTIFICATION.size);
    this.#pages = Array.from({ length: layout.configuration.size / PAGE_SIZE }, (_, page) =>
      imagePart(image, `config${page}` in image ? `config${page}` : "config0", PAGE_SIZE),
    );
  }

  async answer(): Promise<void> {
    const link = this.#link;
    if (this.#hasNewBreak()) {
      this.#breaks = link.hostLine()?.breaks ?? 0;
      this.#isAwake = true;
      // Late enough to survive the host's purge.
      await link.sleep(HEARTBEAT_DELAY);
      return link.write(Uint8Array.of(HEARTBEAT));
    }
    const seesLine = link.hostLine() !== undefined;
    if (await link.poll(seesLine ? BREAK_CHECK : HEARTBEAT_PERIOD)) return this.#answerCommand();
    if (!seesLine) await link.write(Uint8Array.of(HEARTBEAT));
  }

  #hasNewBreak(): boolean {
    return (this.#link.hostLine()?.breaks ?? 0) !== this.#breaks;
  }

  #isLineAt(baudRate: number): boolean {
    const line = this.#link.hostLine();
    return !line || (line.settings?.baudRate === baudRate && line.settings.stopBits === LINE.stopBits);
  }

  async #answerCommand(): Promise<void> {
    const link = this.#link;
    const [code] = await link.read(1);
    if (link.hostLine() && !(this.#isAwake && this.#isLineAt(LINE.baudRate))) return;
    const command = [SLOW_READ, this.#layout.read].find((read) => read.code === code);
    if (command) return this.#answerRead(command);
    if (code !== CONFIGURATION_COMMAND) return;
    const page = this.#pages[await this.#number(this.#pages.length > 1 ? 1 : 0)];
    if (page && !link.refusesRequest()) await link.write(page);
  }

  /** The command's next bytes, as a little-endian number. */
  async #number(size: number): Promise<number> {
    const link = this.#link;
    let value = 0;
    for (let index = 0; index < size; index++) {
      if (link.hostLine() && (await link.poll(SHORTEST_BYTE_GAP))) {
        this.#isAwake = false;
        throw new DiveError("protocol", "The command came too fast");
      }
      const [byte = 0] = await link.read(1, { timeout: LONGEST_BYTE_GAP });
      value += byte * 256 ** index;
    }
    return value;
  }

  async #answerRead({ addressBytes, sizeBytes, rate }: ReadCommand): Promise<void> {
    const link = this.#link;
    const { base, ring, identificationAddress } = this.#layout;
    const address = await this.#number(addressBytes);
    const size = (await this.#number(sizeBytes)) || SIZE_FOR_ZERO;
    if (rate && (await this.#number(1)) !== rate.code) return;
    if (link.refusesRequest() || size > Math.max(ring.end, PROCESSOR_MEMORY)) return;
    if (!rate && address < PROCESSOR_MEMORY) {
      return link.write(cut(this.#identification, identificationAddress, address, size));
    }

    this.#isAwake = false;
    if (rate) await link.sleep(RATE_CHANGE_DELAY);
    if (!this.#isLineAt(rate?.baud ?? LINE.baudRate)) return;
    const writeSize = Math.max(SMALLEST_WRITE, Math.ceil(size / MOST_WRITES));
    for (const piece of splitBytes(cut(this.#memory, base, address, size), writeSize)) {
      if (this.#hasNewBreak()) return;
      await link.write(piece);
    }
  }
}
