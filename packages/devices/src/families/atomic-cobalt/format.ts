import type { DiveMode } from "@dive/core";

export const HEADER = {
  serial: 0x04,
  year: 0x14,
  monthToMinute: 0x16,
  interval: 0x1a,
  airTemperature: 0x1b,
  programVersion: 0x1e,
  bootVersion: 0x20,
  mode: 0x24,
  surfacePressure: 0x26,
  gasCount: 0x2a,
  switchCount: 0x2b,
  sampleCount: 0x50,
  noFlyTime: 0x52,
  maxPressure: 0x56,
  duration: 0x58,
  size: 228,
} as const;

/** One record describes a gas and the tank that holds it. */
export const GAS = {
  id: 0,
  sizeKind: 2,
  o2: 4,
  he: 5,
  startPressure: 6,
  tankSize: 8,
  workPressure: 10,
  sensor: 12,
  endPressure: 14,
  size: 18,
} as const;
export const SIZE_KIND = { cubicFeetAtPsi: 1, cubicFeetAtBar: 2, deciliters: 3 } as const;
export const OWN_SENSOR = 1;

export const SWITCH_SIZE = 6;

export const SAMPLE = {
  pressure: 0,
  tankPressure: 2,
  gas: 4,
  ndl: 5,
  temperature: 8,
  flags: 11,
  size: 16,
} as const;
export const FLAG = { ascent: 1, deco: 2, ceiling: 4, ppO2: 8 } as const;

/** By mode code: trimix, closed circuit, nitrox. */
export const MODES: readonly DiveMode[] = ["oc", "ccr", "oc"];
