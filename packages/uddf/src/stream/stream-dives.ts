import type { Dive } from "@dive/core";
import { checkSize, type ParseUddfOptions, Source, toChunk } from "../document/source.js";
import { Definitions } from "../read/definitions.js";
import { danglingRefs } from "../read/element/doubts.js";
import { quirksOf } from "../read/exporters.js";
import { IdRegistry } from "../read/ids.js";
import { DiveReader, MISPLACED_DIVE, type ToDivesOptions } from "../read/to-dives.js";
import type { UddfDive, UddfDocument, UddfGenerator } from "../schema/elements.js";
import { type ByteSource, checkSignal, chunksOf } from "./chunks.js";
import { type Part, Splitter } from "./splitter.js";

/** Options of {@link streamDives}. `maxSize` limits each dive, and the other sections together, not the stream. */
export interface StreamDivesOptions extends ParseUddfOptions, ToDivesOptions {
  /** Ends the reading with a `cancelled` error. */
  readonly signal?: AbortSignal;
  /** Hears of doubtful input, and of what could not be read. */
  readonly onWarning?: ToDivesOptions["onWarning"];
}

/** Characters of dives that may wait for definitions further on in the file. */
const LOOK_AHEAD = 8e6;
/** A repeated id is told apart if it comes within so many dives. */
const REMEMBERED_IDS = 20_000;
const SLICE_SIZE = 65536;

/** Holds dives back, within a bound, for as long as the file may still define something that they need. */
class Queue {
  private readonly definitions = new Definitions();
  private readonly reader: DiveReader;
  private readonly waiting = new Set<{ readonly element: UddfDive; readonly size: number }>();
  private waitingSize = 0;
  private generator: UddfGenerator | undefined;
  /** Whether a dive has gone out that something further on might have added to. */
  private overflowed = false;
  /** The first dive in the queue, once it is known to be waiting for another section. */
  private stuck: UddfDive | undefined;
  private started = false;
  private misplaced = false;

  constructor(private readonly options: StreamDivesOptions) {
    this.reader = new DiveReader(options, new IdRegistry(REMEMBERED_IDS));
  }

  *take(part: Part): Generator<Dive> {
    if (part.kind === "section") this.define(part.section);
    else if (part.kind === "dive") {
      this.waiting.add(part);
      this.waitingSize += part.size;
    } else if (!this.misplaced) {
      this.misplaced = true;
      this.options.onWarning?.(MISPLACED_DIVE);
    }
    yield* this.release(false);
  }

  *release(all: boolean): Generator<Dive> {
    const quirks = quirksOf(this.generator);
    for (const entry of this.waiting) {
      const full = this.waitingSize > LOOK_AHEAD;
      if (!all && !this.isComplete(entry.element, quirks.tripsFollowDives)) {
        if (!full) return;
        this.overflowed = true;
      }
      this.waiting.delete(entry);
      this.waitingSize -= entry.size;
      this.started = true;
      const dive = this.reader.read(entry.element, this.definitions, quirks);
      if (dive) yield dive;
    }
  }

  private isComplete(element: UddfDive, tripsFollow = false): boolean {
    if (element === this.stuck) return false;
    const complete =
      this.generator !== undefined && !tripsFollow && danglingRefs(element, this.definitions).length === 0;
    if (!complete) this.stuck = element;
    return complete;
  }

  private define(section: UddfDocument): void {
    const { ids, tripOfDive } = this.definitions;
    const [knownIds, knownTrips] = [ids.size, tripOfDive.size];
    this.generator ??= section.generator;
    this.definitions.add(section);
    this.stuck = undefined;
    const late =
      (this.overflowed && (ids.size > knownIds || section.generator)) ||
      (this.started && tripOfDive.size > knownTrips);
    if (!late) return;
    const name = Object.keys(section)[0];
    this.options.onWarning?.({
      code: "late-definitions",
      message: `<${name}> comes after dives that were already given out, so they lack what it says; parseUddf has no such limit`,
    });
  }
}

/**
 * Reads the dives of a UDDF file one by one, in memory that does not grow with their number. They are those that
 * {@link toDives} gives. A file that is malformed or cut off ends the loop with a `DiveError`.
 *
 * @example
 * for await (const dive of streamDives(file.stream())) console.log(dive.start, dive.maxDepth);
 */
export async function* streamDives(
  stream: ByteSource,
  options: StreamDivesOptions = {},
): AsyncGenerator<Dive, void, undefined> {
  const splitter = new Splitter(options.fileName);
  const source = new Source(splitter, options);
  const queue = new Queue(options);
  function* feed(chunk: string | Uint8Array, last: boolean): Generator<Dive> {
    try {
      source.write(chunk, last);
    } catch (error) {
      // The dives before a fault are sound, and may be all that is left of a logbook.
      for (const part of splitter.parts.splice(0)) yield* queue.take(part);
      yield* queue.release(true);
      throw error;
    }
    checkSize(splitter.partSize + source.pending, "One dive or section", options);
    checkSize(splitter.sectionsSize, "What the file defines outside its dives", options);
    for (const part of splitter.parts.splice(0)) {
      if (part.kind === "dive") checkSize(part.size, "One dive", options);
      yield* queue.take(part);
    }
    if (last) yield* queue.release(true);
  }
  function* unlessCancelled(dives: Iterable<Dive>): Generator<Dive> {
    for (const dive of dives) {
      checkSignal(options.signal);
      yield dive;
    }
  }

  for await (const given of chunksOf(stream, options.signal)) {
    const chunk = toChunk(given);
    for (let at = 0; at < chunk.length; at += SLICE_SIZE) {
      yield* unlessCancelled(feed(chunk.slice(at, at + SLICE_SIZE), false));
    }
  }
  yield* unlessCancelled(feed(new Uint8Array(), true));
}
