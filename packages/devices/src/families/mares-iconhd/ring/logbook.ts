import { DiveError } from "@dive/core";
import { ByteReader } from "../../../backend/bytes/byte-reader.js";
import { damagedEntry, failedEntry, isRetriable } from "../../../backend/failures.js";
import { isInRing, type Ring } from "../../../backend/ring-buffer.js";
import type { DiveEntry, ListOptions } from "../../../backend/session.js";
import type { Channel } from "../wire/channel.js";
import { ADDRESS, readMemory } from "../wire/commands.js";
import { BackwardReader } from "./backward-reader.js";
import { Footer } from "./footer.js";
import { LENGTH_SIZE, layoutOf, type RingFormat, readTail, tailSize } from "./layouts.js";

const ERASED_WORD = 0xffff;
const ERASED_POINTER = 0xffffffff;
/** Flash is erased a sector ahead of the write pointer. This allows for the largest usual sector. */
const ERASED_AHEAD = 0x10000;
/** Bytes in which to look for a damaged dive's start: seven hours at 5 s with tank pressures. */
const SEARCH_REACH = 0x12000;

/** What lies before a place in the ring. */
interface Finding {
  readonly footer: Footer;
  /** Absent if the dive is not what its footer describes. */
  readonly entry?: DiveEntry;
}

async function findWritePointer(channel: Channel, ring: Ring): Promise<number | undefined> {
  let pointer = ERASED_POINTER;
  for (const address of ADDRESS.writePointers) {
    pointer = (await readMemory(channel, address, 4)).u32le(0);
    if (isInRing(ring, pointer)) return pointer;
  }
  if (pointer === ERASED_POINTER) return undefined;
  throw new DiveError(
    "protocol",
    `The computer's log ends at ${pointer.toString(16)}, outside its memory for dives`,
  );
}

/** Walks from footer to footer, newest first. */
class Walk {
  readonly #reader: BackwardReader;
  readonly #format: RingFormat;
  readonly #options: ListOptions;

  constructor(reader: BackwardReader, format: RingFormat, options: ListOptions) {
    this.#reader = reader;
    this.#format = format;
    this.#options = options;
  }

  async *entries(): AsyncGenerator<DiveEntry> {
    for (let distance = 0; ; ) {
      let found = await this.#examine(distance);
      if (found && !found.entry && !this.#isOverwritten(distance, found.footer)) {
        // The link has no checksum, and one flipped bit must not hide all older dives.
        this.#reader.forget();
        found = await this.#examine(distance);
      }
      if (!found) return;
      const { footer, entry } = found;
      if (entry) {
        yield entry;
        distance += footer.diveSize;
        continue;
      }
      if (this.#isOverwritten(distance, footer) || footer.data.isFilled(0, footer.data.length, 0)) return;
      const size = await this.#sizeOfDamaged(distance, footer);
      if (footer.start === undefined && size === undefined) {
        // Neither a date nor a length says that this was ever a dive, but the write pointer does for the newest.
        if (distance === 0) yield damagedEntry("The log does not end with a dive, so none can be found");
        return;
      }
      yield damagedEntry(
        `The length of the dive of ${footer.start ?? "an unreadable date"} does not agree with its footer`,
      );
      distance += size ?? footer.diveSize;
    }
  }

  /** If it is the footer that is wrong, the dive's start still holds its distance from the dive's end. */
  async #sizeOfDamaged(distance: number, footer: Footer): Promise<number | undefined> {
    const reach = await this.#read(distance, Math.min(SEARCH_REACH, this.#reader.ringSize - distance));
    for (let size = footer.layout.footerSize + LENGTH_SIZE; size <= reach.length; size += 2) {
      if (reach.u32le(reach.length - size) === size) return size;
    }
    return undefined;
  }

  /** Whether this is the oldest dive of a ring that has been filled, with newer ones written over its start. */
  #isOverwritten(distance: number, { diveSize }: Footer): boolean {
    const { ringSize } = this.#reader;
    return distance > ringSize / 2 && distance + diveSize > ringSize - ERASED_AHEAD;
  }

  async #read(distance: number, size: number): Promise<ByteReader> {
    const report = (reached: number) => this.#options.progress(reached, this.#reader.ringSize);
    return new ByteReader(await this.#reader.read(distance, size, report), "log");
  }

  async #footerBefore(distance: number): Promise<Footer | undefined> {
    const format = this.#format;
    const left = this.#reader.ringSize - distance;
    if (left < LENGTH_SIZE + tailSize(format)) return undefined;
    const { type, count } = readTail(await this.#read(distance, tailSize(format)), format);
    const { footerSize } = layoutOf(format, type);
    if (type === ERASED_WORD || count === ERASED_WORD || left < footerSize) return undefined;
    return new Footer(await this.#read(distance, footerSize), format);
  }

  async #examine(distance: number): Promise<Finding | undefined> {
    const footer = await this.#footerBefore(distance);
    if (!footer || footer.fingerprint === this.#options.stopAt) return undefined;
    const { fingerprint, diveSize } = footer;
    if (distance + diveSize > this.#reader.ringSize) return { footer };
    // Of a known dive only the length is read. It lies next to the footer that is needed anyway.
    const size = this.#options.isKnown(fingerprint) ? LENGTH_SIZE : diveSize;
    try {
      const dive = await this.#read(distance + diveSize - size, size);
      return dive.u32le(0) === diveSize
        ? { footer, entry: { fingerprint, fetch: () => dive.data } }
        : { footer };
    } catch (error) {
      if (!isRetriable(error)) throw error;
      return { footer, entry: failedEntry(error, fingerprint) };
    }
  }
}

export async function* listRingDives(
  channel: Channel,
  { ring, readSize, format }: { readonly ring: Ring; readonly readSize: number; readonly format: RingFormat },
  options: ListOptions,
): AsyncGenerator<DiveEntry> {
  const pointer = await findWritePointer(channel, ring);
  if (pointer === undefined) return;
  const readBlock = async (address: number) => (await readMemory(channel, address, readSize)).data;
  yield* new Walk(new BackwardReader(ring, pointer, readSize, readBlock), format, options).entries();
}
