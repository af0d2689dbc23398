import { wallClockToCalendar, wallClockToSeconds } from "@dive/core";
import { concatBytes } from "../../../backend/bytes/byte-arrays.js";
import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import { celsiusToFahrenheit, metersToFeet } from "../../../backend/conversions.js";
import { ringAdvance } from "../../../backend/ring-buffer.js";
import { simulateDive } from "../../../emulator/simulation/simulate-dive.js";
import type { SimulatedDive } from "../../../emulator/simulation/simulated-dive.js";
import { type DiveFormat, EPOCH } from "../log/formats.js";
import type { Layout } from "../models.js";
import { encodeChanges, encodeRecords, halfDegreesOf } from "./encode-profile.js";

/** A raw dive holds its own addresses. So that they follow from its index, each dive gets the same room. */
const ROOM = { changes: 0x400, 2: 0x2000, 3: 0x3000 } as const;
const LEAD_IN_SIZE = 40;
const TM_INTERVAL = 4;

function writeStart(entry: ByteWriter, dive: SimulatedDive, { start, fingerprint }: DiveFormat): void {
  if (typeof start === "number") {
    const seconds = wallClockToSeconds(dive.start) - EPOCH;
    entry.u32le(fingerprint.offset, seconds).u32le(start, seconds);
    return;
  }
  const calendar = wallClockToCalendar(dive.start);
  entry.bytes(
    0,
    start.map((part) => calendar[part] % 100),
  );
}

function encodeEntry(dive: SimulatedDive, format: DiveFormat): ByteWriter {
  const entry = new ByteWriter(format.entrySize)
    .u8(format.startTemperature, celsiusToFahrenheit(dive.airTemperature))
    .u16le(format.duration, Math.floor(dive.duration / 60))
    .u16le(format.maxDepth, metersToFeet(dive.maxDepth) * 4)
    .u16le(format.avgDepth, metersToFeet(dive.avgDepth) * 4)
    .u8(
      format.minTemperature,
      (format.hasWholeDegrees ? celsiusToFahrenheit : halfDegreesOf)(dive.minTemperature),
    );
  writeStart(entry, dive, format);
  const isLake = dive.waterDensity === 1000;
  if (format.maxTemperature) entry.u8(format.maxTemperature, halfDegreesOf(dive.maxTemperature));
  if (format.number) entry.u16le(format.number, dive.number - 1);
  if (format.interval) entry.u8(format.interval, dive.interval);
  if (format.conductivity) entry.u8(format.conductivity, isLake ? 0 : 2);
  if (format.altitude) entry.u8(format.altitude, isLake ? 6 : 0);
  for (const slot of [0, 1]) {
    const { o2 = 0, he = 0 } = dive.gases[slot] ?? dive.gases[0] ?? {};
    entry.u16le(format.oxygen + 2 * slot, o2 * 25_600);
    if (format.helium) entry.u16le(format.helium + 2 * slot, he * 25_600);
  }
  return entry;
}

/** The dive with this index. The second one crosses the ring's end. */
export function generateDive({ format, ring }: Layout, index: number): Uint8Array {
  const { profile: kind, pointers } = format;
  const interval = kind === "changes" ? TM_INTERVAL : 1;
  const dive = simulateDive(index, {
    interval,
    modes: ["oc"],
    maxGases: 2,
    helium: format.helium !== undefined,
  });
  const profile = kind === "changes" ? encodeChanges(dive, ROOM[kind]) : encodeRecords(dive, kind);

  const entry = encodeEntry(dive, format);
  const leadIn = ringAdvance(ring, ring.end, (index - 1.25) * ROOM[kind]);
  if (pointers.leadIn === undefined || pointers.end === undefined) {
    entry.u16le(pointers.begin, leadIn);
  } else {
    entry
      .u32le(pointers.leadIn, leadIn)
      .u32le(pointers.begin, ringAdvance(ring, leadIn, LEAD_IN_SIZE))
      .u32le(pointers.end, ringAdvance(ring, leadIn, LEAD_IN_SIZE + profile.length));
  }
  return concatBytes([entry.data, profile]);
}
