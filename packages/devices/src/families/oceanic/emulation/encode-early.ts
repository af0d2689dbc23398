import { barToPsi, celsiusToFahrenheit, metersToFeet } from "../../../backend/conversions.js";
import { simulateDive } from "../../../emulator/simulation/simulate-dive.js";
import type { SimulatedSample } from "../../../emulator/simulation/simulated-dive.js";
import type { BitField } from "../bit-field.js";
import { EARLY_SIZES, FOOTER_SIZE, type Veo250Layout, type VtProLayout } from "../log/layouts.js";
import { VEO250 } from "../log/veo250.js";
import { VTPRO } from "../log/vtpro.js";
import type { DiveParts } from "./dive-parts.js";
import { oxygenByte, pickInterval, writeDeco, writeField, writeStart } from "./encode-fields.js";

/** Metres between the samples of a dive that is sampled by depth. */
const DEPTH_STEP = 1.2;

function begin(layout: Veo250Layout | VtProLayout, index: number, interval: number) {
  const dive = simulateDive(index, { interval, modes: ["oc"], maxGases: 1, helium: false });
  const header = new Uint8Array(EARLY_SIZES.header);
  writeStart(header, layout.date, dive.start);
  return { dive, header, footer: new Uint8Array(FOOTER_SIZE) };
}

function encodeSample(layout: Veo250Layout | VtProLayout, depth: BitField, sample: SimulatedSample) {
  const record = new Uint8Array(EARLY_SIZES.sample);
  writeField(record, depth, metersToFeet(sample.depth));
  writeField(record, layout.temperature, celsiusToFahrenheit(sample.temperature));
  writeDeco(record, layout.deco, sample);
  return record;
}

export function encodeVeo250Dive(layout: Veo250Layout, index: number): DiveParts {
  const { code, interval } = pickInterval(layout.intervals, index);
  const { dive, header, footer } = begin(layout, index, interval);
  writeField(header, VEO250.intervalCode, code);
  writeField(footer, VEO250.duration, dive.duration);
  writeField(footer, VEO250.oxygen, oxygenByte(dive.gases[0]?.o2));
  return {
    header,
    records: dive.samples.map((sample) => encodeSample(layout, VEO250.depth, sample)),
    footer,
  };
}

function atChangesOfDepth(samples: readonly SimulatedSample[]): SimulatedSample[] {
  let logged = 0;
  return samples.filter(({ depth }) => {
    if (Math.abs(depth - logged) < DEPTH_STEP) return false;
    logged = depth;
    return true;
  });
}

export function encodeVtProDive(layout: VtProLayout, index: number): DiveParts {
  const isByDepth = index % 8 === 4;
  const depthCode = [0, 4].find((code) => layout.intervals[code] === undefined) ?? 0;
  const { code, interval } = isByDepth
    ? { code: depthCode, interval: 5 }
    : pickInterval(layout.intervals, index);
  const { dive, header, footer } = begin(layout, index, interval);
  writeField(header, layout.intervalCode, code);
  writeField(footer, layout.maxDepth, metersToFeet(dive.maxDepth));
  writeField(footer, layout.oxygen, oxygenByte(dive.gases[0]?.o2));
  // Lake dives are made without a pressure hose.
  const tank = dive.waterDensity > 1000 ? dive.tanks[0] : undefined;
  writeField(header, VTPRO.startPressure, barToPsi(tank?.startPressure ?? 0));
  writeField(footer, VTPRO.endPressure, barToPsi(tank?.endPressure ?? 0));
  const records = (isByDepth ? atChangesOfDepth(dive.samples) : dive.samples).map((sample) => {
    const record = encodeSample(layout, layout.depth, sample);
    writeField(record, VTPRO.minute, Math.ceil(sample.time / 60) - 1);
    return record;
  });
  return { header, records, footer };
}
