import { ringAdvance } from "../../../backend/ring-buffer.js";
import type { DiveLayout } from "../log/layouts.js";
import { type DiveStore, PAGE } from "../models/memory-layouts.js";
import type { OceanicSpec } from "../models/spec.js";
import { type DiveParts, joinParts } from "./dive-parts.js";
import { encodeAtom2Dive, encodeFreedive } from "./encode-atom2.js";
import { encodeVeo250Dive, encodeVtProDive } from "./encode-early.js";
import { writeField } from "./encode-fields.js";

/** The first dive starts this far before the end of the ring, so that even a small logbook wraps round. */
const FIRST_START = -0x200;

/** An entry holds the address of its profile, which follows from the sizes of all dives before it. */
const bytesBeforeDive = /* @__PURE__ */ new WeakMap<OceanicSpec, number[]>();

function encodeParts(layout: DiveLayout, index: number): DiveParts {
  switch (layout.kind) {
    case "atom2":
      return encodeAtom2Dive(layout, index);
    case "freedive":
      return encodeFreedive(layout, index);
    case "veo250":
      return encodeVeo250Dive(layout, index);
    case "vtpro":
      return encodeVtProDive(layout, index);
  }
}

function encode({ layout, memory }: OceanicSpec, index: number): Uint8Array {
  const fill = layout.kind === "veo250" ? 0x00 : 0xff;
  return joinParts(encodeParts(layout, index), memory.dives?.entrySize ?? PAGE / 2, fill);
}

function roomOf(dive: Uint8Array, { entrySize, pointers: { blockSize } }: DiveStore): number {
  return Math.ceil((dive.length - entrySize) / blockSize) * blockSize;
}

/** Makes a dive's entry point to a profile that starts at an address. */
export function placeDive(dive: Uint8Array, store: DiveStore, start: number): Uint8Array {
  const { profiles, pointers, entrySize } = store;
  const lastBlock = ringAdvance(profiles, start, roomOf(dive, store) - pointers.blockSize);
  writeField(dive, pointers.first, start - pointers.base);
  writeField(dive, pointers.last, lastBlock - pointers.base);
  writeField(dive, pointers.lastPage, dive.length - entrySize - PAGE);
  return dive;
}

export function generateDive(spec: OceanicSpec, index: number): Uint8Array {
  const store = spec.memory.dives;
  if (!store) return encode(spec, index);
  const before = bytesBeforeDive.get(spec) ?? [0];
  bytesBeforeDive.set(spec, before);
  while (before.length <= index) {
    before.push((before.at(-1) ?? 0) + roomOf(encode(spec, before.length - 1), store));
  }
  const start = ringAdvance(store.profiles, store.profiles.end, FIRST_START + (before[index] ?? 0));
  return placeDive(encode(spec, index), store, start);
}
