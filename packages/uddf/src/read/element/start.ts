import { type Dive, type Seconds, type WallClock, wallClockFromCalendar } from "@dive/core";
import type { UddfDive } from "../../schema/elements.js";
import type { Quirks } from "../exporters.js";
import { placeholder, type Remarks } from "../remarks.js";
import { trimmed } from "./units.js";

interface DateTime {
  readonly clock: WallClock;
  readonly hasTime: boolean;
  readonly zone?: "Z" | { readonly sign: number; readonly hours: number; readonly minutes: number };
}

/** The schema demands a start, and programs that have none write the first day of the year 1. */
export const UNKNOWN_START = "0001-01-01T00:00:00";
export const MAX_OFFSET_HOURS = 14;

const DATE = /^(\d{4})(?:-(\d\d?)-(\d\d?)|(\d\d)(\d\d))/;
const TIME =
  /^(?:[T ](?:(\d\d?)(?::?(\d\d)(?::?(\d\d)(?:[.,]\d+)?)?)?)?)? ?(?:(Z)|([-+])(\d\d)(?::?(\d\d))?)?$/i;

/** Reads ISO 8601 as programs write it: the time, its seconds and the zone may each be missing. */
export function parseDateTime(text: string): DateTime | undefined {
  const date = DATE.exec(text.trim());
  const time = date && TIME.exec(text.trim().slice(date[0].length));
  if (!date || !time) return undefined;
  const [, hour, minute, second, utc, sign, hours, minutes] = time;
  const clock = wallClockFromCalendar({
    year: Number(date[1]),
    month: Number(date[2] ?? date[4]),
    day: Number(date[3] ?? date[5]),
    hour: Number(hour ?? 0),
    minute: Number(minute ?? 0),
    second: Number(second ?? 0),
  });
  const offset = sign
    ? { sign: sign === "-" ? -1 : 1, hours: Number(hours), minutes: Number(minutes ?? 0) }
    : undefined;
  return clock ? { clock, hasTime: hour !== undefined, zone: utc ? "Z" : offset } : undefined;
}

/** The start as text, from whichever version's elements the dive has. */
export function startText({ informationbeforedive, date, time }: UddfDive): string | undefined {
  const datetime = trimmed(informationbeforedive?.datetime);
  if (datetime !== undefined || date?.year === undefined) return datetime;
  const pad = (value = 0, width = 2) => String(Math.floor(value)).padStart(width, "0");
  const clock = time ? `T${pad(time.hour)}:${pad(time.minute)}:${pad(time.second)}` : "";
  return `${pad(date.year, 4)}-${pad(date.month)}-${pad(date.day)}${clock}`;
}

function readOffset({ zone }: DateTime, quirks: Quirks, remarks: Remarks): Seconds | undefined {
  if (zone === undefined) return undefined;
  if (zone === "Z") {
    if (!quirks.localTimeAsUtc) return 0;
    remarks.correct("local-time");
    return undefined;
  }
  const { sign, hours, minutes } = zone;
  const misplaced = quirks.offsetHoursAsMinutes && hours === 0 && minutes > 0 && minutes <= MAX_OFFSET_HOURS;
  if (misplaced) remarks.correct("offset-in-minutes");
  if (hours > MAX_OFFSET_HOURS || minutes > 59) return undefined;
  return sign * (misplaced ? minutes * 3600 : hours * 3600 + minutes * 60) + 0;
}

export function readStart(
  element: UddfDive,
  quirks: Quirks,
  remarks: Remarks,
): Pick<Dive, "start" | "utcOffset"> {
  const text = startText(element);
  if (text === undefined) return {};
  const start = parseDateTime(text);
  if (!start) {
    remarks.warn(
      "unreadable-value",
      `<datetime> holds "${text.slice(0, 40)}"; expected a time such as 2026-05-03T15:08:41`,
    );
    return {};
  }
  if (start.clock.startsWith("0001-01-01")) return { start: placeholder(remarks, "start") };
  if (!start.hasTime) remarks.correct("date-only");
  return { start: start.clock, utcOffset: readOffset(start, quirks, remarks) };
}
