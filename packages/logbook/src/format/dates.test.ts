import { expect, test } from "vitest";
import { readMoment } from "./dates.js";
import { Source } from "./source.js";

function read(text, options = {}) {
  const source = new Source("", options);
  return {
    ...readMoment(source, "Start", text),
    warnings: source.result([]).warnings.map(({ code }) => code),
  };
}

test.each([
  "2025-05-31T20:39:00",
  "2025/5/31 20:39",
  "31/05/2025 20:39:00",
  "5/31/25 8:39 PM",
  "5/31/2025 8:39:00\u202fp. m.",
  "31.05.2025 20.39.00",
  "31-May-25 20:39",
  "Saturday, May 31, 2025 8:39pm",
  "2025. 5. 31. 오후 8:39:00",
  "2025年5月31日 20:39",
  "20250531203900",
  "45808.86041667",
])("%s is the evening of 31 May", (text) => {
  expect(read(text)).toEqual({ start: "2025-05-31T20:39:00", warnings: [] });
});

test("12 AM is midnight and 12 PM is noon", () => {
  expect(read("5/31/2025 12:05 AM").start).toBe("2025-05-31T00:05:00");
  expect(read("5/31/2025 12:05 PM").start).toBe("2025-05-31T12:05:00");
});

test("a zone gives the offset and leaves the wall clock", () => {
  expect(read("2025-05-31T20:39:00.530-03:30")).toMatchObject({
    start: "2025-05-31T20:39:00",
    utcOffset: -12600,
  });
  expect(read("20250531203900+02:00").utcOffset).toBe(7200);
  expect(read("2025-05-31T20:39:00Z").utcOffset).toBe(0);
});

test("a date that reads both ways is refused with both readings", () => {
  expect(() => read("03/09/2025 14:00")).toThrow(/2025-09-03 or 2025-03-09.*date order/);
});

test("the file name settles it, and the option wins over the name", () => {
  const fileName = "Perdix #398_2025-3-9.csv";
  expect(read("03/09/2025 14:00", { fileName }).start).toBe("2025-03-09T14:00:00");
  expect(read("03/09/2025 2:00 PM", { fileName: "20250903.csv" })).toEqual({
    start: "2025-09-03T14:00:00",
    warnings: [],
  });
  expect(read("03/09/2025 14:00", { fileName, dateOrder: "day-first" }).start).toBe("2025-09-03T14:00:00");
});

test("a folder's date, or another date in the name, settles nothing", () => {
  expect(() => read("03/09/2025 14:00", { fileName: "2025-03-09/export-2025-10-01.csv" })).toThrow(
    /date order/,
  );
});

test("with AM or PM the month comes first, with a warning", () => {
  expect(read("3/9/2025 2:00 PM")).toEqual({ start: "2025-03-09T14:00:00", warnings: ["ambiguous-date"] });
});

test.each(["31/02/2025 10:00", "2025-05-31 25:00", "########"])("%s is no date", (text) => {
  expect(read(text)).toEqual({ warnings: ["unreadable-value"] });
});

test("a Tuesday in Spanish or French is not March", () => {
  expect(read("martes, 3 de junio de 2025 14:00").start).toBe("2025-06-03T14:00:00");
  expect(read("mar. 1 avr. 2025 14:00")).toEqual({ warnings: ["unreadable-value"] });
  expect(read("Mar 3, 2025 14:00").start).toBe("2025-03-03T14:00:00");
});

test("dots put the day first only between the numbers, and yield to the option", () => {
  expect(() => read("Sun. 03/09/2025 14:00")).toThrow(/date order/);
  expect(read("03.09.2025 14:00", { dateOrder: "month-first" }).start).toBe("2025-03-09T14:00:00");
});

test("the file name shows a short year that comes first", () => {
  expect(read("25/05/31 20:39", { fileName: "Teric_2025-5-31.csv" }).start).toBe("2025-05-31T20:39:00");
  expect(read("31/05/25 20:39", { fileName: "Teric_2025-5-31.csv" }).start).toBe("2025-05-31T20:39:00");
});
