import { DiveError } from "../dive-error.js";
import type { Seconds, WallClock } from "./quantities.js";

/** A wall clock in parts. */
export interface CalendarTime {
  /** All four digits. */
  readonly year: number;
  /** From 1 to 12. */
  readonly month: number;
  /** From 1 to 31. */
  readonly day: number;
  /** From 0 to 23. */
  readonly hour: number;
  /** From 0 to 59. */
  readonly minute: number;
  /** From 0 to 59. */
  readonly second: number;
}

const WALL_CLOCK = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d$/;
const FIRST_SECOND = Date.parse("0001-01-01T00:00:00Z") / 1000;
const LAST_SECOND = Date.parse("9999-12-31T23:59:59Z") / 1000;

/** Whether text is a wall clock that exists, such as `"2026-05-03T15:08:41"`. */
export function isWallClock(text: string): boolean {
  if (!WALL_CLOCK.test(text)) return false;
  const date = new Date(`${text}Z`);
  // Date rolls 30 February over into March.
  return date.getTime() >= FIRST_SECOND * 1000 && date.toISOString().startsWith(text);
}

/** Joins the parts of a wall clock. Gives `undefined` if there is no such date or time. */
export function wallClockFromCalendar(time: CalendarTime): WallClock | undefined {
  const pad = (value: number, width = 2) => String(value).padStart(width, "0");
  const date = `${pad(time.year, 4)}-${pad(time.month)}-${pad(time.day)}`;
  const text = `${date}T${pad(time.hour)}:${pad(time.minute)}:${pad(time.second)}`;
  return isWallClock(text) ? text : undefined;
}

/** Splits a wall clock into its parts. */
export function wallClockToCalendar(wallClock: WallClock): CalendarTime {
  const date = new Date(wallClockToSeconds(wallClock) * 1000);
  return {
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
  };
}

/** The wall clock that is so many seconds after 1970-01-01T00:00:00. No time zone takes part. */
export function wallClockFromSeconds(seconds: Seconds): WallClock {
  if (!(seconds >= FIRST_SECOND && seconds < LAST_SECOND + 1)) {
    throw new DiveError("invalid-input", `${seconds} s after 1970 is not a time in the years 1 to 9999`);
  }
  return new Date(Math.floor(seconds) * 1000).toISOString().slice(0, 19);
}

/**
 * Counts a wall clock as seconds after 1970-01-01T00:00:00. Subtract the dive's `utcOffset` for Unix time.
 *
 * @example
 * wallClockFromSeconds(wallClockToSeconds("2026-05-03T23:30:00") + 3600); // "2026-05-04T00:30:00"
 */
export function wallClockToSeconds(wallClock: WallClock): Seconds {
  if (!isWallClock(wallClock)) {
    throw new DiveError("invalid-input", `Expected a time such as 2026-05-03T15:08:41, got "${wallClock}"`);
  }
  return Date.parse(`${wallClock}Z`) / 1000;
}
