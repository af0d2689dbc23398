import type { Seconds } from "@dive/core";
import {
  depthUnit,
  gasMixture,
  gasOf,
  minutesAndSeconds,
  ndlMinutes,
  shownDepth,
  twoDecimals,
} from "../pipeline/cells.js";
import type { TelemetryDive, TelemetrySample } from "../pipeline/telemetry-dive.js";
import type { BooleanParameter } from "../plugin/parameter.js";
import { defineOutputPlugin, type TelemetryPlugin } from "../plugin/plugin.js";
import { success } from "../plugin/result.js";
import { decoTracker } from "./deco-status.js";

export const TECHNICAL_OC_COLUMNS = [
  "White NDL (text)",
  "Yellow NDL (text)",
  "Red NDL (text)",
  "NDL Label (text)",
  "Decompression Ceiling",
  "First Stop Depth Label (text)",
  "Stop Time Label (text)",
  "Deco Label (text)",
  "Deco Measurement (text)",
  "Deco Minute Indicator (text)",
  "Clear Label (text)",
  "Clear Time (text)",
  "Cleared Gas Mix Label (text)",
  "Cleared TTS Label (text)",
  "NDL Before Clear (text)",
  "NDL Before Clear Time (text)",
] as const;

type Row = Partial<Record<(typeof TECHNICAL_OC_COLUMNS)[number], string | number>>;

const LOW_NDL_MINUTES = 5;

function ndlCells(minutes: number | undefined): Row {
  if (minutes === undefined) return {};
  if (minutes === 0) return { "Red NDL (text)": minutes };
  if (minutes <= LOW_NDL_MINUTES) return { "Yellow NDL (text)": minutes, "NDL Label (text)": "NDL" };
  return { "White NDL (text)": minutes, "NDL Label (text)": "NDL" };
}

function decoCells({ displayUnits }: TelemetryDive, { stopDepth = 0 }: TelemetrySample): Row {
  return {
    "Decompression Ceiling": twoDecimals(shownDepth(stopDepth, displayUnits)),
    "First Stop Depth Label (text)": "STOP",
    "Stop Time Label (text)": "TIME",
    "Deco Label (text)": "DECO",
    "Deco Measurement (text)": depthUnit(displayUnits),
    "Deco Minute Indicator (text)": "min",
  };
}

function rowsOf(dive: TelemetryDive): Row[] {
  const statusAt = decoTracker();
  let lastNdl: number | undefined;
  let firstDecoAt: Seconds | undefined;
  let clearedAt: Seconds | undefined;
  return dive.samples.map((sample): Row => {
    const status = statusAt(sample);
    if (status === "idle") return {};
    const row = ndlCells(ndlMinutes(sample));
    if (status === "deco") {
      firstDecoAt ??= sample.time;
      clearedAt = undefined;
      return Object.assign(row, decoCells(dive, sample));
    }
    if (firstDecoAt === undefined) {
      lastNdl = ndlMinutes(sample) ?? lastNdl;
      return row;
    }
    clearedAt ??= sample.time;
    return Object.assign(row, {
      "Clear Label (text)": "CLEAR",
      "Clear Time (text)": minutesAndSeconds(sample.time - clearedAt),
      "Cleared Gas Mix Label (text)": gasMixture(gasOf(dive, sample)),
      "Cleared TTS Label (text)": "TTS",
      "NDL Before Clear (text)": lastNdl,
      "NDL Before Clear Time (text)": minutesAndSeconds(firstDecoAt),
    } satisfies Row);
  });
}

const description = "Add the NDL in three colours, the deco stop, and the time since deco cleared.";

/** Adds 16 columns that imitate a technical computer's screen. */
export const technicalOcPlugin: TelemetryPlugin<{
  /** Turns it on. */
  readonly enabled: BooleanParameter;
}> = /* @__PURE__ */ defineOutputPlugin({
  id: "core.technical-oc",
  name: "Technical open circuit",
  description,
  parameters: {
    enabled: { type: "boolean", name: "Technical open circuit", description, default: false, short: "t" },
  },
  columns: () => TECHNICAL_OC_COLUMNS,
  rows: (dive) => success(rowsOf(dive)),
});
