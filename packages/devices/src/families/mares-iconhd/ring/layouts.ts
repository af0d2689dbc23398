import type { DiveMode } from "@dive/core";
import type { ByteReader } from "../../../backend/bytes/byte-reader.js";

/** The low two bits of a footer's type word. */
export const MODE = { air: 0, gauge: 1, nitrox: 2, freedive: 3 } as const;
export const MODES: readonly DiveMode[] = ["oc", "gauge", "oc", "freedive"];
export const SETTING = {
  freshWater: 0x10,
  metric: 0x100,
  density: 0x3f,
  rateShift: 9,
  intervalShift: 10,
} as const;
export const INTERVALS = [1, 5, 10, 20];
/** A dive starts with its own length. */
export const LENGTH_SIZE = 4;
export const FINGERPRINT_SIZE = 10;
/** In layouts with tanks, a block with the pressure follows every fourth sample. */
export const PRESSURE_BLOCK = { every: 4, size: 8 } as const;
export const GAS_ENTRY = { count: 3, size: 4, disabled: 0x80 } as const;
/** Offsets from the start of the tanks, and the steps from one tank to the next. */
export const TANKS = { count: 3, pressureStep: 4, sizes: 0x0c, sizeStep: 8 } as const;

/** Fields count from the footer's start. */
export interface Layout {
  readonly footerSize: number;
  readonly sampleSize: number;
  readonly maxDepth: number;
  /** Date and time, which are also the fingerprint. */
  readonly start: number;
  readonly settings: number;
  readonly timeUnderWater?: number;
  readonly gases?: number;
  readonly surfacePressure: number;
  readonly surfaceStepsPerBar: number;
  readonly minTemperature: number;
  readonly maxTemperature: number;
  readonly tanks?: number;
  /** Whether each descent is followed by its depths. The settings then hold a density and a rate. */
  readonly hasDescentProfiles?: boolean;
}

/** How a model's dives end. */
export interface RingFormat {
  /** How far before the dive's end its type word and sample count are. */
  readonly typeFromEnd: number;
  readonly countFromEnd: number;
  readonly layout: Layout;
  readonly freediveLayout?: Layout;
}

/** `summary` is where the fields start in the footer, and `tanks` counts from there. */
function scuba(footerSize: number, summary: number, tanks?: number): Layout {
  return {
    footerSize,
    sampleSize: tanks === undefined ? 8 : 12,
    maxDepth: summary,
    start: summary + 0x02,
    settings: summary + 0x0c,
    gases: summary + 0x10,
    surfacePressure: summary + 0x22,
    surfaceStepsPerBar: 8000,
    minTemperature: summary + 0x42,
    maxTemperature: summary + 0x44,
    tanks: tanks === undefined ? undefined : summary + tanks,
  };
}

function typeFirst(footerSize: number, tanks?: number): RingFormat {
  return { typeFromEnd: footerSize, countFromEnd: footerSize - 2, layout: scuba(footerSize, 4, tanks) };
}

export const BASIC = typeFirst(0x5c);
export const NET = typeFirst(0x80, 0x58);
export const QUAD_AIR = typeFirst(0x84, 0x5c);

const FREEDIVE = { sampleSize: 6, settings: 0x08, surfaceStepsPerBar: 1000, maxTemperature: 0x1e };

export const SMART: RingFormat = {
  typeFromEnd: 2,
  countFromEnd: 4,
  layout: scuba(0x5c, 0),
  freediveLayout: {
    ...FREEDIVE,
    footerSize: 0x2e,
    timeUnderWater: 0x0c,
    surfacePressure: 0x18,
    maxDepth: 0x1a,
    minTemperature: 0x1c,
    start: 0x20,
  },
};

export const SMART_AIR: RingFormat = {
  ...SMART,
  layout: scuba(0x84, 0, 0x5c),
  freediveLayout: {
    ...FREEDIVE,
    footerSize: 0x30,
    timeUnderWater: 0x0e,
    surfacePressure: 0x1a,
    maxDepth: 0x1c,
    minTemperature: 0x20,
    start: 0x22,
  },
};

export const APNEA: RingFormat = {
  typeFromEnd: 4,
  countFromEnd: 6,
  layout: {
    footerSize: 0x50,
    sampleSize: 14,
    settings: 0x1c,
    timeUnderWater: 0x24,
    surfacePressure: 0x38,
    surfaceStepsPerBar: 1000,
    maxDepth: 0x3a,
    maxTemperature: 0x3c,
    minTemperature: 0x3e,
    start: 0x40,
    hasDescentProfiles: true,
  },
};

export function layoutOf({ layout, freediveLayout = layout }: RingFormat, type: number): Layout {
  return (type & 3) === MODE.freedive ? freediveLayout : layout;
}

/** Bytes at a dive's end that hold both its type and its count. */
export const tailSize = (format: RingFormat) => Math.max(format.typeFromEnd, format.countFromEnd);

/** `tail` is any bytes that end where the dive does. */
export function readTail(tail: ByteReader, format: RingFormat): { type: number; count: number } {
  return {
    type: tail.u16le(tail.length - format.typeFromEnd),
    count: tail.u16le(tail.length - format.countFromEnd),
  };
}
