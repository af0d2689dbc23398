import { type DiveMode, wallClockToCalendar } from "@dive/core";
import { concatBytes } from "../../../backend/bytes/byte-arrays.js";
import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import { simulateDive } from "../../../emulator/simulation/simulate-dive.js";
import type { SimulatedDive } from "../../../emulator/simulation/simulated-dive.js";
import {
  GAS_ENTRY,
  INTERVALS,
  type Layout,
  LENGTH_SIZE,
  layoutOf,
  MODE,
  PRESSURE_BLOCK,
  type RingFormat,
  SETTING,
} from "../ring/layouts.js";
import { SURFACE_TIME, tankPlaces } from "../ring/parse.js";
import { writeTank } from "./encode-tank.js";
import { withSurfaceTime } from "./surface-samples.js";

/** What follows a dive's length, and what the footer says of it. */
interface Body {
  readonly parts: readonly Uint8Array[];
  readonly count: number;
  readonly timeUnderWater?: number;
}

/** By the dive's index. One second is kept for the short freedive. */
const INTERVAL_CYCLE = [10, 20, 20, 5, 10, 20, 10, 1];
/** The depth of each descent of a session as a share of the deepest. */
const DESCENTS = [0.6, 1, 0.8];
/** What stays stored in entries that are not in use. */
const SPARE_OXYGEN = 36;

function modeOf({ mode, gases }: SimulatedDive): number {
  if (mode === "gauge" || mode === "freedive") return MODE[mode];
  return gases.length === 1 && gases[0]?.o2 === 0.21 ? MODE.air : MODE.nitrox;
}

function scubaBody(dive: SimulatedDive, layout: Layout): Body {
  const samples = withSurfaceTime(dive, SURFACE_TIME);
  const parts = samples.map(({ depth, temperature, gas, pressures }, index) => {
    const hasPressure = layout.tanks !== undefined && (index + 1) % PRESSURE_BLOCK.every === 0;
    const record = new ByteWriter(layout.sampleSize + (hasPressure ? PRESSURE_BLOCK.size : 0));
    record.u16le(0, depth * 10).u16le(2, (gas << 12) | (Math.round(temperature * 10) & 0xfff));
    return hasPressure ? record.u16le(layout.sampleSize, (pressures[gas] ?? 0) * 100).data : record.data;
  });
  return { parts, count: samples.length };
}

function sessionBody(dive: SimulatedDive, layout: Layout, rate: number): Body {
  const parts = DESCENTS.map((share, descent) => {
    const depths = dive.samples.flatMap(({ depth }) => new Array<number>(rate).fill(depth * share));
    const record = new ByteWriter(layout.sampleSize + 2 * depths.length)
      .u16le(0, dive.maxDepth * share * 10)
      .u16le(2, dive.duration)
      .u16le(4, 30 + 90 * descent);
    for (const [step, depth] of depths.entries()) record.u16le(layout.sampleSize + 2 * step, depth * 10);
    return record.data;
  });
  return { parts, count: DESCENTS.length, timeUnderWater: DESCENTS.length * dive.duration };
}

function encodeSummary(dive: SimulatedDive, layout: Layout, isMetric: boolean): ByteWriter {
  const { year, month, day, hour, minute } = wallClockToCalendar(dive.start);
  const footer = new ByteWriter(layout.footerSize)
    .u16le(layout.maxDepth, dive.maxDepth * 10)
    .u16le(layout.surfacePressure, dive.surfacePressure * layout.surfaceStepsPerBar)
    .u16le(layout.minTemperature, dive.minTemperature * 10)
    .u16le(layout.maxTemperature, dive.maxTemperature * 10);
  for (const [index, word] of [hour, minute, day, month - 1, year - 1900].entries()) {
    footer.u16le(layout.start + 2 * index, word);
  }
  for (let index = 0; layout.gases !== undefined && index < GAS_ENTRY.count; index++) {
    const gas = modeOf(dive) === MODE.nitrox ? dive.gases[index] : undefined;
    const entry = layout.gases + index * GAS_ENTRY.size;
    footer
      .u8(entry, gas ? gas.o2 * 100 : SPARE_OXYGEN)
      .u8(entry + 1, gas || index === 0 ? 0 : GAS_ENTRY.disabled);
  }
  for (const [index, place] of tankPlaces(layout.tanks).entries()) {
    writeTank(footer, place, dive.mode === "freedive" ? undefined : dive.tanks[index], isMetric);
  }
  return footer;
}

export function generateRingDive(format: RingFormat, index: number): Uint8Array {
  const isApnea = format.layout.hasDescentProfiles === true;
  const modes: DiveMode[] = isApnea ? ["freedive"] : ["oc", "gauge", "freedive"];
  const interval = isApnea ? 1 : (INTERVAL_CYCLE[index % INTERVAL_CYCLE.length] ?? 1);
  const dive = simulateDive(index, { modes, interval });
  const layout = layoutOf(format, modeOf(dive));
  const isMetric = index % 3 !== 1;
  const rateCode = (index + 1) % 4;
  const settings = isApnea
    ? (dive.waterDensity - 1000) | (rateCode << SETTING.rateShift)
    : (dive.waterDensity > 1000 ? 0 : SETTING.freshWater) |
      (isMetric ? SETTING.metric : 0) |
      (INTERVALS.indexOf(interval) << SETTING.intervalShift);
  const body =
    dive.mode === "freedive"
      ? sessionBody(dive, layout, isApnea ? 1 << rateCode : 0)
      : scubaBody(dive, layout);

  const footer = encodeSummary(dive, layout, isMetric)
    .u16le(layout.settings, settings)
    .u16le(layout.footerSize - format.typeFromEnd, modeOf(dive))
    .u16le(layout.footerSize - format.countFromEnd, body.count);
  if (layout.timeUnderWater !== undefined) footer.u16le(layout.timeUnderWater, body.timeUnderWater ?? 0);
  const rest = concatBytes([...body.parts, footer.data]);
  return new ByteWriter(LENGTH_SIZE + rest.length)
    .u32le(0, LENGTH_SIZE + rest.length)
    .bytes(LENGTH_SIZE, rest).data;
}
