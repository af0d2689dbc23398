/** A part of a date, as one byte of a log entry holds it. */
export type DatePart = "year" | "month" | "day" | "hour" | "minute" | "second";

/** Where a log entry has its values, and how the profile behind it is encoded. A missing offset is a missing value. */
export interface DiveFormat {
  readonly entrySize: number;
  /** `changes` is one byte for each change of depth or temperature. Otherwise the bytes in each second's record. */
  readonly profile: "changes" | 2 | 3;
  readonly fingerprint: { readonly offset: number; readonly size: number };
  /** The offset of a count of seconds since 1992, or the meaning of the entry's first six bytes. */
  readonly start: number | readonly DatePart[];
  /** Pointers into the profile ring. The begin pointer of an entry that has no others has 16 bits. */
  readonly pointers: { readonly begin: number; readonly leadIn?: number; readonly end?: number };
  readonly conductivity?: number;
  readonly startTemperature: number;
  readonly startDepth?: { readonly offset: number; readonly perFoot: number };
  readonly number?: number;
  readonly altitude?: number;
  readonly interval?: number;
  readonly duration: number;
  readonly maxDepth: number;
  readonly avgDepth: number;
  readonly oxygen: number;
  readonly helium?: number;
  readonly minTemperature: number;
  readonly maxTemperature?: number;
  /** Otherwise the lowest temperature is in half degrees above 20 °F. */
  readonly hasWholeDegrees?: boolean;
  /** Sizes of the events that are logged between dives, by code. */
  readonly betweenDives: Readonly<Record<number, number>>;
}

/** 1992-01-01 in seconds since 1970. */
export const EPOCH = 694_224_000;
/** What flash memory holds where nothing has been written. */
export const UNWRITTEN_POINTER = 0xffffffff;

export const FORMAT_TM: DiveFormat = {
  entrySize: 90,
  profile: "changes",
  fingerprint: { offset: 15, size: 4 },
  start: 15,
  pointers: { begin: 0 },
  startTemperature: 83,
  number: 20,
  interval: 72,
  duration: 47,
  maxDepth: 49,
  avgDepth: 51,
  oxygen: 74,
  minTemperature: 82,
  hasWholeDegrees: true,
  betweenDives: {},
};

export const FORMAT_I: DiveFormat = {
  entrySize: 256,
  profile: 2,
  fingerprint: { offset: 12, size: 4 },
  start: 8,
  pointers: { begin: 0, leadIn: 28, end: 128 },
  conductivity: 24,
  startTemperature: 43,
  startDepth: { offset: 54, perFoot: 4 },
  altitude: 73,
  duration: 166,
  maxDepth: 168,
  avgDepth: 170,
  oxygen: 210,
  minTemperature: 232,
  maxTemperature: 233,
  betweenDives: {
    0: 17,
    1: 21,
    2: 18,
    3: 17,
    6: 19,
    7: 19,
    8: 19,
    9: 19,
    10: 19,
    11: 21,
    12: 19,
    13: 19,
    14: 19,
    16: 21,
  },
};

export const FORMAT_II: DiveFormat = {
  ...FORMAT_I,
  fingerprint: { offset: 0, size: 6 },
  start: ["minute", "second", "day", "hour", "year", "month"],
  pointers: { begin: 6, leadIn: 30, end: 128 },
  startTemperature: 45,
  startDepth: { offset: 56, perFoot: 4 },
  number: 70,
};

export const FORMAT_EMC: DiveFormat = {
  entrySize: 512,
  profile: 3,
  fingerprint: { offset: 0, size: 6 },
  start: ["second", "minute", "hour", "day", "month", "year"],
  pointers: { begin: 6, leadIn: 30, end: 256 },
  conductivity: 24,
  startTemperature: 55,
  startDepth: { offset: 42, perFoot: 256 },
  number: 86,
  altitude: 89,
  duration: 304,
  maxDepth: 306,
  avgDepth: 310,
  oxygen: 144,
  helium: 164,
  minTemperature: 403,
  maxTemperature: 407,
  betweenDives: { 0: 19, 1: 23, 2: 20, 3: 19, 6: 21, 7: 21, 10: 21, 11: 21, 15: 19, 16: 21 },
};
