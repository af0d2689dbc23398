import type { DiveMode } from "@dive/core";

export type DecoModel = "ZH-L16" | "ZH-L16-GF" | "VPM";

/** A dive format. Numbers are offsets in the header unless their comment says otherwise. */
export interface Layout {
  /** Bytes. */
  readonly headerSize: number;
  readonly date: number;
  readonly dateOrder: readonly ("year" | "month" | "day")[];
  /** Which end of the dive the date is. */
  readonly dated: "start" | "end";
  readonly maxDepth: number;
  readonly diveTime: number;
  readonly minTemperature: number;
  readonly surfacePressure: number;
  readonly desaturation: number;
  readonly gases: {
    readonly offset: number;
    readonly count: number;
    /** Bytes in a slot. */
    readonly size: number;
    readonly hasHelium: boolean;
    /** Where absent, each slot has a type that says whether it is enabled, and whether it is the first. */
    readonly initial?: number;
    readonly enabledBits?: number;
  };
  readonly firmware: number;
  readonly battery: number;
  readonly density: number;
  /** The value of the density byte that means 1000 kg/m³. */
  readonly freshWater: number;
  /** The sample interval and the channel table. Where absent, they open the profile. */
  readonly sampling?: number;
  /** Whether bit 7 of an event byte announces another, and all event data comes before the channels. */
  readonly chainsEvents: boolean;
  readonly avgDepth?: number;
  readonly totalTime?: number;
  readonly decoSettings?: number;
  readonly mode?: number;
  /** By the value of the mode byte. */
  readonly modes: readonly (readonly [DiveMode, DecoModel?])[];
  readonly decoModel?: number;
  readonly initialCns?: number;
  readonly batteryCharge?: number;
  readonly firstSetpoint?: number;
}

export const DATE_SIZE = 5;
export const START_MARKER = [0xfa, 0xfa];
export const HEADER_END_MARKER = [0xfb, 0xfb];
export const END_MARKER = [0xfd, 0xfd];
/** What hwOS sends in place of a profile that newer dives have overwritten. */
export const OVERWRITTEN_PROFILE = [0x08, 0x00, 0x00, 0xfd, 0xfd];
export const DECO_MODELS: readonly DecoModel[] = ["ZH-L16", "ZH-L16-GF", "VPM"];

export const SAMPLE = { flags: 2, size: 3, countMask: 0x7f, hasEvents: 0x80 } as const;
export const GAS_TYPE = { offset: 3, disabled: 0, first: 1, deco: 3 } as const;

export const EVENT = {
  alarmMask: 0x0f,
  manualGas: 0x10,
  gasChange: 0x20,
  setpoint: 0x40,
  /** A bailout in the formats that have one event byte. */
  continued: 0x80,
  bailout: 0x100,
  compass: 0x200,
  position: 0x400,
  scrubber: 0x800,
} as const;

export const CHANNEL = {
  temperature: 0,
  stop: 1,
  gradientFactor: 2,
  cells: 3,
  decoPlan: 4,
  cns: 5,
  pressure: 6,
} as const;

export const CLASSIC_LAYOUT: Layout = {
  headerSize: 47,
  date: 3,
  dateOrder: ["month", "day", "year"],
  dated: "end",
  maxDepth: 8,
  diveTime: 10,
  minTemperature: 13,
  surfacePressure: 15,
  desaturation: 17,
  gases: { offset: 19, count: 5, size: 2, hasHelium: true, initial: 31 },
  firmware: 32,
  battery: 34,
  sampling: 36,
  density: 43,
  freshWater: 100,
  chainsEvents: false,
  modes: [],
};

export const LATER_CLASSIC_LAYOUT: Layout = {
  ...CLASSIC_LAYOUT,
  headerSize: 57,
  gases: { ...CLASSIC_LAYOUT.gases, enabledBits: 53 },
  avgDepth: 45,
  totalTime: 47,
  decoSettings: 49,
  mode: 51,
  modes: [
    ["oc", "ZH-L16"],
    ["gauge"],
    ["ccr", "ZH-L16"],
    ["freedive"],
    ["oc", "ZH-L16-GF"],
    ["ccr", "ZH-L16-GF"],
    ["scr", "ZH-L16-GF"],
  ],
};

export const FROG_LAYOUT: Layout = {
  ...LATER_CLASSIC_LAYOUT,
  headerSize: 256,
  date: 9,
  maxDepth: 14,
  diveTime: 16,
  minTemperature: 19,
  surfacePressure: 21,
  desaturation: 23,
  gases: { offset: 25, count: 3, size: 2, hasHelium: false, initial: 31 },
  modes: [["oc", "ZH-L16"], ["oc", "ZH-L16-GF"], ["freedive"]],
};

export const HWOS_LAYOUT: Layout = {
  headerSize: 256,
  date: 12,
  dateOrder: ["year", "month", "day"],
  dated: "start",
  maxDepth: 17,
  diveTime: 19,
  minTemperature: 22,
  surfacePressure: 24,
  desaturation: 26,
  gases: { offset: 28, count: 5, size: 4, hasHelium: true },
  firmware: 48,
  battery: 50,
  initialCns: 53,
  batteryCharge: 59,
  firstSetpoint: 60,
  density: 70,
  freshWater: 0,
  chainsEvents: true,
  avgDepth: 73,
  totalTime: 75,
  decoSettings: 77,
  decoModel: 79,
  mode: 82,
  modes: [["oc"], ["ccr"], ["gauge"], ["freedive"], ["scr"]],
};

/** By the format byte. */
export const LAYOUTS: ReadonlyMap<number, Layout> = /* @__PURE__ */ new Map([
  [0x20, CLASSIC_LAYOUT],
  [0x21, LATER_CLASSIC_LAYOUT],
  [0x22, FROG_LAYOUT],
  [0x23, { ...HWOS_LAYOUT, dated: "end" }],
  [0x24, HWOS_LAYOUT],
]);
