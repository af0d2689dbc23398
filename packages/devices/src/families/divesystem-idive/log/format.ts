import type { DiveMode, Seconds } from "@dive/core";

/** Unix time of 2008-01-01, from which seconds are counted. */
export const EPOCH = 1_199_145_600;

export const HEADER = { records: 1, start: 7, surfacePressure: 11, water: 34, zone: 48 } as const;

export const SAMPLE = {
  time: 2,
  depth: 6,
  temperature: 8,
  o2: 10,
  he: 11,
  algorithm: 14,
  gfHigh: 15,
  gfLow: 16,
  mode: 18,
  setpoint: 19,
  stopDepth: 21,
  cns: 29,
  transmitter: 47,
  pressure: 49,
  bearing: 50,
} as const;

export const POSITION = { altitude: 40, longitude: 44, latitude: 48 } as const;
export const RECORD_KIND = { offset: 52, sample: 0, position: 1 } as const;
export const TRANSMITTER = { absent: 0x80, lost: 0x40, doubled: 0x20, number: 0x0f } as const;
export const NO_BEARING = 0xffff;
export const MODES: readonly DiveMode[] = ["oc", "scr", "ccr", "gauge", "freedive"];

/** Where a sample has its times. */
export interface StopFields {
  /** The time to surface, or with no stop the no-stop time. */
  readonly ascent: number;
  readonly stopTime?: number;
  readonly unlimited: number;
}

export const OLD_STOP_FIELDS: StopFields = { ascent: 23, unlimited: 0xffff };
export const APOS4_STOP_FIELDS: StopFields = { ascent: 25, stopTime: 23, unlimited: 0x7fff };

/** The UTC offsets that the device knows, by their index. */
export const ZONES: readonly Seconds[] = [
  -12, -11, -10, -9.5, -9, -8, -7, -6, -5, -4.5, -4, -3.5, -3, -2, -1, 0, 1, 2, 3, 3.5, 4, 4.5, 5, 5.5, 5.75,
  6, 6.5, 7, 8, 8.75, 9, 9.5, 9.75, 10, 10.5, 11, 11.5, 12, 12.75, 13, 13.75, 14,
].map((hours) => hours * 3600);
