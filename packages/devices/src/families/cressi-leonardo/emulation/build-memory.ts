import { DiveError } from "@dive/core";
import { ByteReader } from "../../../backend/bytes/byte-reader.js";
import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import { ringWrite } from "../../../backend/ring-buffer.js";
import { ADDRESS_SIZE, ENTRY, ENTRY_COUNT, LOGBOOK_RING, MEMORY, PROFILE_RING } from "../format.js";
import { placeOf } from "../logbook.js";
import type { CressiSpec } from "../models.js";

const SERIAL = 108_214;

/** Each profile goes where its own header says. Newer ones overwrite older ones, as on the computer. */
export function buildMemory(spec: CressiSpec, dives: readonly Uint8Array[]): Uint8Array {
  if (dives.length > ENTRY_COUNT) {
    throw new DiveError("limit", `${dives.length} dives do not fit a logbook of ${ENTRY_COUNT} entries`);
  }
  const memory = new ByteWriter(MEMORY.size, 0xff)
    .u8(MEMORY.model, spec.model)
    .u24le(MEMORY.serial, SERIAL)
    .u16le(MEMORY.diveCount, dives.length)
    .u16le(MEMORY.newestEntry, LOGBOOK_RING.begin)
    .u16le(MEMORY.profilesEnd, PROFILE_RING.begin);

  for (const [index, bytes] of [...dives].reverse().entries()) {
    const dive = new ByteReader(bytes, "raw dive");
    const address = LOGBOOK_RING.begin + index * ENTRY.size;
    memory.bytes(address, dive.bytes(0, ENTRY.size)).u16le(MEMORY.newestEntry, address);
    const place = placeOf(dive);
    if (place?.size !== dive.length - ENTRY.size) continue;
    const { opening, closing } = place;
    ringWrite(memory.data, PROFILE_RING, opening + ADDRESS_SIZE, dive.bytes(ENTRY.size));
    memory
      .u16le(opening, closing)
      .u16le(closing, opening)
      .u16le(MEMORY.profilesEnd, closing + ADDRESS_SIZE);
  }
  return memory.data;
}
