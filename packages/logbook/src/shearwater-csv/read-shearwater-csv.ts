import { type Dive, diveId, omitAbsent } from "@dive/core";
import { readMoment } from "../format/dates.js";
import type { LogbookInput, ReadOptions, ReadResult } from "../format/logbook-format.js";
import { quoted, Source } from "../format/source.js";
import { byTime, ifKnown, ifPositive, lowestTemperature, presentFields } from "../format/values.js";
import { Profile, TIME } from "./profile.js";
import { Columns, DIVE_HEADER, headingKey, type Line, readSheet, type Sheet } from "./sheet.js";

const isDiveHeader = ({ cells }: Line) => cells.some((cell) => DIVE_HEADER.test(cell));
const isSampleHeader = ({ cells }: Line) => cells.some((cell) => headingKey(cell) === "depth");

/** Seconds by which the samples may fall short of the dive time, with the longest logging interval. */
const DURATION_SLACK = 120;

function readProfile(sheet: Sheet, lines: readonly Line[], imperial: boolean): Profile {
  const { source } = sheet;
  const start = lines.findIndex(isSampleHeader);
  const header = lines[start];
  const columns = new Columns(sheet, header ?? { number: 0, cells: [] });
  if (lines.length > 0 && !columns.has(TIME)) {
    throw source.error(`Expected the headings "${TIME}" and "Depth" above the samples`, {
      line: (header ?? lines[0])?.number,
    });
  }
  const profile = new Profile(source, columns, imperial);
  const rows = lines.slice(start + 1);
  const [first] = rows;
  if (!first) source.warn("no-profile", "The dive has no samples; the file may be cut short");
  for (const line of rows) {
    columns.checkWidth(line);
    const time = columns.numberIfAny(line, TIME);
    if (time === undefined || time < 0) {
      source.warn(
        "skipped-row",
        `${TIME} holds ${quoted(columns.text(line, TIME))}. The row is left out`,
        line.number,
      );
    } else if (
      line === rows.at(-1) &&
      first &&
      columns.isShort(line) &&
      line.cells.length < first.cells.length
    ) {
      source.warn("truncated", "The last row is cut short and is left out; more may be missing", line.number);
    } else {
      profile.add(line, time);
    }
  }
  return profile;
}

function readFields(text: (heading: string) => string, number: (heading: string) => number | undefined) {
  const withUnit = (heading: string, unit: string) => ifKnown(number(heading), (value) => `${value} ${unit}`);
  const model = text("Deco Model");
  const [low, high] = [number("GF Minimum"), number("GF Maximum")];
  const usesGradientFactors = /^gf$/i.test(model) && low !== undefined && high !== undefined;
  return presentFields({
    "Deco model": usesGradientFactors ? `GF ${low}/${high}` : model,
    "VPM-B conservatism": /vpm/i.test(model) ? text("VPM-B Conservatism") : undefined,
    "Surface interval": withUnit("Surface Interval (min)", "min"),
    "CNS at start": withUnit("Start CNS %", "%"),
    "CNS at end": withUnit("End CNS", "%"),
    "Battery at start": withUnit("Start Battery Voltage", "V"),
    "Battery at end": withUnit("End Battery Voltage", "V"),
    "Error history": text("Error History"),
  });
}

function readDive(sheet: Sheet, header: Line, [values, ...rest]: readonly Line[]): Dive {
  const { source } = sheet;
  if (!values || isSampleHeader(values)) {
    throw source.error("Expected the dive's values below this header", { line: header.number });
  }
  const columns = new Columns(sheet, header);
  columns.checkWidth(values);
  const text = (heading: string) => columns.text(values, heading);
  const number = (heading: string) => columns.number(values, heading);

  const imperial = columns.flag(values, "Imperial Units");
  if (imperial === undefined) {
    throw source.error(
      `Imperial Units holds ${quoted(text("Imperial Units"))}; expected True or False, to tell feet from metres`,
      { line: values.number },
    );
  }
  const profile = readProfile(sheet, rest, imperial);
  const moment = readMoment(source, "Start Date", text("Start Date"), values.number);
  const [diveNumber, duration] = [number("Dive Number"), number("Max Time")];
  const samples = profile.samples.sort(byTime);
  const end = samples.at(-1)?.time;
  if (end !== undefined && duration !== undefined && end < duration - DURATION_SLACK) {
    source.warn("truncated", `The samples end at ${end} s, but the dive lasted ${duration} s`, values.number);
  }
  return omitAbsent({
    // A spreadsheet drops the seconds of the start and the leading zeros of the serial number.
    id: diveId("shearwater-csv", moment?.start.slice(0, 16), diveNumber, duration),
    number: diveNumber,
    ...moment,
    duration,
    maxDepth: profile.meters(number("Max Depth")),
    mode: profile.mode,
    minTemperature: lowestTemperature(profile.samples),
    surfacePressure: ifKnown(ifPositive(number("Start Surface Pressure")), (millibar) => millibar / 1000),
    displayUnits: imperial ? "imperial" : "metric",
    gases: profile.gases,
    tanks: profile.tanks,
    samples,
    events: [],
    fields: readFields(text, number),
    computer: omitAbsent({
      vendor: "Shearwater",
      product: text("Product") || undefined,
      serial:
        text("Computer Serial Number")
          .toUpperCase()
          .replace(/^\d+$/, (digits) => digits.padStart(8, "0")) || undefined,
      firmware: text("Computer Firmware Version") || undefined,
    }),
  });
}

/**
 * Reads a Shearwater Cloud CSV export, or several joined into one file.
 *
 * @example
 * const { dives } = readShearwaterCsv(bytes, { dateOrder: "day-first" });
 */
export function readShearwaterCsv(input: LogbookInput, options: ReadOptions = {}): ReadResult {
  const source = new Source(input, options);
  const sheet = readSheet(source);
  const blocks: { header: Line; lines: Line[] }[] = [];
  for (const line of sheet.lines) {
    if (isDiveHeader(line)) blocks.push({ header: line, lines: [] });
    else blocks.at(-1)?.lines.push(line);
  }
  if (blocks.length === 0) {
    throw source.error(
      'Expected a Shearwater Cloud export, with the headings "Dive Number" and "Imperial Units"',
    );
  }
  return source.result(blocks.map(({ header, lines }) => readDive(sheet, header, lines)));
}
