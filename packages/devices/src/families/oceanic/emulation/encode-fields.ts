import { type WallClock, wallClockToCalendar } from "@dive/core";
import { metersToFeet } from "../../../backend/conversions.js";
import type { SimulatedSample } from "../../../emulator/simulation/simulated-dive.js";
import type { BitField } from "../bit-field.js";
import type { DateFormat } from "../log/dates.js";
import { type DecoFormat, FEET_PER_STOP } from "../log/deco.js";
import type { Intervals } from "../log/layouts.js";

/** Stores the nearest value that the field can hold, and returns it. Other bits stay as they are. */
export function writeField(bytes: Uint8Array, field: BitField | undefined, value: number): number {
  const step = field?.at(-1)?.weight ?? 1;
  const wanted = Math.max(0, Math.round(value / step) * step);
  let stored = 0;
  for (const { offset, shift, mask, weight } of field ?? []) {
    const units = Math.min(mask, Math.floor((wanted - stored) / weight));
    bytes[offset] = ((bytes[offset] ?? 0) & ~(mask << shift)) | (units << shift);
    stored += units * weight;
  }
  return stored;
}

/** Keeps leap years, where a format's calendar has run out. */
const YEARS_BACK = 20;

export function writeStart(bytes: Uint8Array, format: DateFormat, start: WallClock): void {
  const { year, month, day, hour, minute } = wallClockToCalendar(start);
  const years = year - format.yearBase;
  if (writeField(bytes, format.year, years) < years) writeField(bytes, format.year, years - YEARS_BACK);
  writeField(bytes, format.month, month);
  writeField(bytes, format.day, day);
  writeField(bytes, format.hour, format.pm ? hour % 12 || 12 : hour);
  writeField(bytes, format.pm, Number(hour >= 12));
  writeField(bytes, format.minute, minute);
}

export function writeDeco(record: Uint8Array, format: DecoFormat | undefined, sample: SimulatedSample): void {
  const stop = writeField(record, format?.stop, metersToFeet(sample.stopDepth) / FEET_PER_STOP);
  writeField(record, format?.minutes, (stop > 0 ? sample.stopTime : sample.ndl) / 60);
}

/** Air is stored as 0. */
export function oxygenByte(o2 = 0.21): number {
  const percent = Math.round(o2 * 100);
  return percent === 21 ? 0 : percent;
}

/** Dives take the intervals in turn, from the longest, which keeps a small logbook small. */
export function pickInterval(intervals: Intervals, index: number): { code: number; interval: number } {
  const choices = Object.entries(intervals)
    .map(([code, interval]) => ({ code: Number(code), interval }))
    .sort((first, second) => second.interval - first.interval);
  const turn = index % 16;
  // The shortest fills a memory quickly, so only one dive in sixteen has it.
  const choice = turn === 11 ? choices.at(-1) : choices[turn % Math.max(1, choices.length - 1)];
  return choice ?? { code: 0, interval: 1 };
}
