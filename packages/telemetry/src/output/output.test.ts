import { expect, test } from "vitest";
import {
  interpolationPlugin,
  safetyStopPlugin,
  toTelemetry,
  writeTelemetryCsv,
  writeTelemetrySrt,
} from "../index.js";
import { diveWith } from "../pipeline/dives.testing.js";

test("the CSV has a byte-order mark, CRLF, no last line end, and quotes only where needed", () => {
  const text = writeTelemetryCsv({
    headers: ["A", "B"],
    rows: [
      ["-1.5", "a b"],
      ["x,y", 'say "hi"\n'],
    ],
  });
  expect(text).toBe('\uFEFFA,B\r\n-1.5,a b\r\n"x,y","say ""hi""\n"');
});

test("text in a header or cell never becomes a formula", () => {
  expect(writeTelemetryCsv({ headers: ["=A1"], rows: [["-1+2"], ["a;=1"]] })).toBe(
    "\uFEFF'=A1\r\n'-1+2\r\n\"a;=1\"",
  );
});

const telemetry = toTelemetry(
  diveWith(
    [
      { time: 0, depth: 0 },
      {
        time: 3661,
        depth: 21.26,
        temperature: 9,
        gas: 1,
        stopDepth: 6,
        stopTime: 120,
        tts: 540,
        pressures: [{ tank: 0, pressure: 150.4 }],
      },
    ],
    {
      gases: [
        { o2: 0.21, he: 0 },
        { o2: 0.18, he: 0.45 },
      ],
    },
  ),
);

test("a subtitle lasts until the next row and leaves out what is unknown", () => {
  expect(writeTelemetrySrt(telemetry).split("\r\n")).toEqual([
    "\uFEFF1",
    "00:00:00,000 --> 01:01:01,000",
    "0:00   0.0 m",
    "",
    "2",
    "01:01:01,000 --> 01:01:02,000",
    "61:01   21.3 m   9 °C",
    "Stop 6 m 2 min   TTS 9 min   18/45   150 bar",
    "",
    "",
  ]);
});

test("a plugin's text cannot start a cue or a tag", () => {
  const rows = telemetry.rows.map((row) => [...row, "a\n\n<b>{\\an8}"]);
  expect(writeTelemetrySrt({ headers: [...telemetry.headers, "Note (text)"], rows })).toContain(
    "\r\nNote a  ‹b›(/an8)\r\n",
  );
});

test.each([1022, 1023, 1024, 2500])("the CSV of %i seconds has the table's rows, read or not", (time) => {
  const plugins = [interpolationPlugin, safetyStopPlugin].map((plugin) =>
    plugin.configure({ enabled: true }),
  );
  const profile = [0, 9, 0].map((depth, index) => ({ time: Math.round((index * time) / 2), depth }));
  const table = toTelemetry(diveWith(profile), { plugins });
  const unread = writeTelemetryCsv(table);
  const { headers, rows } = structuredClone(table);
  expect(rows.map(([second]) => Number(second))).toEqual([...Array(time + 1).keys()]);
  expect(unread).toBe(`\uFEFF${[headers, ...rows].join("\r\n")}`);
  expect(writeTelemetryCsv(table)).toBe(unread);
});
