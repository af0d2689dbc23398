import { type ClockPair, wallClockFromCalendar } from "@dive/core";
import type { ByteReader } from "../../../backend/bytes/byte-reader.js";
import type { FieldCache } from "../../../backend/field-cache.js";
import { type BitField, bcd, bits, byte, readField, sum, times } from "../bit-field.js";

export interface DateFormat {
  readonly yearBase: number;
  readonly year: BitField;
  readonly month: BitField;
  readonly day: BitField;
  readonly hour: BitField;
  readonly minute: BitField;
  /** Absent on a 24-hour clock. */
  readonly pm?: BitField;
  /** Whether some firmware stores only the last digit of the year. */
  readonly mayLackDecade?: boolean;
}

const ATOM2 = { yearBase: 2000, hour: bcd(1, 5), minute: bcd(0), pm: bits(1, 7, 1), mayLackDecade: true };

export const DATES = {
  bcd: { ...ATOM2, year: sum(times(10, bits(3, 6, 2)), bits(4, 0, 4)), month: bits(4, 4, 4), day: bcd(3, 6) },
  binary: {
    ...ATOM2,
    year: sum(times(16, bits(3, 5, 3)), bits(4, 0, 4)),
    month: bits(4, 4, 4),
    day: bits(3, 0, 5),
  },
  spread: {
    ...ATOM2,
    year: sum(times(8, bits(7, 5, 3)), bits(5, 5, 3)),
    month: bits(3, 0, 4),
    day: sum(times(16, bits(0, 7, 1)), bits(3, 4, 4)),
    minute: bcd(0, 7),
  },
  nibbles: {
    ...ATOM2,
    year: bits(3, 0, 5),
    month: bits(7, 4, 4),
    day: sum(times(16, bits(3, 7, 1)), bits(5, 4, 4)),
  },
  bytes: { ...ATOM2, year: byte(10), month: byte(8), day: byte(9) },
  tx: { ...ATOM2, year: bcd(13), month: bcd(14), day: bcd(15), hour: byte(11), minute: byte(10) },
  free: {
    ...ATOM2,
    year: bcd(6),
    month: bcd(7),
    day: bcd(8),
    hour: bcd(13, 7),
    minute: bcd(12),
    pm: bits(13, 7, 1),
  },
  veo: {
    yearBase: 2000,
    year: sum(times(16, bits(1, 5, 3)), bits(5, 4, 4)),
    month: bits(7, 4, 4),
    day: bits(1, 0, 5),
    hour: byte(3),
    minute: byte(2),
  },
  mod: {
    yearBase: 2000,
    year: sum(times(10, bits(35, 6, 2)), bits(34, 4, 4)),
    month: bits(4, 4, 4),
    day: bcd(3, 7),
    hour: bcd(1, 7),
    minute: bcd(0),
    pm: bits(1, 7, 1),
  },
  intr: {
    yearBase: 1999,
    year: bits(2, 0, 4),
    month: bits(3, 4, 4),
    day: sum(times(16, bits(3, 1, 1)), bits(2, 4, 4)),
    hour: sum(times(10, bits(3, 0, 1)), bits(1, 0, 4)),
    minute: bcd(0),
    pm: bits(3, 3, 1),
  },
} satisfies Record<string, DateFormat>;

const DECADE = 10;
const LAST_YEAR = 2099;
/** Seconds by which the dive's local date may be ahead of the host's clock. */
const ZONE_ALLOWANCE = 86_400;

/** Whether a dive or its logbook entry has a year that may be only a last digit. */
export function lacksDecade(data: ByteReader, format: DateFormat): boolean {
  const holdsYear = format.year.every(({ offset }) => offset < data.length);
  return format.mayLackDecade === true && holdsYear && readField(data, format.year) < DECADE;
}

/** The latest year with the same last digit in which that day had come by the time of the download. */
function latestYear(stored: number, month: number, day: number, clock: ClockPair): number {
  let latest = stored;
  for (let year = stored; year <= LAST_YEAR; year += DECADE) {
    const date = new Date(Date.UTC(year, month - 1, day));
    if (date.getUTCDate() === day && date.getTime() / 1000 <= clock.host + ZONE_ALLOWANCE) latest = year;
  }
  return latest;
}

export function readStart(data: ByteReader, fields: FieldCache, format: DateFormat, clock?: ClockPair): void {
  const stored = format.yearBase + readField(data, format.year);
  const month = readField(data, format.month);
  const day = readField(data, format.day);
  const shown = readField(data, format.hour);
  const hour = format.pm ? (shown % 12) + 12 * readField(data, format.pm) : shown;
  let year = stored;
  if (lacksDecade(data, format)) {
    if (clock) year = latestYear(stored, month, day, clock);
    const doubt = clock ? "the decade is guessed from the time of the download" : "the decade may be missing";
    fields.setText("Year", `Stored as ${stored}; ${doubt}`);
  }
  const minute = readField(data, format.minute);
  fields.set({ start: wallClockFromCalendar({ year, month, day, hour, minute, second: 0 }) });
}
