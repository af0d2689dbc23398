import {
  omitAbsent,
  type Seconds,
  type WallClock,
  wallClockFromCalendar,
  wallClockFromSeconds,
} from "@dive/core";
import type { ReadOptions } from "./logbook-format.js";
import { quoted, type Source } from "./source.js";

/** A moment as a file states it. */
export interface Moment {
  readonly start: WallClock;
  readonly utcOffset?: Seconds;
}

type CalendarDate = readonly [year: number, month: number, day: number];

const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const COMPACT = /^(\d{4})(\d\d)(\d\d)(?:t?(\d\d)(\d\d)(\d\d)?(?:\.\d+)?)?(?=$|z|[-+])/;
const TIME = /(\d{1,2}):(\d{1,2})(?::(\d{1,2})(?:[.,]\d+)?)?/;
const DOTTED_TIME = /(?<=\s)(\d{1,2})\.(\d\d)(?:\.(\d\d))?$/;
const ZONE = /(?:z|utc|gmt|([-+])(\d\d):?(\d\d)?)$/;
const MORNING = /(?<![a-z])a\.? ?m\b\.?|上午|午前|오전/;
const AFTERNOON = /(?<![a-z])p\.? ?m\b\.?|下午|午後|오후/;
const SPREADSHEET_DAYS = /^[2-6]\d{4}(?:[.,]\d+)?$/;
const SPREADSHEET_DAYS_TO_1970 = 25569;
const DATE_IN_NAME = /(?<!\d)(\d{4})(?:[-_. ](\d{1,2})[-_. ](\d{1,2})(?!\d)|(\d\d)(\d\d))/g;
/** Tuesday in French, Spanish and Italian, before a day and a month's name. It is not March. */
const TUESDAY = /^mar\p{L}*\.?,? (?=\d+ (?:de )?\p{L}{3})/u;
const LONGEST_DATE = 80;

function fullYear(digits: string): number {
  const year = Number(digits);
  return digits.length > 2 ? year : year + (year < 70 ? 2000 : 1900);
}

/** Every date that the text can mean, day first before month first. */
function readDates(text: string, { dateOrder }: ReadOptions): CalendarDate[] {
  const [first = "", second = "", third, fourth] = text.match(/\d+/g) ?? [];
  const month = MONTHS.findIndex((name) => text.replace(TUESDAY, "").includes(name)) + 1;
  if (month > 0 && second !== "" && third === undefined) {
    return [
      first.length === 4 ? [Number(first), month, Number(second)] : [fullYear(second), month, Number(first)],
    ];
  }
  if (third === undefined || fourth !== undefined) return [];
  if (first.length === 4) return [[Number(first), Number(second), Number(third)]];
  const dayFirst: CalendarDate = [fullYear(third), Number(second), Number(first)];
  // No locale writes month.day.year with dots, though a person may.
  const isDotted = /\d\. ?\d/.test(text) && dateOrder !== "month-first";
  if (isDotted || Number(first) === Number(second)) return [dayFirst];
  return [dayFirst, [fullYear(third), Number(first), Number(second)]];
}

function readZone(text: string): Seconds | undefined {
  const match = ZONE.exec(text);
  if (!match) return undefined;
  const [, sign, hours = 0, minutes = 0] = match;
  const seconds = Number(hours) * 3600 + Number(minutes) * 60;
  return sign === "-" ? 0 - seconds : seconds;
}

function readMoments(spelling: string, options: ReadOptions): Moment[] {
  if (SPREADSHEET_DAYS.test(spelling)) {
    const days = Number(spelling.replace(",", ".")) - SPREADSHEET_DAYS_TO_1970;
    return [{ start: wallClockFromSeconds(Math.round(days * 86400)) }];
  }
  const text = spelling.replace(
    COMPACT,
    (_, year, month, day, hour = "0", minute = "0", second = "0") =>
      `${year}-${month}-${day} ${hour}:${minute}:${second}`,
  );
  const time = TIME.exec(text) ?? DOTTED_TIME.exec(text);
  const [written = "", hours = 0, minute = 0, second = 0] = time ?? [];
  let hour = Number(hours);
  if (AFTERNOON.test(text) && hour < 12) hour += 12;
  if (MORNING.test(text) && hour === 12) hour = 0;
  const after = time ? text.slice(time.index + written.length) : "";
  const utcOffset = readZone(after);
  const date = `${text.slice(0, time?.index)} ${after.replace(ZONE, "")}`;
  return readDates(date.replace(MORNING, "").replace(AFTERNOON, ""), options).flatMap(
    ([year, month, day]) => {
      const start = wallClockFromCalendar({
        year,
        month,
        day,
        hour,
        minute: Number(minute),
        second: Number(second),
      });
      return start ? [omitAbsent({ start, utcOffset })] : [];
    },
  );
}

function isInFileName({ start }: Moment, fileName = ""): boolean {
  const name = fileName.slice(Math.max(fileName.lastIndexOf("/"), fileName.lastIndexOf("\\")) + 1);
  return [...name.matchAll(DATE_IN_NAME)].some(([, year, month, day, compactMonth, compactDay]) =>
    start.startsWith(
      `${year}-${month?.padStart(2, "0") ?? compactMonth}-${day?.padStart(2, "0") ?? compactDay}`,
    ),
  );
}

/** Some locales write 25/05/31 for 31 May 2025. Only the file's name can show that. */
function readYearFirst(spelling: string, options: ReadOptions): Moment | undefined {
  if (options.dateOrder || spelling.length > LONGEST_DATE || !/^\d\d([-/.])\d\d?\1\d\d?(?!\d)/.test(spelling))
    return undefined;
  const moments = readMoments(fullYear(spelling.slice(0, 2)) + spelling.slice(2), options);
  return moments.find((moment) => isInFileName(moment, options.fileName));
}

/** Reads a date and time in the spellings of common locales and spreadsheets. `name` is the field that holds it. */
export function readMoment(source: Source, name: string, text: string, line?: number): Moment | undefined {
  const spelling = text.trim().toLowerCase().replace(/\s+/g, " ");
  if (spelling === "") return undefined;
  const { options } = source;
  const [dayFirst, monthFirst] = spelling.length > LONGEST_DATE ? [] : readMoments(spelling, options);
  const yearFirst = readYearFirst(spelling, options);
  if (yearFirst && ![dayFirst, monthFirst].some((moment) => moment && isInFileName(moment, options.fileName)))
    return yearFirst;
  if (!dayFirst) return source.unreadable(name, text, "a date such as 2025-12-07 20:39:59", line);
  if (!monthFirst) return dayFirst;

  const { dateOrder, fileName } = options;
  if (dateOrder) return dateOrder === "day-first" ? dayFirst : monthFirst;
  const [named, alsoNamed] = [dayFirst, monthFirst].filter((moment) => isInFileName(moment, fileName));
  if (named && !alsoNamed) return named;

  const doubt = `${name} ${quoted(text)} can be ${dayFirst.start.slice(0, 10)} or ${monthFirst.start.slice(0, 10)}`;
  if (MORNING.test(spelling) || AFTERNOON.test(spelling)) {
    const reading =
      "It was read month first, as is usual with AM and PM; if that is wrong, set the date order";
    source.warn("ambiguous-date", `${doubt}. ${reading} to day-first`, line);
    return monthFirst;
  }
  throw source.error(
    `${doubt}. Set the date order to day-first or month-first, or put the date in the file's name, year first`,
    { code: "invalid-input", field: "dateOrder", line },
  );
}
