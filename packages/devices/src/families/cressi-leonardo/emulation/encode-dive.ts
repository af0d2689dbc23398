import { type Meters, type Seconds, wallClockToCalendar } from "@dive/core";
import { concatBytes } from "../../../backend/bytes/byte-arrays.js";
import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import { ringAdvance } from "../../../backend/ring-buffer.js";
import { simulateDive } from "../../../emulator/simulation/simulate-dive.js";
import type { SimulatedDive } from "../../../emulator/simulation/simulated-dive.js";
import {
  ADDRESS_SIZE,
  DEPTH_RECORD,
  ENTRY,
  PROFILE_RING,
  SCUBA_INTERVAL,
  SURFACE_RECORD,
} from "../format.js";
import type { CressiSpec } from "../models.js";

/** Near the ring's end, so that the second dive wraps round. */
const FIRST_ADDRESS = PROFILE_RING.end - 400;
const DESCENT_SIZE = 60;
const FREEDIVE_INTERVAL = 2;
/** Metres a minute from which each level of the ascent indicator shows. */
const ASCENT_LEVELS = [4, 8, 12];

/** Each dive starts where the one before ended, so sizes must follow from the index alone. */
const profileSize = (index: number) => DESCENT_SIZE * (4 + (index % 3));

function openingAddress(index: number): number {
  let used = 0;
  for (let older = 0; older < index; older++) used += profileSize(older) + 2 * ADDRESS_SIZE;
  return ringAdvance(PROFILE_RING, FIRST_ADDRESS, used);
}

/** The depth records of a dive whose time is stretched to fill `size` bytes. */
function encodeDepths({ samples }: SimulatedDive, size: number, interval: Seconds, scale = 1): Uint8Array {
  const records = new ByteWriter(size);
  let previous: Meters = 0;
  for (let offset = 0; offset < size; offset += DEPTH_RECORD.size) {
    const share = (offset + DEPTH_RECORD.size) / size;
    const depth = scale * (samples[Math.ceil(share * samples.length) - 1]?.depth ?? 0);
    const level = ASCENT_LEVELS.filter((rate) => ((previous - depth) * 60) / interval >= rate).length;
    records.u16le(offset, Math.round(10 * depth) | (level << DEPTH_RECORD.ascentShift));
    previous = depth;
  }
  return records.data;
}

function encodeSession(dive: SimulatedDive, size: number): Uint8Array {
  const descents = Array.from({ length: size / DESCENT_SIZE }, (_, descent) => [
    [10 * descent, descent, ...SURFACE_RECORD.marker],
    encodeDepths(dive, DESCENT_SIZE - SURFACE_RECORD.size, FREEDIVE_INTERVAL, 1 - descent / 10),
  ]);
  return concatBytes(descents.flat());
}

export function generateDive({ logsSessions }: CressiSpec, index: number): Uint8Array {
  const dive = logsSessions
    ? simulateDive(index, { modes: ["freedive"], interval: FREEDIVE_INTERVAL })
    : simulateDive(index, { modes: ["oc"], maxGases: 1, helium: false, interval: SCUBA_INTERVAL });
  const size = profileSize(index);
  const opening = openingAddress(index);
  const { year, month, day, hour, minute } = wallClockToCalendar(dive.start);
  const entry = new ByteWriter(ENTRY.size)
    .u16le(ENTRY.opening, opening)
    .u16le(ENTRY.closing, ringAdvance(PROFILE_RING, opening, ADDRESS_SIZE + size))
    .u16le(ENTRY.duration, size / DEPTH_RECORD.size)
    .bytes(ENTRY.start, [year - 2000, month, day, hour, minute])
    .u16le(ENTRY.maxDepth, 10 * dive.maxDepth)
    .u8(ENTRY.minTemperature, dive.minTemperature);
  if (logsSessions)
    return concatBytes([entry.u8(ENTRY.interval, FREEDIVE_INTERVAL).data, encodeSession(dive, size)]);
  entry.u8(ENTRY.oxygen, 100 * (dive.gases[0]?.o2 ?? 0));
  return concatBytes([entry.data, encodeDepths(dive, size, SCUBA_INTERVAL)]);
}
