import { ByteReader } from "../../backend/bytes/byte-reader.js";
import { damagedEntry } from "../../backend/failures.js";
import { isInRing, ringAdvance, ringDistance } from "../../backend/ring-buffer.js";
import type { DiveEntry, Link, ListOptions } from "../../backend/session.js";
import { readMemory } from "./commands.js";
import { diveRingReader } from "./dive-ring.js";
import { START_SIZE } from "./log/layouts.js";
import { POINTERS, RECORD } from "./memory.js";
import type { D9Spec } from "./models.js";

/** The doubly linked list of records. It is used up from its newer end, and after a broken link from its older one. */
class Chain {
  /** Bytes of the ring that no listed record has taken. */
  left: number;
  readonly #spec: D9Spec;
  readonly #read: ReturnType<typeof diveRingReader>;
  /** The address after those bytes, and where the record that ends there is said to begin. */
  #end: number;
  #newest: number;

  constructor(link: Link, spec: D9Spec, pointers: ByteReader, used: number) {
    this.left = used;
    this.#spec = spec;
    this.#end = pointers.u16le(POINTERS.head);
    this.#newest = pointers.u16le(POINTERS.newest);
    this.#read = diveRingReader(link, spec.memory.ring, this.#end);
  }

  async takeNewest(): Promise<DiveEntry | undefined> {
    const address = this.#newest;
    const size = this.#sizeOf(address, this.#end);
    if (size === undefined) return undefined;
    const links = await this.#linksAt(address);
    if (links.next !== this.#end && links.next !== address) return undefined;
    const isFinished = links.next === this.#end;
    this.left -= size;
    this.#end = address;
    this.#newest = links.previous;
    return isFinished
      ? this.#entry(address, size)
      : damagedEntry(`The dive at ${address.toString(16)} is unfinished`);
  }

  async takeOldest(): Promise<DiveEntry | undefined> {
    if (this.left < RECORD.dive) return undefined;
    const address = ringAdvance(this.#spec.memory.ring, this.#end, -this.left);
    const { next } = await this.#linksAt(address);
    const size = this.#sizeOf(address, next);
    if (size === undefined) return undefined;
    // One link has failed already, so this one counts only if the next record points back.
    if (size < this.left && (await this.#linksAt(next)).previous !== address) return undefined;
    this.left -= size;
    return this.#entry(address, size);
  }

  #sizeOf(address: number, end: number): number | undefined {
    const { ring } = this.#spec.memory;
    if (!isInRing(ring, address) || !isInRing(ring, end)) return undefined;
    const size = ringDistance(ring, address, end, "full");
    return size >= RECORD.dive && size <= this.left ? size : undefined;
  }

  async #linksAt(address: number): Promise<{ previous: number; next: number }> {
    const links = new ByteReader(await this.#read(address, RECORD.dive), "record");
    return { previous: links.u16le(RECORD.previous), next: links.u16le(RECORD.next) };
  }

  async #entry(address: number, recordSize: number): Promise<DiveEntry> {
    const { start } = this.#spec.header;
    const size = recordSize - RECORD.dive;
    const fetch: DiveEntry["fetch"] = (progress) => this.#read(address + RECORD.dive, size, progress);
    if (size < start + START_SIZE) return { size, fetch };
    const bytes = await this.#read(address + RECORD.dive + start, START_SIZE);
    return { size, fetch, fingerprint: new ByteReader(bytes, "start").hex(0, START_SIZE) };
  }
}

/** The dives, newest first. Only the page or two with each record's links and start are read for this. */
export async function listDives(
  link: Link,
  spec: D9Spec,
  { stopAt, progress }: ListOptions,
): Promise<DiveEntry[]> {
  const { ring } = spec.memory;
  const pointers = new ByteReader(
    await readMemory(link, POINTERS.address, POINTERS.size),
    "computer's logbook",
  );
  const head = pointers.u16le(POINTERS.head);
  const oldest = pointers.u16le(POINTERS.oldest);
  const count = pointers.u16le(POINTERS.count);
  if (!isInRing(ring, head))
    throw pointers.error(`ends at ${head.toString(16)}, outside its memory for dives`);
  const knowsOldest = isInRing(ring, oldest);
  const used = knowsOldest
    ? ringDistance(ring, oldest, head, count > 0 ? "full" : "empty")
    : ring.end - ring.begin;
  const chain = new Chain(link, spec, pointers, used);

  const newer: DiveEntry[] = [];
  for (let entry = await chain.takeNewest(); entry; entry = await chain.takeNewest()) {
    newer.push(entry);
    progress(used - chain.left, used);
    if (stopAt !== undefined && entry.fingerprint === stopAt) return newer;
  }
  const older: DiveEntry[] = [];
  while (knowsOldest) {
    const entry = await chain.takeOldest();
    if (!entry) break;
    older.unshift(entry);
  }
  const isComplete = chain.left === 0 || (!knowsOldest && newer.length >= count);
  const gap = isComplete
    ? []
    : [damagedEntry(`The list of dives is broken; ${chain.left} bytes of it cannot be read`)];
  return [...newer, ...gap, ...older];
}
