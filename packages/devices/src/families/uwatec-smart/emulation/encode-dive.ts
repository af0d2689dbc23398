import { type DiveMode, WATER_DENSITY, wallClockToSeconds } from "@dive/core";
import { concatBytes } from "../../../backend/bytes/byte-arrays.js";
import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import { simulateDive } from "../../../emulator/simulation/simulate-dive.js";
import type { SimulatedDive } from "../../../emulator/simulation/simulated-dive.js";
import { EPOCH, type Layout, MARKER, PREAMBLE, SETTING, SLOT_BLOCK, TRIMIX_MARK } from "../log/layouts.js";
import { STEPS_PER_BAR } from "../log/slots.js";
import type { UwatecSpec } from "../models.js";
import { INTERVAL } from "../parser.js";
import { encodeProfile, encodeRecord, type SlotPlan } from "./encode-profile.js";

const MODE_BITS: Partial<Record<DiveMode, number>> = {
  gauge: SETTING.gauge,
  freedive: SETTING.gauge | SETTING.freedive,
};
/** The last needs the wide slot field. */
const BLOCK_SLOTS = [0, 1, 7];
/** A block of a kind that is not decoded. */
const OTHER_BLOCK = [0x01, 0x00, 0x00];

const hasBlockSlots = ({ slots }: Layout) => slots.length === 0;

function simulate(layout: Layout, index: number): SimulatedDive {
  const modes: DiveMode[] = ["oc"];
  if (layout.settings !== undefined) modes.push("gauge");
  if (layout.hasFreedive) modes.push("freedive");
  const options = { modes, maxGases: layout.slots.length || BLOCK_SLOTS.length };
  const dive = simulateDive(index, { ...options, interval: INTERVAL.scuba });
  return dive.mode === "freedive" ? simulateDive(index, { ...options, interval: INTERVAL.freedive }) : dive;
}

function planSlots(dive: SimulatedDive, layout: Layout): SlotPlan {
  return dive.gases.map((_, gas) => ({
    slot: hasBlockSlots(layout) ? (BLOCK_SLOTS[gas] ?? 0) : gas,
    hasTank:
      dive.mode !== "freedive" && (hasBlockSlots(layout) || layout.slots[gas]?.pressures !== undefined),
  }));
}

function encodeHeader(dive: SimulatedDive, layout: Layout, plan: SlotPlan, density: number): ByteWriter {
  const header = new ByteWriter(layout.headerSize)
    .bytes(0, MARKER)
    .u32le(PREAMBLE.timestamp, 2 * (wallClockToSeconds(dive.start) - dive.utcOffset - EPOCH))
    .u16le(layout.maxDepth, (dive.maxDepth * density) / 10)
    .u16le(layout.duration, dive.duration / 60);
  for (const name of ["minTemperature", "maxTemperature", "airTemperature"] as const) {
    const offset = layout[name];
    if (offset !== undefined) header.u16le(offset, dive[name] * 10);
  }
  if (layout.utcOffset !== undefined) header.u8(layout.utcOffset, dive.utcOffset / 900);
  if (layout.settings !== undefined) {
    header.u32le(
      layout.settings,
      (MODE_BITS[dive.mode] ?? 0) | (density === WATER_DENSITY.salt ? SETTING.salt : 0),
    );
  }
  for (const [slot, { o2, pressures }] of layout.slots.entries()) {
    const tank = dive.tanks[slot];
    header.u8(o2, (dive.gases[slot]?.o2 ?? 0) * 100);
    if (!pressures || !tank || !plan[slot]?.hasTank) continue;
    header.u16le(pressures[0], tank.startPressure * STEPS_PER_BAR);
    header.u16le(pressures[1], tank.endPressure * STEPS_PER_BAR);
  }
  return header;
}

function encodeBlocks(dive: SimulatedDive, layout: Layout, plan: SlotPlan): Uint8Array {
  const type = layout.code.find(({ kind }) => kind === "block");
  if (!type || !hasBlockSlots(layout)) return new Uint8Array();
  const blocks = plan.map(({ slot, hasTank }, index) => {
    const [gas, tank] = [dive.gases[index], hasTank ? dive.tanks[index] : undefined];
    return new ByteWriter(SLOT_BLOCK.size)
      .u8(0, SLOT_BLOCK.firstKind + slot)
      .u16le(SLOT_BLOCK.o2, (gas?.o2 ?? 0) * 100)
      .u16le(SLOT_BLOCK.he, (gas?.he ?? 0) * 100)
      .u16le(SLOT_BLOCK.start, (tank?.startPressure ?? 0) * STEPS_PER_BAR)
      .u16le(SLOT_BLOCK.end, (tank?.endPressure ?? 0) * STEPS_PER_BAR).data;
  });
  return concatBytes(
    [OTHER_BLOCK, ...blocks].flatMap((block) => [encodeRecord(type, block.length + 1), block]),
  );
}

export function generate(spec: UwatecSpec, index: number): Uint8Array {
  const markedLayout = index % 3 === 1 ? spec.markedLayout : undefined;
  const layout = markedLayout ?? spec.layout;
  const dive = simulate(layout, index);
  const plan = planSlots(dive, layout);
  const isSalt = layout.settings !== undefined && dive.waterDensity > WATER_DENSITY.fresh;
  const density = isSalt ? WATER_DENSITY.salt : WATER_DENSITY.fresh;

  const header = encodeHeader(dive, layout, plan, density);
  const profile = encodeProfile(dive, layout, plan, density);
  const blocks = encodeBlocks(dive, layout, plan);
  header.u32le(PREAMBLE.diveSize, layout.headerSize + profile.length + blocks.length);
  if (markedLayout) header.u8(TRIMIX_MARK.offset, TRIMIX_MARK.mask);
  // Every other dive describes its gases only after the samples.
  return concatBytes(index % 2 === 0 ? [header.data, blocks, profile] : [header.data, profile, blocks]);
}
