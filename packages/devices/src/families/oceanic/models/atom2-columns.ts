import { bcd, bigEndianWord, bits, byte, sum, times, word } from "../bit-field.js";
import { DATES } from "../log/dates.js";
import { DECO } from "../log/deco.js";
import {
  type Atom2Layout,
  type FreediveLayout,
  type GasSlots,
  INTERVALS,
  type PressureFormat,
  type TemperatureFormat,
} from "../log/layouts.js";

const MODES = { oc: undefined, "2:6": bits(2, 6, 2), "1:5": bits(1, 5, 2) };

const DEPTHS = { feet: byte(3), 2: times(1 / 16, word(2, 12)), 4: times(1 / 16, word(4, 12)) };

const step = (offset: number, bit: number, whenFalling: number): TemperatureFormat => ({
  value: bits(7, 2, 2),
  sign: { field: bits(offset, bit, 1), whenFalling },
});

const TEMPERATURES = {
  1: { value: byte(1) },
  3: { value: byte(3) },
  6: { value: byte(6) },
  7: { value: byte(7) },
  11: { value: byte(11) },
  split: { value: sum(times(64, bits(5, 2, 2)), times(16, bits(7, 2, 2)), bits(7, 4, 4)) },
  "0.7=0": step(0, 7, 0),
  "0.7=1": step(0, 7, 1),
  "5.2=0": step(5, 2, 0),
  "5.2=1": step(5, 2, 1),
} satisfies Record<string, TemperatureFormat>;

const TANK_NUMBER = bits(1, 0, 2);

const PRESSURES = {
  at4: { value: word(4), tank: TANK_NUMBER },
  at10: { value: word(10, 12), tank: TANK_NUMBER },
  times5: { value: times(5, bigEndianWord(0, 10)), tank: TANK_NUMBER },
  "fall-4": { value: byte(1), tank: TANK_NUMBER, afterSwitch: times(2, bigEndianWord(4, 12)) },
  "fall-3": { value: byte(1), tank: TANK_NUMBER, afterSwitch: times(2, bigEndianWord(3, 12)) },
  "fall-one": { value: byte(1), afterSwitch: word(6, 12) },
} satisfies Record<string, Omit<PressureFormat, "start">>;

const RBTS = { "6/9": word(6, 9), "6/10": word(6, 10), "8/9": word(8, 9) };

const EXTRAS = {
  bookmark: { bookmark: bits(12, 7, 1) },
  clock: { clock: sum(times(3600, bits(1, 0, 4)), times(60, bcd(0)), bcd(2)) },
  gas: { gas: bits(0, 0, 3) },
  water: { freshWater: bits(24, 7, 1) },
} satisfies Record<string, Partial<Atom2Layout>>;

/** So many oxygen percentages from an offset on, `stride` bytes apart. */
export function gases(count: number, offset: number, stride = 1): GasSlots {
  return { oxygen: Array.from({ length: count }, (_, slot) => offset + slot * stride) };
}

export const FLAGGED: GasSlots = { ...gases(4, 42), endFlags: bits(57, 2, 3) };
export const TRIMIX: GasSlots = { ...gases(6, 62), heliumDistance: 10 };

/** A row of the layout table. `null` is a value that the model does not log. */
export function scuba(
  headerSize: number,
  date: keyof typeof DATES,
  mode: keyof typeof MODES,
  gasSlots: GasSlots,
  intervalOffset: number,
  sampleSize: number,
  depth: keyof typeof DEPTHS,
  temperature: keyof typeof TEMPERATURES,
  pressure: readonly [format: keyof typeof PRESSURES, startOffset: number] | null,
  deco?: keyof typeof DECO | null,
  rbt?: keyof typeof RBTS | null,
  extra?: keyof typeof EXTRAS,
): Atom2Layout {
  return {
    kind: "atom2",
    headerSize,
    date: DATES[date],
    mode: MODES[mode],
    gases: gasSlots,
    intervalCode: bits(intervalOffset, 0, 2),
    intervals: INTERVALS,
    sampleSize,
    depth: DEPTHS[depth],
    temperature: TEMPERATURES[temperature],
    pressure: pressure ? { ...PRESSURES[pressure[0]], start: word(pressure[1]) } : undefined,
    deco: deco ? DECO[deco] : undefined,
    rbt: rbt ? RBTS[rbt] : undefined,
    ...(extra && EXTRAS[extra]),
  };
}

export const FREEDIVE: FreediveLayout = {
  kind: "freedive",
  headerSize: 48,
  date: DATES.free,
  intervalCode: [],
  intervals: [1],
};

export const FAST_FREEDIVE: FreediveLayout = {
  ...FREEDIVE,
  headerSize: 80,
  intervalCode: bits(41, 0, 2),
  intervals: [0.25, 0.5, 1, 2],
};
