import { AIR, type Seconds } from "@dive/core";
import type { ByteReader } from "../../../backend/bytes/byte-reader.js";
import type { FieldCache } from "../../../backend/field-cache.js";
import { readTanks, type TankPlace } from "../tanks.js";
import { Footer } from "./footer.js";
import {
  GAS_ENTRY,
  LENGTH_SIZE,
  MODE,
  MODES,
  PRESSURE_BLOCK,
  type RingFormat,
  SETTING,
  TANKS,
} from "./layouts.js";

/** Recording goes on for so long at the surface. */
export const SURFACE_TIME: Seconds = 180;

function readGases({ data, layout, mode }: Footer, fields: FieldCache): number {
  if (layout.gases === undefined || mode === MODE.gauge || mode === MODE.freedive) return 0;
  // Air mode leaves the nitrox mixes stored.
  if (mode === MODE.air) return fields.addGas(AIR) + 1;
  for (let index = 0; index < GAS_ENTRY.count; index++) {
    const entry = layout.gases + index * GAS_ENTRY.size;
    if (data.u8(entry + 1) & GAS_ENTRY.disabled) return index;
    fields.addGas({ o2: data.u8(entry) / 100, he: 0 });
  }
  return GAS_ENTRY.count;
}

export function tankPlaces(tanks: number | undefined): TankPlace[] {
  if (tanks === undefined) return [];
  return Array.from({ length: TANKS.count }, (_, index) => [
    tanks + index * TANKS.pressureStep,
    tanks + TANKS.sizes + index * TANKS.sizeStep,
  ]);
}

function readSamples(
  dive: ByteReader,
  footer: Footer,
  gasCount: number,
  tankCount: number,
  fields: FieldCache,
): void {
  const { layout, count, interval } = footer;
  let offset = LENGTH_SIZE;
  let breathed: number | undefined;
  let damaged = 0;
  for (let number = 1; number <= count; number++) {
    const sample = fields.addSample(number * interval);
    const word = dive.u16le(offset + 2);
    const gas = word >> 12;
    sample.depth = dive.u16le(offset) / 10;
    // The low 12 bits, with their sign.
    sample.temperature = ((word << 20) >> 20) / 10;
    if (gas < gasCount) {
      if (gas !== breathed) sample.gas = gas;
      breathed = gas;
    } else if (gasCount > 0) {
      damaged++;
    }
    offset += layout.sampleSize;
    if (layout.tanks === undefined || number % PRESSURE_BLOCK.every !== 0) continue;
    if (gas < tankCount) fields.addPressure(sample, gas, dive.u16le(offset) / 100);
    offset += PRESSURE_BLOCK.size;
  }
  if (damaged > 0) fields.setText("Damaged records", String(damaged));
}

/** Gives the time under water. */
function readDescents(dive: ByteReader, { layout, count, rate }: Footer, fields: FieldCache): Seconds {
  const end = dive.length - layout.footerSize;
  let offset = LENGTH_SIZE;
  let time = 0;
  let timeUnderWater = 0;
  for (let descent = 0; descent < count && offset + layout.sampleSize <= end; descent++) {
    const duration = dive.u16le(offset + 2);
    time += dive.u16le(offset + 4);
    fields.addSample(time).depth = 0;
    // Without a profile, the greatest depth is all that is known of a descent.
    if (rate === 0) fields.addSample(time + duration).depth = dive.u16le(offset) / 10;
    offset += layout.sampleSize;
    for (let step = 1; step <= duration * rate && offset + 2 <= end; step++, offset += 2) {
      fields.addSample(time + step / rate).depth = dive.u16le(offset) / 10;
    }
    time += duration;
    timeUnderWater += duration;
  }
  fields.setText("Descents", String(count));
  return timeUnderWater;
}

export function parseRingDive(data: ByteReader, fields: FieldCache, format: RingFormat): void {
  const footer = Footer.of(data, format);
  const { layout, settings, diveSize } = footer;
  if (diveSize !== data.u32le(0)) {
    throw data.error(`states a length of ${data.u32le(0)} bytes, but its footer describes ${diveSize}`);
  }
  const dive = data.slice(0, diveSize);
  const mode = layout.hasDescentProfiles ? "freedive" : MODES[footer.mode];
  fields.set({
    start: footer.start,
    mode,
    maxDepth: footer.data.u16le(layout.maxDepth) / 10,
    minTemperature: footer.data.i16le(layout.minTemperature) / 10,
    maxTemperature: footer.data.i16le(layout.maxTemperature) / 10,
    surfacePressure: footer.data.u16le(layout.surfacePressure) / layout.surfaceStepsPerBar || undefined,
  });
  if (layout.hasDescentProfiles) fields.set({ waterDensity: 1000 + (settings & SETTING.density) });
  else fields.setText("Water type", settings & SETTING.freshWater ? "Fresh" : "Salt");

  const gasCount = readGases(footer, fields);
  const isMetric = (settings & SETTING.metric) !== 0;
  const tankCount = readTanks(footer.data, tankPlaces(layout.tanks), { isMetric, gasCount }, fields);
  if (mode === "freedive") {
    const timeUnderWater = readDescents(dive, footer, fields);
    fields.set({ duration: footer.timeUnderWater ?? timeUnderWater });
    return;
  }
  readSamples(dive, footer, gasCount, tankCount, fields);
  const duration = footer.count * footer.interval - SURFACE_TIME;
  if (duration > 0) fields.set({ duration });
}
