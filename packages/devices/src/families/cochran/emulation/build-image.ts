import { DiveError } from "@dive/core";
import { fromHex } from "@dive/core/text";
import { concatBytes, hasBytesAt, splitBytes } from "../../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../../backend/bytes/byte-reader.js";
import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import { ringWrite } from "../../../backend/ring-buffer.js";
import type { MemoryImage } from "../../../backend/session.js";
import { IDENTIFICATION, PAGE_SIZE } from "../commands.js";
import { type LogState, locateDives, ownSlot, pointersOf } from "../logbook.js";
import type { CochranSpec, ConfigurationLayout, Layout } from "../models.js";

const SERIAL = 102_020;

export function encodeConfiguration(layout: ConfigurationLayout, state: LogState): MemoryImage {
  const data = new ByteWriter(layout.size);
  const word = (offset: number, value: number) =>
    layout.isLittleEndian ? data.u16le(offset, value) : data.u16be(offset, value);
  const long = (offset: number, value: number) => {
    word(offset, value & 0xffff);
    word(offset + 2, value >>> 16);
  };
  word(layout.diveCount, state.count);
  long(layout.writePointer, state.writePointer);
  long(layout.serial, SERIAL);
  return Object.fromEntries(splitBytes(data.data, PAGE_SIZE).map((page, index) => [`config${index}`, page]));
}

/** Puts each dive where its own pointers say. */
function store(memory: Uint8Array, layout: Layout, dives: readonly Uint8Array[]): LogState {
  const { entrySize } = layout.format;
  let count = 0;
  let writePointer = layout.ring.begin;
  for (const dive of dives.toReversed()) {
    const data = new ByteReader(dive, "raw dive");
    const slot = ownSlot(data, layout) ?? count % layout.entries;
    while (count % layout.entries !== slot) count++;
    count++;
    memory.set(data.bytes(0, entrySize), slot * entrySize);
    writePointer = ringWrite(memory, layout.ring, pointersOf(data, layout).begin, data.bytes(entrySize));
  }
  return { count, writePointer };
}

function checkStored(
  memory: Uint8Array,
  layout: Layout,
  state: LogState,
  dives: readonly Uint8Array[],
): void {
  const found = locateDives(new ByteReader(memory, "memory"), layout, state).dives.map(({ entry, spans }) =>
    concatBytes([entry.data, ...spans.map(({ address, size }) => memory.subarray(address, address + size))]),
  );
  const isIntact = (dive: Uint8Array, index: number) =>
    found[index]?.length === dive.length && hasBytesAt(found[index], dive);
  if (dives.every(isIntact)) return;
  throw new DiveError(
    "limit",
    `${dives.length} dives do not fit a Cochran's memory at the addresses that they hold`,
  );
}

/** The image of a computer that holds these raw dives, newest first. */
export function buildImage({ layout, codes }: CochranSpec, dives: readonly Uint8Array[]): MemoryImage {
  const memory = new Uint8Array(layout.ring.end).fill(0xff);
  const state = store(memory, layout, dives);
  checkStored(memory, layout, state, dives);
  const id = new ByteWriter(IDENTIFICATION.size, 0x20)
    .ascii(0, `${IDENTIFICATION.notice} Emulated Cochran`)
    .ascii(IDENTIFICATION.built, "05/25/07  11:00 AM")
    .bytes(IDENTIFICATION.model, fromHex(codes[0] ?? "")).data;
  return { memory, id, ...encodeConfiguration(layout.configuration, state) };
}
