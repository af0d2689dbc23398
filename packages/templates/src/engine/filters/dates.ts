import { isWallClock, wallClockToSeconds } from "@dive/core";
import { toText } from "../values.js";
import type { Filters } from "./filter.js";

const MONTHS = "January February March April May June July August September October November December";
const DAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday";
const ISO_TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d)?(\.\d+)?(?:Z|[-+]\d\d:?\d\d)?)?$/;
const FIELD = /'[^']*'|yyyy|yy|M{1,4}|d{1,4}|hh?|HH?|mm?|ss?|zzz|z|AP?|ap?/g;
const SPANS = [
  ["year", 365 * 86_400],
  ["month", 30 * 86_400],
  ["week", 7 * 86_400],
  ["day", 86_400],
  ["hour", 3600],
  ["minute", 60],
] as const;

/** Text is read as a wall clock and a `Date` in UTC, so that the host's time zone plays no part. */
function toDate(value: unknown): Date | undefined {
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? undefined : value;
  const [, day, time = "00:00", seconds = ":00", fraction = "0"] = ISO_TIME.exec(toText(value)) ?? [];
  const clock = `${day}T${time}${seconds}`;
  return isWallClock(clock)
    ? new Date(wallClockToSeconds(clock) * 1000 + Number(fraction) * 1000)
    : undefined;
}

function formatField(date: Date, field: string, twelveHours: boolean): string {
  const padded = (value: number) => String(value).padStart(field.length, "0");
  const named = (names: string, index: number) =>
    (names.split(" ")[index] ?? "").slice(0, field.length === 3 ? 3 : undefined);
  const hour = date.getUTCHours();
  switch (field[0]) {
    case "y":
      return padded(date.getUTCFullYear()).slice(-field.length);
    case "M":
      return field.length > 2 ? named(MONTHS, date.getUTCMonth()) : padded(date.getUTCMonth() + 1);
    case "d":
      return field.length > 2 ? named(DAYS, date.getUTCDay()) : padded(date.getUTCDate());
    case "h":
      return padded(twelveHours ? hour % 12 || 12 : hour);
    case "H":
      return padded(hour);
    case "m":
      return padded(date.getUTCMinutes());
    case "s":
      return padded(date.getUTCSeconds());
    case "z":
      return padded(date.getUTCMilliseconds());
    case "A":
      return hour < 12 ? "AM" : "PM";
    case "a":
      return hour < 12 ? "am" : "pm";
    default:
      return field.slice(1, -1) || "'";
  }
}

/** Formats by a Qt pattern such as `dd MMM yyyy 'at' h:mm ap`. */
export function formatDate(value: unknown, pattern: string): string {
  const date = toDate(value);
  if (!date) return "";
  const twelveHours = pattern.match(FIELD)?.some((field) => /^a/i.test(field)) ?? false;
  return pattern.replace(FIELD, (field) => formatField(date, field, twelveHours));
}

/** The largest unit that fits, and the next if any of it remains. */
function formatSpan(from: unknown, to: unknown): string {
  const [start, end] = [toDate(from), toDate(to)];
  if (!start || !end) return "";
  let seconds = (end.getTime() - start.getTime()) / 1000;
  const first = SPANS.findIndex(([, length]) => seconds >= length);
  if (first < 0) return "0 minutes";
  const parts = SPANS.slice(first, first + 2).flatMap(([unit, length]) => {
    const count = Math.floor(seconds / length);
    seconds -= count * length;
    return count === 0 ? [] : `${count} ${unit}${count === 1 ? "" : "s"}`;
  });
  return parts.join(", ");
}

export const DATE_FILTERS: Filters = {
  date: (value, argument) => formatDate(value, toText(argument) || "MMM. d, yyyy"),
  time: (value, argument) => formatDate(value, toText(argument) || "hh:mm"),
  timesince: (value, argument, run) => formatSpan(value, argument ?? run.now()),
  timeuntil: (value, argument, run) => formatSpan(argument ?? run.now(), value),
};
