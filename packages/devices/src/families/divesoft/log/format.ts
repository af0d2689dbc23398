import type { DiveMode } from "@dive/core";
import type { ByteReader } from "../../../backend/bytes/byte-reader.js";
import { crc } from "../../../backend/bytes/checksums.js";

/** Times count from 2000-01-01, which is this Unix time. */
export const EPOCH = 946_684_800;
export const RECORD_SIZE = 16;

/** Records of kinds 1 to 5 and 9 are events. */
export const KIND = {
  point: 0,
  action: 1,
  automatic: 2,
  mistake: 3,
  configuration: 6,
  measurement: 7,
} as const;
/** Old firmware writes `any` for `full`, and events always have it. */
export const POINT = { full: 0, heading: 1, any: 0x3ff } as const;
export const CONFIGURATION = {
  calibration: 2,
  serial: 3,
  deco: 4,
  version: 5,
  tank: 7,
  diluents: 9,
} as const;
export const MEASUREMENT = { cells: 0, batteries: 1, voltages: 3, position: 4, pressures: 7 } as const;
export const EVENT = {
  manualSetpoint: 1,
  automaticSetpoint: 2,
  gas: 5,
  diluent: 23,
  mode: 24,
  gradientFactors: 27,
  cns: 30,
  waypoint: 55,
} as const;

export const GAS_ID = { oxygen: 10, diluent: 11 } as const;
export const DECO_FLAG = { saltWater: 0x02, vpm: 0x20 } as const;
export const NO_TRANSMITTER = 0xff;
/** Minutes. */
export const UNLIMITED_NDL = 1000;

/** By the mode's number. 3 is a manual CCR, 7 a passive SCR and 8 a bailout rebreather. */
export const MODES: readonly (DiveMode | undefined)[] = [
  undefined,
  "oc",
  "ccr",
  "ccr",
  "freedive",
  "gauge",
  "scr",
  "scr",
  "ccr",
];

export const isLoop = (mode: DiveMode | undefined) => mode === "ccr" || mode === "scr";

/** The header's CRC covers what follows it. */
export const headerCrc = (header: Uint8Array) =>
  crc(header.subarray(6), { width: 16, polynomial: 0x8005, initial: 0xffff, reflected: true });

export const kindOf = (word: number) => word & 0xf;
export const timeOf = (word: number) => (word >>> 4) & 0x1ffff;
export const idOf = (word: number) => (word >>> 21) & 0x3ff;

/** Ten signed bits of a word, from bit `lowest` up. */
export const signed10 = (word: number, lowest: number) => (word << (22 - lowest)) >> 22;

/** Four product digits and eight unit digits. */
export function serialAt(data: ByteReader, offset: number): string | undefined {
  const digits = data.ascii(offset, 12);
  return digits.length === 12 ? `${digits.slice(0, 4)}-${digits.slice(4)}` : undefined;
}
