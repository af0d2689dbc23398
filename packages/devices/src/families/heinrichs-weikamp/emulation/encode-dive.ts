import { AIR, wallClockFromSeconds, wallClockToCalendar, wallClockToSeconds } from "@dive/core";
import { concatBytes } from "../../../backend/bytes/byte-arrays.js";
import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import { ringAdvance } from "../../../backend/ring-buffer.js";
import { simulateDive } from "../../../emulator/simulation/simulate-dive.js";
import type { SimulatedDive } from "../../../emulator/simulation/simulated-dive.js";
import {
  DECO_MODELS,
  type DecoModel,
  END_MARKER,
  FROG_LAYOUT,
  GAS_TYPE,
  HEADER_END_MARKER,
  HWOS_LAYOUT,
  LAYOUTS,
  type Layout,
  START_MARKER,
} from "../log/format.js";
import type { OstcSpec } from "../models.js";
import { FROG_COUNTER } from "../wire/frog.js";
import { FULL_SLOT, LENGTH_SIZE } from "../wire/hwos-logbook.js";
import { ADDRESSES, HEADER_SIZE, PROFILE_RING, SLOT_COUNT } from "../wire/logbook.js";
import { editionOf, versionBytes } from "./editions.js";
import { channelTable, type Encoding, encodeSamples, percent } from "./encode-profile.js";

const ROOM_PER_DIVE = PROFILE_RING.end / SLOT_COUNT;
/** Near the ring's end, so that the second dive wraps round. */
const FIRST_ADDRESS = PROFILE_RING.end - ROOM_PER_DIVE - 0x400;

function writeSummary(header: ByteWriter, dive: SimulatedDive, layout: Layout): void {
  const minutes = Math.floor(dive.duration / 60);
  const dated = wallClockToSeconds(dive.start) + (layout.dated === "end" ? 60 * minutes : 0);
  const time = wallClockToCalendar(wallClockFromSeconds(dated));
  const date = layout.dateOrder.map((part) => (part === "year" ? time.year - 2000 : time[part]));
  header
    .bytes(layout.date, [...date, time.hour, time.minute])
    .u16le(layout.maxDepth, 100 * dive.maxDepth)
    .u16le(layout.diveTime, minutes)
    .u8(layout.diveTime + 2, dive.duration % 60)
    .u16le(layout.minTemperature, 10 * dive.minTemperature)
    .u16le(layout.surfacePressure, 1000 * dive.surfacePressure)
    .u16le(layout.desaturation, 15 * minutes)
    .u16le(layout.battery, 3980)
    .u8(layout.density, layout.freshWater + (dive.waterDensity - 1000) / 10);
  if (layout.avgDepth !== undefined) header.u16le(layout.avgDepth, 100 * dive.avgDepth);
  if (layout.totalTime !== undefined) header.u16le(layout.totalTime, dive.duration);
  if (layout.initialCns !== undefined) header.u16le(layout.initialCns, dive.number % 4);
  if (layout.batteryCharge !== undefined) header.u8(layout.batteryCharge, 86);
  if (layout.firstSetpoint !== undefined) header.u8(layout.firstSetpoint, 70);
}

function writeMode(header: ByteWriter, dive: SimulatedDive, layout: Layout): void {
  const { modes, mode, decoModel, decoSettings } = layout;
  if (mode === undefined || decoSettings === undefined) return;
  const model: DecoModel = dive.number % 4 === 0 ? "ZH-L16" : "ZH-L16-GF";
  const exact = modes.findIndex((row) => row[0] === dive.mode && row[1] === model);
  header.u8(mode, exact >= 0 ? exact : modes.findIndex((row) => row[0] === dive.mode));
  header.bytes(decoSettings, model === "ZH-L16" ? [110, 90] : [30, 85]);
  if (decoModel !== undefined) header.u8(decoModel, DECO_MODELS.indexOf(model));
}

function writeGases(header: ByteWriter, dive: SimulatedDive, { layout, slotted }: Encoding): void {
  const { offset, count, size, initial, enabledBits } = layout.gases;
  for (let slot = 0; slot < count; slot++) {
    const at = offset + slot * size;
    const { o2, he } = (slot < slotted && dive.gases[slot]) || AIR;
    header.bytes(at, [percent(o2), percent(he)]);
    if (initial === undefined && slot < slotted) {
      header.u8(at + GAS_TYPE.offset, slot === 0 ? GAS_TYPE.first : GAS_TYPE.deco);
    }
  }
  if (initial !== undefined) header.u8(initial, 1);
  if (enabledBits !== undefined) header.u8(enabledBits, (1 << slotted) - 1);
}

/** Declares the channels, in the header or in a preamble, and returns the profile. */
function writeProfile(header: ByteWriter, dive: SimulatedDive, encoding: Encoding): Uint8Array {
  const { layout, firmware } = encoding;
  const table = channelTable(layout);
  const samples = [...encodeSamples(dive, encoding), ...END_MARKER];
  if (layout.sampling !== undefined) {
    header.bytes(layout.sampling, [
      dive.interval,
      ...table.map(([, size, divisor]) => (size << 4) | divisor),
    ]);
    return Uint8Array.from(samples);
  }
  const body = [dive.interval, table.length, ...table.flat(), ...samples];
  const length = body.length + 2 * LENGTH_SIZE;
  header.u24le(FULL_SLOT.length, length);
  return new ByteWriter(LENGTH_SIZE + body.length)
    .u24le(0, length - firmware.lengthShortfall)
    .bytes(LENGTH_SIZE, body).data;
}

function writePlace(header: ByteWriter, index: number, profileSize: number, layout: Layout): void {
  const begin = ringAdvance(PROFILE_RING, FIRST_ADDRESS, index * ROOM_PER_DIVE);
  header
    .u24le(ADDRESSES.begin, begin)
    .u24le(ADDRESSES.end, ringAdvance(PROFILE_RING, begin, ADDRESSES.unsent + profileSize))
    .u16le(layout === FROG_LAYOUT ? FROG_COUNTER : FULL_SLOT.counter, index + 1);
}

export function generateDive(spec: OstcSpec, index: number): Uint8Array {
  const { format, version } = editionOf(spec);
  const layout = LAYOUTS.get(format) ?? HWOS_LAYOUT;
  const modes = ["oc" as const, ...layout.modes.map(([mode]) => mode)];
  const dive = simulateDive(index, { modes, helium: layout.gases.hasHelium });
  // The second of two gases is a bailout, or is entered by hand.
  const slotted = dive.gases.length === 2 ? 1 : dive.gases.length;
  const encoding = { layout, firmware: spec.firmware, version, slotted };

  const header = new ByteWriter(layout.headerSize)
    .bytes(0, START_MARKER)
    .u8(spec.formatOffset, format)
    .bytes(layout.firmware, versionBytes(spec))
    .bytes(layout.headerSize - HEADER_END_MARKER.length, HEADER_END_MARKER);
  writeSummary(header, dive, layout);
  writeMode(header, dive, layout);
  writeGases(header, dive, encoding);
  const profile = writeProfile(header, dive, encoding);
  if (layout.headerSize === HEADER_SIZE) writePlace(header, index, profile.length, layout);
  return concatBytes([header.data, profile]);
}
