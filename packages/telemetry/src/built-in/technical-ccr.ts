import type { Bar } from "@dive/core";
import { gasOf, shownDepth, twoDecimals, withoutNoise } from "../pipeline/cells.js";
import type { TelemetryDive, TelemetrySample } from "../pipeline/telemetry-dive.js";
import { cellMillivolts } from "../pipeline/vendor-values.js";
import type { BooleanParameter } from "../plugin/parameter.js";
import { defineOutputPlugin, type TelemetryPlugin } from "../plugin/plugin.js";
import { success } from "../plugin/result.js";

/** A ppO2 goes in one column while it is in range, and in another that the overlay can colour when it is not. */
interface Gauge {
  readonly normal: string;
  readonly alarming: string;
  readonly lowest: Bar;
}

const HIGHEST: Bar = 1.6;
const CELLS: readonly Gauge[] = [
  { normal: "PPO2-1 (text)", alarming: "Excessive PO2-1 (text)", lowest: 0.4 },
  { normal: "PPO2-2 (text)", alarming: "Excessive PO2-2 (text)", lowest: 0.4 },
  { normal: "PPO2-3 (text)", alarming: "Excessive PO2-3 (text)", lowest: 0.4 },
];
const DILUENT: Gauge = { normal: "dilPO2 (text)", alarming: "Abnormal dilPO2 (text)", lowest: 0.19 };
const DEPTH_PER_BAR = { metric: 10, imperial: 33 };

/** Millivolts come without a calibration, so each cell is taken to agree with the average on the first row with cells. */
function barPerMillivolt({ samples }: TelemetryDive): (number | undefined)[] {
  const first = samples.find(
    (sample) => sample.ppO2 && CELLS.some((_, cell) => cellMillivolts(sample, cell)),
  );
  return CELLS.map((_, cell) => {
    const millivolts = first && cellMillivolts(first, cell);
    return first?.ppO2 && millivolts ? first.ppO2 / millivolts : undefined;
  });
}

function cellPpO2(sample: TelemetrySample, cell: number, factor: number | undefined): Bar | undefined {
  if (sample.cells) return sample.cells[cell] || undefined;
  const millivolts = cellMillivolts(sample, cell);
  return factor && millivolts ? factor * millivolts : undefined;
}

function diluentPpO2(dive: TelemetryDive, sample: TelemetrySample): Bar | undefined {
  const gas = gasOf(dive, sample);
  return gas && (shownDepth(sample.depth, dive.displayUnits) / DEPTH_PER_BAR[dive.displayUnits] + 1) * gas.o2;
}

function rowsOf(dive: TelemetryDive): Record<string, string>[] {
  const factors = barPerMillivolt(dive);
  return dive.samples.map((sample) => {
    const row: Record<string, string> = {};
    const show = ({ normal, alarming, lowest }: Gauge, ppO2: Bar | undefined) => {
      if (ppO2 === undefined) return;
      const isInRange = withoutNoise(ppO2) >= lowest && withoutNoise(ppO2) <= HIGHEST;
      row[isInRange ? normal : alarming] = twoDecimals(ppO2);
    };
    for (const [cell, gauge] of CELLS.entries()) show(gauge, cellPpO2(sample, cell, factors[cell]));
    show(DILUENT, diluentPpO2(dive, sample));
    return row;
  });
}

const description =
  "Add the ppO2 of three oxygen cells and of the diluent, with columns for values out of range.";

/** Adds 8 columns for a rebreather. */
export const technicalCcrPlugin: TelemetryPlugin<{
  /** Turns it on. */
  readonly enabled: BooleanParameter;
}> = /* @__PURE__ */ defineOutputPlugin({
  id: "core.technical-ccr",
  name: "Technical closed circuit",
  description,
  parameters: {
    enabled: { type: "boolean", name: "Technical closed circuit", description, default: false, short: "c" },
  },
  columns: () => [
    ...CELLS.map(({ normal }) => normal),
    ...CELLS.map(({ alarming }) => alarming),
    DILUENT.normal,
    DILUENT.alarming,
  ],
  rows: (dive) => success(rowsOf(dive)),
});
