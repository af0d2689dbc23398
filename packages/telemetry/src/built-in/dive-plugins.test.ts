import { expect, test } from "vitest";
import {
  interpolationPlugin,
  pressureUnitPlugin,
  safetyStopPlugin,
  timeOffsetPlugin,
  toTelemetry,
  trimPlugin,
} from "../index.js";
import { column, diveWith, everyMinute } from "../pipeline/dives.testing.js";

const run = (dive, ...plugins) => toTelemetry(dive, { plugins });
const interpolate = interpolationPlugin.configure({ enabled: true });

test("depth, temperature and ppO2 run in a straight line", () => {
  const telemetry = run(
    diveWith([
      { time: 0, depth: 0, temperature: 20, ppO2: 0.2 },
      { time: 2, depth: 3, temperature: 10, ppO2: 0.3 },
    ]),
    interpolate,
  );
  expect(
    ["Actual Depth (m)", "Water Temp (°C)", "Average PP02 (text)"].map(
      (header) => column(telemetry, header)[1],
    ),
  ).toEqual(["-1.5", "15", "0.25"]);
});

test("interpolation refuses a single sample, and a profile of years", () => {
  expect(() => run(diveWith(everyMinute({})), interpolate)).toThrow(
    /core.interpolation failed: .*two samples/,
  );
  expect(() => run(diveWith(everyMinute({}, { time: 1e9 })), interpolate)).toThrow(/100 hours/);
});

test("the pressure unit changes the tanks alone, and words pass through", () => {
  const dive = diveWith(
    everyMinute({ pressures: [{ tank: 0, pressure: 200 }], extra: { tank2Status: "N/A" } }),
  );
  const telemetry = run(dive, pressureUnitPlugin.configure({ unit: "psi" }));
  expect(
    ["Tank 1 pressure (psi)", "Tank 2 pressure (psi)", "Actual Depth (m)"].flatMap((header) =>
      column(telemetry, header),
    ),
  ).toEqual(["2900.75", "N/A", "-10"]);
});

const dive = diveWith(everyMinute({ depth: 0 }, { depth: 30 }, { depth: 5 }, { depth: 5 }, { depth: 0 }), {
  start: "2026-05-03T10:00:00",
});

test("a trimmed clip starts at time 0 and remembers the dive before it", () => {
  const telemetry = run(
    dive,
    trimPlugin.configure({ start: 150, end: 210 }),
    safetyStopPlugin.configure({ enabled: true }),
  );
  expect(column(telemetry, "Time (s)")).toEqual(["0", "30", "60"]);
  expect(column(telemetry, "Actual Depth (m)")).toEqual(["-5", "-5", "-2.5"]);
  expect(column(telemetry, "Max Depth (text)")[0]).toBe("30");
  expect(column(telemetry, "Actual Time (text)")[0]).toBe("10:02");
  expect(column(telemetry, "Safety Stop Timer (text)")).toEqual(["2:30", "2:00", ""]);
});

test("an offset moves the video's time and not the dive's", () => {
  const later = run(dive, timeOffsetPlugin.configure({ seconds: 7 }));
  expect([column(later, "Time (s)")[0], column(later, "Seconds")[0]]).toEqual(["7", "0"]);
  expect(column(run(dive, timeOffsetPlugin.configure({ seconds: -170 })), "Time (s)")).toEqual([
    "0",
    "10",
    "70",
  ]);
});

test("an offset does not bring back what was trimmed", () => {
  const telemetry = run(
    dive,
    trimPlugin.configure({ start: 180 }),
    timeOffsetPlugin.configure({ seconds: 100 }),
  );
  expect(column(telemetry, "Time (s)")).toEqual(["100", "160"]);
});

test("a clip outside the dive is refused", () => {
  expect(() => run(dive, trimPlugin.configure({ start: 600 }))).toThrow(
    /10:00, is after the dive's end at 4:00/,
  );
  expect(() => run(dive, trimPlugin.configure({ start: 60, end: 30 }))).toThrow(/not after the start/);
  expect(() => run(dive, timeOffsetPlugin.configure({ seconds: -600 }))).toThrow(/before the video starts/);
});
