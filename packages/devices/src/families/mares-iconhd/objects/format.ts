import type { DiveEvent, DiveMode } from "@dive/core";
import type { ByteReader } from "../../../backend/bytes/byte-reader.js";

export const HEADER = {
  type: 0x00,
  minor: 0x02,
  major: 0x03,
  start: 0x08,
  settings: 0x0c,
  format: 0x10,
} as const;
export const HEADER_TYPE = 1;
/** The Horizon's format moves these by 8 bytes. */
export const SUMMARY = {
  count: 0x20,
  maxDepth: 0x22,
  maxTemperature: 0x26,
  minTemperature: 0x28,
  isMetric: 0x34,
  surfacePressure: 0x3e,
  slots: 0x54,
} as const;
export const HORIZON_FORMAT = 1;
export const SLOT = { count: 5, size: 20, pressures: 4, tankSize: 8 } as const;
export const INTERVAL = 5;
export const PROFILE_HEAD_SIZE = 4;
export const MODES: readonly DiveMode[] = ["oc", "oc", "oc", "oc", "gauge", "freedive", "scr", "oc"];

/** The lowest bit of a field and its width. */
export type Bits = readonly [shift: number, width: number];

export const START = { hour: [0, 5], minute: [5, 6], day: [11, 5], month: [16, 4], year: [20, 12] } as const;
export const SETTINGS = { mode: [0, 4], water: [5, 2], surfaceMinutes: [13, 6] } as const;
export const MIX = { o2: [0, 7], n2: [7, 7], he: [14, 7], state: [21, 2] } as const;
export const STATUS = { bookmark: [2, 4], gas: [6, 4] } as const;

export const bitsOf = (word: number, [shift, width]: Bits) => (word >>> shift) & ((1 << width) - 1);

export const summaryShift = (header: ByteReader) => (header.u8(HEADER.format) === HORIZON_FORMAT ? 8 : 0);
export const headerSizeOf = (header: ByteReader) =>
  0xb8 + summaryShift(header) + (header.u8(HEADER.major) >= 1 ? 16 : 0);

/** Bits of the u32 at an offset in a record's body. */
export type Field = readonly [offset: number, bits: Bits];

export interface SampleFormat {
  readonly depth: number;
  readonly temperature: number;
  readonly alarms: number;
  readonly status: number;
  readonly isInDeco: Field;
  /** Minutes. */
  readonly ndl: Field;
  /** Metres. */
  readonly stopDepth: Field;
  /** Minutes. */
  readonly stopTime: Field;
  /** Seconds. */
  readonly tts?: Field;
}

export interface RecordType {
  readonly tag: string;
  /** With the tag at either end and the CRC. */
  readonly size: number;
  readonly sample?: SampleFormat;
}

export const TAG_SIZE = 4;
export const RECORD_OVERHEAD = 2 * TAG_SIZE + 2;

export const RECORDS = {
  sample: {
    tag: "DPRS",
    size: 34,
    sample: {
      depth: 0x00,
      temperature: 0x04,
      alarms: 0x0c,
      status: 0x14,
      isInDeco: [0x14, [18, 1]],
      ndl: [0x0a, [0, 16]],
      stopDepth: [0x14, [19, 7]],
      stopTime: [0x0a, [0, 16]],
    },
  },
  horizonSample: {
    tag: "SDPT",
    size: 78,
    sample: {
      depth: 0x02,
      temperature: 0x06,
      alarms: 0x14,
      status: 0x18,
      isInDeco: [0x18, [10, 1]],
      ndl: [0x1c, [0, 8]],
      stopDepth: [0x1c, [3, 7]],
      stopTime: [0x1c, [10, 8]],
      tts: [0x1c, [18, 14]],
    },
  },
  pressure: { tag: "AIRS", size: 16 },
  start: { tag: "DSTR", size: 58 },
  tissues: { tag: "TISS", size: 138 },
  end: { tag: "DEND", size: 162 },
} as const satisfies Record<string, RecordType>;

/** By their bit in a sample's alarm word. */
export const ALARMS: ReadonlyMap<number, Omit<DiveEvent, "time">> = new Map([
  [1, { name: "Slow down", severity: "info", type: "ascent" }],
  [2, { name: "Fast ascent", severity: "warning", type: "ascent" }],
  [3, { name: "Uncontrolled ascent", severity: "alarm", type: "ascent" }],
  [4, { name: "Too deep for the gas", severity: "alarm", type: "ppo2" }],
  [5, { name: "CNS high", severity: "warning", type: "oxygen" }],
  [6, { name: "CNS extreme", severity: "alarm", type: "oxygen" }],
  [7, { name: "Missed deco stop", severity: "alarm", type: "ceiling" }],
  [8, { name: "Deco violation", severity: "alarm", type: "violation" }],
  [9, { name: "Battery low", severity: "warning", type: "battery" }],
  [10, { name: "Battery very low", severity: "alarm", type: "battery" }],
  [11, { name: "Transmitter battery low", severity: "warning", type: "battery" }],
  [12, { name: "Tank pressure low", severity: "alarm", type: "tank" }],
  [13, { name: "Tank at reserve", severity: "warning", type: "tank" }],
  [14, { name: "Transmitter lost", severity: "warning", type: "tank" }],
  [15, { name: "Depth alarm", severity: "warning", type: "depth" }],
  [16, { name: "Runaway deco", severity: "warning", type: "deco" }],
  [17, { name: "Half tank", severity: "info", type: "tank" }],
  [18, { name: "Two minutes of no-stop time", severity: "info", type: "deco" }],
  [19, { name: "Deco required", severity: "info", type: "deco" }],
  [20, { name: "Another tank is low", severity: "warning", type: "tank" }],
  [21, { name: "Half of dive time", severity: "info", type: "time" }],
  [22, { name: "Dive time reached", severity: "info", type: "time" }],
  [23, { name: "Gas switch depth", severity: "info", type: "gas" }],
  [24, { name: "Gas ignored", severity: "state", type: "gas" }],
  [25, { name: "Gas changed", severity: "state", type: "gas" }],
  [26, { name: "Gas not changed", severity: "state", type: "gas" }],
  [27, { name: "Gas added", severity: "state", type: "gas" }],
]);
