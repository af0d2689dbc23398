import { type DiveMode, wallClockToCalendar } from "@dive/core";
import { concatBytes } from "../../../backend/bytes/byte-arrays.js";
import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import { simulateDive } from "../../../emulator/simulation/simulate-dive.js";
import type { SimulatedDive } from "../../../emulator/simulation/simulated-dive.js";
import {
  channelsOffset,
  FORMAT_TAG,
  type GasSlots,
  MAX_DEPTH,
  MIX_SLOT,
  MODE,
  ON_LOOP,
} from "../log/layouts.js";
import type { D9Spec } from "../models.js";
import { encodeProfile, selectorOf } from "./encode-profile.js";

/** Models with this many gas slots know helium. */
const TRIMIX_SLOTS = 8;

function modeByte({ mode, gases }: SimulatedDive): number {
  if (mode === "gauge" || mode === "freedive" || mode === "ccr") return MODE[mode];
  if (gases.some(({ he }) => he > 0)) return MODE.mixed;
  return gases.every(({ o2 }) => o2 === 0.21) ? MODE.air : MODE.nitrox;
}

function writeGases(header: ByteWriter, dive: SimulatedDive, slots: GasSlots): void {
  const { tag, offset, firstGas, diluents = 0 } = slots;
  for (const [index, { o2, he }] of dive.gases.entries()) {
    if (tag === undefined) {
      header.u8(offset + index, o2 * 100);
      continue;
    }
    const selector = selectorOf(dive, index);
    const slot = offset + MIX_SLOT.size * (selector & ON_LOOP ? selector - ON_LOOP : selector + diluents);
    header.u8(slot + MIX_SLOT.oxygen, o2 * 100).u8(slot + MIX_SLOT.helium, he * 100);
  }
  if (tag !== undefined) header.u32le(FORMAT_TAG, tag);
  if (firstGas !== undefined) header.u8(firstGas, selectorOf(dive, 0));
}

export function encodeDive(dive: SimulatedDive, { header: layout }: D9Spec, slots: GasSlots): Uint8Array {
  const { year, month, day, hour, minute, second } = wallClockToCalendar(dive.start);
  const header = new ByteWriter(channelsOffset(layout, slots))
    .u16le(MAX_DEPTH, dive.maxDepth * 100)
    .u16le(layout.duration, Math.ceil((dive.duration - dive.interval) / layout.durationUnit))
    .u16le(layout.start + layout.date, year)
    .bytes(layout.start + layout.date + 2, [month, day])
    .bytes(layout.start + layout.timeOfDay, [hour, minute, second])
    .u8(layout.interval, dive.interval)
    .u8(layout.mode, modeByte(dive))
    .u8(layout.personal, dive.number % 3);
  writeGases(header, dive, slots);
  return concatBytes([header.data, encodeProfile(dive, slots)]);
}

/** Format tags take turns, so that each of the eight kinds of dive meets each tag. */
export function generateDive(spec: D9Spec, index: number): Uint8Array {
  const slots = spec.gases[((index % 8) + (index >> 3)) % spec.gases.length] ?? spec.gases[0];
  const modes: DiveMode[] = ["oc", "gauge", "freedive"];
  if (slots.diluents) modes.push("ccr");
  const dive = simulateDive(index, { modes, maxGases: slots.count, helium: slots.count >= TRIMIX_SLOTS });
  return encodeDive(dive, spec, slots);
}
