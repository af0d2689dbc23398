import type { DiveEvent } from "@dive/core";

/** Stops that begin and end with a notice. Neither their depth nor their time is stored. */
export type Stop = "safety" | "mandatory" | "deep" | "deco";

export interface Notice extends Pick<DiveEvent, "name" | "type" | "value"> {
  readonly stop?: Stop;
}

export const NOTICE_ENDS = 0x80;

const MANDATORY_STOP: Notice = { name: "Mandatory safety stop", type: "safety-stop", stop: "mandatory" };
const DEEP_STOP: Notice = { name: "Deep stop", type: "deep-stop", stop: "deep" };

/** By their number. */
export const NOTICES: readonly Notice[] = [
  { name: "Safety stop", type: "safety-stop", stop: "safety" },
  MANDATORY_STOP,
  DEEP_STOP,
  { name: "Decompression", type: "deco", stop: "deco" },
  { name: "Ascent too fast", type: "ascent" },
  { name: "Above the ceiling", type: "ceiling" },
  { name: "Above the safety stop's ceiling", type: "ceiling" },
  { name: "Below the deco floor", type: "deco" },
  { name: "Dive time alarm", type: "time" },
  { name: "Depth alarm", type: "depth" },
  { name: "Oxygen limit 80%", type: "oxygen", value: 80 },
  { name: "Oxygen limit 100%", type: "oxygen", value: 100 },
  { name: "ppO2 alarm", type: "ppo2" },
  { name: "Air time warning", type: "tank" },
  { name: "RGBM warning" },
  { name: "ppO2 high", type: "ppo2" },
  { name: "ppO2 low", type: "ppo2" },
  { name: "Tissue level warning" },
  { name: "Tissue calculation overflow" },
  DEEP_STOP,
  MANDATORY_STOP,
];
