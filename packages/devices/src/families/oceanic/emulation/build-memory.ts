import { DiveError } from "@dive/core";
import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import { ringAdvance, ringDistance, ringWrite } from "../../../backend/ring-buffer.js";
import { modelName } from "../../../models/model.js";
import { locateProfile, type Profile } from "../logbook.js";
import { type DiveStore, LOGBOOK_POINTERS, MODEL_NUMBER_OFFSET, PAGE } from "../models/memory-layouts.js";
import type { OceanicSpec } from "../models/spec.js";
import { LOGBOOK_INDEXES } from "../wire/vtpro.js";
import { writeField } from "./encode-fields.js";

export const SERIAL_NUMBER = 12_345;
/** An index has one byte. */
const MOST_INDEXED_ENTRIES = 256;

export function profileOf(dive: Uint8Array, store: DiveStore): Profile {
  const size = dive.length - store.entrySize;
  const profile = size > 0 ? locateProfile(dive, store) : undefined;
  if (profile?.size === size) return profile;
  const message = `Expected a raw dive whose logbook entry points to a profile of its own ${size} bytes`;
  throw new DiveError("invalid-input", message, { field: "dives" });
}

/** Each dive must lie where its entry says, or it would not come back unchanged. */
export function checkDivesFit(spec: OceanicSpec, store: DiveStore, dives: readonly Uint8Array[]): void {
  const { logbook, profiles: ring, entrySize } = store;
  const mostEntries = logbook ? (logbook.end - logbook.begin) / entrySize : MOST_INDEXED_ENTRIES;
  let used = 0;
  let newer: Profile | undefined;
  for (const [index, dive] of dives.entries()) {
    const profile = profileOf(dive, store);
    used += profile.room + ringDistance(ring, profile.end, newer?.start ?? profile.end);
    newer = profile;
    if (index < mostEntries && used <= ring.end - ring.begin) continue;
    throw new DiveError(
      "limit",
      `The ${modelName(spec)} has room for ${index} of these ${dives.length} dives`,
    );
  }
}

function writeLogbook(memory: ByteWriter, store: DiveStore, entries: readonly Uint8Array[]): void {
  const { logbook, entrySize, newest } = store;
  if (!logbook) {
    memory.u8(LOGBOOK_INDEXES, 0).u8(LOGBOOK_INDEXES + 1, Math.max(0, entries.length - 1));
    return;
  }
  // Starts near the end, so that a small logbook wraps round.
  const oldest = logbook.end - 2 * entrySize;
  let head = oldest;
  for (const entry of entries) head = ringWrite(memory.data, logbook, head, entry);
  const pointsBack = newest === "last" && entries.length > 0;
  memory
    .u16le(LOGBOOK_POINTERS.oldest, oldest)
    .u16le(LOGBOOK_POINTERS.newest, ringAdvance(logbook, head, pointsBack ? -entrySize : 0));
}

/** The memory after these dives, newest first. Later profiles overwrite earlier ones, as on the device. */
export function buildMemory(spec: OceanicSpec, dives: readonly Uint8Array[]): Uint8Array {
  const memory = new ByteWriter(spec.memory.size, 0xff);
  memory.bytes(0, new Uint8Array(PAGE)).u16be(MODEL_NUMBER_OFFSET, spec.model);
  writeField(memory.data, spec.serial, SERIAL_NUMBER);
  const store = spec.memory.dives;
  if (!store) return memory.data;
  const oldestFirst = dives.toReversed();
  for (const dive of oldestFirst) {
    ringWrite(memory.data, store.profiles, profileOf(dive, store).start, dive.subarray(store.entrySize));
  }
  writeLogbook(
    memory,
    store,
    oldestFirst.map((dive) => dive.subarray(0, store.entrySize)),
  );
  return memory.data;
}
