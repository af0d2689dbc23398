import { DiveError, type Seconds } from "@dive/core";
import { TECHNICAL_OC_COLUMNS } from "../built-in/technical-oc.js";
import { twoDigits } from "../pipeline/cells.js";
import type { Telemetry } from "../pipeline/table.js";

/** Options of {@link writeTelemetrySrt}. */
export interface SrtOptions {
  /**
   * Headers of the columns to show on a third line. The default is every plugin's, but for those of technical
   * open circuit, which would repeat the second line.
   */
  readonly columns?: readonly string[];
}

const CORE_COLUMN_COUNT = 24;
const GAP = "   ";

/** Reads one column of any row. */
interface Field {
  readonly label: string;
  readonly unit: string;
  readonly of: (row: readonly string[]) => string;
}

function findField(headers: readonly string[], name: string): Field {
  const exact = headers.indexOf(name);
  const index = exact >= 0 ? exact : headers.findIndex((header) => header.startsWith(`${name} (`));
  const header = headers[index];
  if (header === undefined)
    throw new DiveError("invalid-input", `The table has no column "${name}"`, { field: "columns" });
  const [, label = header, unit = ""] = /^(.*) \(([^()]*)\)$/.exec(header) ?? [];
  return { label, unit: unit === "text" ? "" : unit, of: (row) => row[index] ?? "" };
}

/** Gives a function that words a row in two lines, leaving out what is unknown. */
function readoutOf(headers: readonly string[]): (row: readonly string[]) => string[][] {
  const field = (name: string) => findField(headers, name);
  const [minutes, seconds] = [field("Display Minutes"), field("Display Seconds")];
  const [depth, temperature] = [field("Actual Depth"), field("Water Temp")];
  const [stopDepth, stopTime] = [field("First Stop Depth"), field("First Stop Time")];
  const [ndl, tts] = [field("Current NDL"), field("Time To Surface")];
  const [mixture, o2, he] = [field("Gas Mixture"), field("Fraction O2"), field("Fraction He")];
  const tanks = [1, 2, 3, 4].map((tank) => field(`Tank ${tank} pressure`));

  const deco = (row: readonly string[]) => {
    if (Number(stopDepth.of(row)) <= 0) return [Number(ndl.of(row)) > 0 ? `NDL ${ndl.of(row)} min` : ""];
    const wait = Number(stopTime.of(row)) > 0 ? ` ${stopTime.of(row)} min` : "";
    return [`Stop ${stopDepth.of(row)} ${depth.unit}${wait}`, tts.of(row) && `TTS ${tts.of(row)} min`];
  };
  return (row) => [
    [
      `${minutes.of(row)}:${seconds.of(row)}`,
      `${Math.max(0, -Number(depth.of(row))).toFixed(depth.unit === "m" ? 1 : 0)} ${depth.unit}`,
      temperature.of(row) && `${temperature.of(row)} ${temperature.unit}`,
    ],
    [
      ...deco(row),
      mixture.of(row) || (o2.of(row) && `${o2.of(row)}/${he.of(row)}`),
      ...tanks.map((tank) =>
        Number(tank.of(row)) > 0 ? `${Math.round(Number(tank.of(row)))} ${tank.unit}` : "",
      ),
    ],
  ];
}

/** SRT has no escapes, so what a player would take for a tag, a style or a new cue is replaced. */
function plainText(text: string): string {
  const lookalikes: Readonly<Record<string, string>> = { "<": "‹", ">": "›", "{": "(", "}": ")", "\\": "/" };
  return text.replace(/[<>{}\\\p{Cc}]/gu, (mark) => lookalikes[mark] ?? " ");
}

function timestamp(time: Seconds): string {
  return `${[Math.floor(time / 3600), Math.floor(time / 60) % 60, time % 60].map(twoDigits).join(":")},000`;
}

/**
 * The text of a subtitle file for any video player, to be saved as UTF-8. Each row is shown until the next.
 *
 * @example
 * const subtitles = writeTelemetrySrt(toTelemetry(dive));
 */
export function writeTelemetrySrt({ headers, rows }: Telemetry, { columns }: SrtOptions = {}): string {
  const repeated = new Set<string>(TECHNICAL_OC_COLUMNS);
  const added = columns ?? headers.slice(CORE_COLUMN_COUNT).filter((header) => !repeated.has(header));
  const extras = added.map((header) => findField(headers, header));
  const readout = readoutOf(headers);
  const time = findField(headers, "Time (s)");

  const cues = rows.map((row, index) => {
    const start = Number(time.of(row));
    const next = rows[index + 1];
    const third = extras.map(({ label, unit, of }) => of(row) && `${label} ${of(row)} ${unit}`.trimEnd());
    const lines = [...readout(row), third].map((parts) => plainText(parts.filter(Boolean).join(GAP)).trim());
    const span = `${timestamp(start)} --> ${timestamp(next ? Number(time.of(next)) : start + 1)}`;
    return `${[index + 1, span, ...lines.filter(Boolean)].join("\r\n")}\r\n\r\n`;
  });
  return `\uFEFF${cues.join("")}`;
}
