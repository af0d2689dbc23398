import { expect, test } from "vitest";
import {
  isWallClock,
  wallClockFromCalendar,
  wallClockFromSeconds,
  wallClockToCalendar,
  wallClockToSeconds,
} from "./wall-clock.js";

test("only times that exist are wall clocks", () => {
  expect(isWallClock("2024-02-29T23:59:59")).toBe(true);
  const impossible = [
    "2025-02-29T00:00:00",
    "2025-13-01T00:00:00",
    "2025-01-01T24:00:00",
    "2025-01-01T10:00:00Z",
  ];
  expect(impossible.filter(isWallClock)).toEqual([]);
  expect(
    wallClockFromCalendar({ year: 2025, month: 4, day: 31, hour: 0, minute: 0, second: 0 }),
  ).toBeUndefined();
});

test("a wall clock converts to parts and seconds without any time zone", () => {
  const parts = { year: 2026, month: 3, day: 29, hour: 2, minute: 30, second: 5 };
  expect(wallClockFromCalendar(parts)).toBe("2026-03-29T02:30:05");
  expect(wallClockToCalendar("2026-03-29T02:30:05")).toEqual(parts);
  expect(wallClockToSeconds("1970-01-02T00:00:01")).toBe(86_401);
  expect(wallClockFromSeconds(86_401.9)).toBe("1970-01-02T00:00:01");
});

test("a time outside the calendar is refused", () => {
  expect(() => wallClockFromSeconds(1e15)).toThrow("years 1 to 9999");
  expect(() => wallClockToSeconds("yesterday")).toThrow('got "yesterday"');
});
