import type { DiveMode } from "@dive/core";

/** The only known version of the configuration and of a dive. It is their first byte. */
export const FORMAT = 0;
/** 2000-01-01 00:00 in seconds since 1970. The device counts wall-clock seconds from there. */
export const EPOCH = 946_684_800;

export const HEADER = {
  gases: 0x01,
  setpoints: 0x13,
  surfacePressure: 0x1e,
  water: 0x23,
  mode: 0x2c,
  start: 0x2d,
  end: 0x39,
  minTemperature: 0x3d,
  maxTemperature: 0x3e,
  maxPressure: 0x43,
  avgPressure: 0x45,
  sampleCount: 0x5c,
  size: 94,
} as const;

export const SAMPLE = { depth: 0, temperature: 2, state: 3, size: 4 } as const;
/** The parts of a sample's state byte. */
export const STATE = { gasShift: 2, gasMask: 7, setpointShift: 5, setpointMask: 3, onLoop: 0x80 } as const;
/** Seconds. */
export const INTERVAL = 10;

/** kg/m³ by water code. */
export const DENSITIES: readonly number[] = [1000, 1020, 1030];
/** By mode code: rec, tec, closed circuit, gauge. */
export const MODES: readonly DiveMode[] = ["oc", "oc", "ccr", "gauge"];
