import { DiveError } from "@dive/core";
import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import { ringAdvance, ringWrite } from "../../../backend/ring-buffer.js";
import { POINTERS, RECORD } from "../memory.js";
import type { D9Spec } from "../models.js";

const SERIAL = [4, 51, 7, 82];
/** The oldest record starts so far below the ring's end, so that even a short logbook wraps. */
const ROOM_BEFORE_WRAP = 1500;

export interface Memory {
  readonly bytes: Uint8Array;
  /** The address of each dive's record, newest first. */
  readonly addresses: readonly number[];
}

/** `dives` are newest first. */
export function buildMemory({ product, memory: layout }: D9Spec, dives: readonly Uint8Array[]): Memory {
  const { ring } = layout;
  const needed = dives.reduce((sum, dive) => sum + RECORD.dive + dive.length, 0);
  if (needed > ring.end - ring.begin) {
    throw new DiveError(
      "limit",
      `The dives take ${needed} bytes, but a ${product} holds ${ring.end - ring.begin}`,
    );
  }
  const memory = new ByteWriter(layout.size, 0xff).bytes(layout.serial, SERIAL);
  const oldest = ring.end - ROOM_BEFORE_WRAP;
  const addresses: number[] = [];
  let head = oldest;
  for (const dive of dives.toReversed()) {
    const size = RECORD.dive + dive.length;
    const record = new ByteWriter(size)
      .u16le(RECORD.previous, addresses[0] ?? ring.begin)
      .u16le(RECORD.next, ringAdvance(ring, head, size))
      .bytes(RECORD.dive, dive);
    addresses.unshift(head);
    head = ringWrite(memory.data, ring, head, record.data);
  }
  memory
    .u16le(POINTERS.address + POINTERS.newest, addresses[0] ?? oldest)
    .u16le(POINTERS.address + POINTERS.count, dives.length)
    .u16le(POINTERS.address + POINTERS.head, head)
    .u16le(POINTERS.address + POINTERS.oldest, oldest);
  return { bytes: memory.data, addresses };
}
