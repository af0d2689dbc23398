/** Offsets in a raw dive's header. */
export interface HeaderLayout {
  readonly duration: number;
  /** Seconds in one unit of the duration. */
  readonly durationUnit: number;
  /** Seven bytes, which are also the fingerprint. */
  readonly start: number;
  /** Where the date and the time of day lie in those. */
  readonly date: number;
  readonly timeOfDay: number;
  readonly interval: number;
  readonly mode: number;
  readonly personal: number;
  /** The stored value of the neutral personal setting. */
  readonly neutralPersonal: number;
  /** Absent where the channel description follows the gas slots. */
  readonly channels?: number;
}

export const FORMAT_TAG = 0x01;
export const MAX_DEPTH = 0x09;
export const START_SIZE = 7;

const FIRST = {
  duration: 0x0b,
  durationUnit: 60,
  start: 0x11,
  date: 3,
  timeOfDay: 0,
  interval: 0x18,
  mode: 0x19,
  personal: 0x1e,
  neutralPersonal: 0,
  channels: 0x3a,
};
const SECOND = {
  duration: 0x0d,
  durationUnit: 1,
  start: 0x13,
  date: 0,
  timeOfDay: 4,
  interval: 0x1e,
  mode: 0x1d,
  personal: 0x21,
  neutralPersonal: 2,
};

export const HEADERS = {
  first: FIRST,
  d4: { ...FIRST, durationUnit: 1, channels: 0x3b },
  second: SECOND,
  dx: { ...SECOND, start: 0x17, interval: 0x22, mode: 0x21, personal: 0x25 },
} satisfies Record<string, HeaderLayout>;

export const MODE = { air: 0, nitrox: 1, gauge: 2, freedive: 3, mixed: 4, ccr: 5 } as const;

/** Where the gases are in dives of one format tag. */
export interface GasSlots {
  /** Absent on the first models, whose slots are a byte of oxygen each. */
  readonly tag?: number;
  readonly offset: number;
  readonly count: number;
  /** The offset of the byte that names the starting gas. Without it, that is the first. */
  readonly firstGas?: number;
  /** How many of the slots, from the first, are a rebreather's diluents. */
  readonly diluents?: number;
  /** Whether a gas switch has a setpoint byte. */
  readonly hasSetpoint?: boolean;
}

/** The first row also serves for tags that are not listed. */
export type GasLayout = readonly [GasSlots, ...GasSlots[]];

export const MIX_SLOT = { size: 6, oxygen: 1, helium: 2 } as const;
/** In the byte that names a gas, it says that the diver is on the loop. */
export const ON_LOOP = 0x80;

const EARLY = { tag: 0x1871c062, offset: 0x5f, firstGas: 0x28 };
const LATE = { tag: 0x18724062, offset: 0x67, firstGas: 0x2d };
const DX = { count: 11, firstGas: 0x31, diluents: 3, hasSetpoint: true };

export const GAS_LAYOUTS = {
  bytes: [{ offset: 0x21, count: 3 }],
  single: [
    { ...EARLY, count: 1 },
    { ...LATE, count: 1 },
  ],
  d6i: [
    { ...EARLY, count: 2 },
    { ...EARLY, tag: 0x1871c063, count: 3 },
    { ...LATE, count: 3, hasSetpoint: true },
  ],
  novo: [
    { ...EARLY, count: 2, hasSetpoint: true },
    { ...EARLY, tag: 0x1871c063, count: 3, hasSetpoint: true },
    { ...LATE, count: 3, hasSetpoint: true },
  ],
  eight: [
    { ...EARLY, offset: 0x87, count: 8 },
    { ...LATE, offset: 0x87, count: 8 },
  ],
  dx: [
    { ...DX, tag: 0x18922062, offset: 0xc1 },
    { ...DX, tag: 0x18924062, offset: 0xc3 },
  ],
} satisfies Record<string, GasLayout>;

export function channelsOffset(header: HeaderLayout, slots: GasSlots): number {
  return header.channels ?? slots.offset + slots.count * MIX_SLOT.size;
}
