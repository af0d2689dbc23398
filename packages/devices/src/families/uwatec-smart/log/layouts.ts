import {
  ALADIN_CODE,
  COM_CODE,
  FLAG_GROUP,
  GALILEO_CODE,
  PRO_CODE,
  type RecordType,
  TEC_CODE,
  TRIMIX_CODE,
} from "./record-codes.js";

/** Every dive starts with the marker, its size and its start. */
export const MARKER = [0xa5, 0xa5, 0x5a, 0x5a];
export const PREAMBLE = { diveSize: 4, timestamp: 8, size: 12 } as const;
/** Unix time of 2000-01-01, from which half-seconds are counted. */
export const EPOCH = 946_684_800;
export const SETTING = { freedive: 0x80, gauge: 0x1000, salt: 0x100000 } as const;
/** A header byte of the models that hold dives in two layouts. */
export const TRIMIX_MARK = { offset: 43, mask: 0x80 } as const;
/** Offsets from a block's kind byte. The kinds from `firstKind` describe one gas slot each. */
export const SLOT_BLOCK = { firstKind: 32, slots: 10, size: 15, o2: 1, he: 3, start: 5, end: 7 } as const;

export type FlagName = "warning" | "alarm" | "workload" | "bookmark" | "workloadLevel" | "gasSlot";

export interface Flag {
  readonly name: FlagName;
  readonly group: number;
  readonly mask: number;
}

/** Header offsets of a gas slot. */
export interface HeaderSlot {
  /** One byte of percent; where the field has two, the low one. */
  readonly o2: number;
  readonly pressures?: readonly [start: number, end: number];
}

/** Numbers are header offsets unless their name says otherwise. */
export interface Layout {
  readonly headerSize: number;
  readonly utcOffset?: number;
  readonly maxDepth: number;
  readonly duration: number;
  readonly minTemperature: number;
  readonly maxTemperature?: number;
  readonly airTemperature?: number;
  readonly settings?: number;
  readonly hasFreedive?: boolean;
  readonly slots: readonly HeaderSlot[];
  readonly code: readonly RecordType[];
  readonly flags: readonly Flag[];
}

const { a, b, c } = FLAG_GROUP;
const flag = (name: FlagName, group: number, mask: number): Flag => ({ name, group, mask });
const ALERTS = [flag("warning", a, 0x01), flag("alarm", a, 0x02)];

export const PRO: Layout = {
  headerSize: 92,
  maxDepth: 18,
  duration: 20,
  minTemperature: 22,
  slots: [{ o2: 24 }],
  code: PRO_CODE,
  flags: [...ALERTS, flag("workload", a, 0x04), flag("workloadLevel", a, 0x38)],
};

export const COM: Layout = {
  ...PRO,
  headerSize: 100,
  slots: [{ o2: 24, pressures: [30, 32] }],
  code: COM_CODE,
};

export const TEC: Layout = {
  ...PRO,
  headerSize: 132,
  slots: [
    { o2: 28, pressures: [34, 36] },
    { o2: 30, pressures: [38, 40] },
    { o2: 32, pressures: [42, 44] },
  ],
  code: TEC_CODE,
};

export const ALADIN: Layout = {
  headerSize: 108,
  utcOffset: 16,
  maxDepth: 22,
  duration: 24,
  minTemperature: 26,
  maxTemperature: 28,
  airTemperature: 32,
  settings: 52,
  slots: [{ o2: 30 }],
  code: ALADIN_CODE,
  flags: [...ALERTS, flag("bookmark", a, 0x04)],
};

export const ALADIN_2G: Layout = {
  ...ALADIN,
  headerSize: 116,
  duration: 26,
  minTemperature: 30,
  settings: 60,
  slots: [{ o2: 34 }, { o2: 35 }, { o2: 36 }],
  flags: [...ALADIN.flags, flag("gasSlot", b, 0x18)],
};

export const GALILEO: Layout = {
  ...ALADIN_2G,
  headerSize: 152,
  settings: 92,
  hasFreedive: true,
  slots: [
    { o2: 44, pressures: [56, 50] },
    { o2: 46, pressures: [58, 52] },
    { o2: 48, pressures: [60, 54] },
  ],
  code: GALILEO_CODE,
  flags: [
    ...ALERTS,
    flag("workload", a, 0x04),
    flag("bookmark", a, 0x08),
    flag("workloadLevel", b, 0x07),
    flag("gasSlot", b, 0x60),
  ],
};

export const TRIMIX: Layout = {
  ...GALILEO,
  headerSize: 84,
  settings: 68,
  slots: [],
  code: TRIMIX_CODE,
  flags: [...GALILEO.flags, flag("gasSlot", c, 0xf0)],
};
