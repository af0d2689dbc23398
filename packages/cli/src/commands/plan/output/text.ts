import { gasName, type UnitSystem } from "@dive/core";
import {
  type Contingency,
  type DecoSettings,
  decoModelName,
  type NdlRow,
  NOT_VALIDATED,
  type Schedule,
  type ScheduleSegment,
} from "@dive/deco";
import { formatFacts } from "../../../terminal/dive-details.js";
import { formatTable } from "../../../terminal/table.js";
import { oneLine } from "../../../terminal/terminal.js";
import type { PlannedDive } from "../series.js";
import { clock, down, formats, hours, percent, up } from "./figures.js";

const GENEROUS_CONTENTS =
  "Contents are by Van der Waals. A real tank of air at 200 bar holds about 6 % less.";

function surroundings({ waterDensity, surfacePressure }: DecoSettings): string {
  return `water ${Math.round(waterDensity)} kg/m³, surface ${surfacePressure.toFixed(3)} bar`;
}

export function intervalText(seconds: number, hasArrived = false): string {
  return `${hours(seconds)} since ${hasArrived ? "coming up from sea level" : "the dive before"}`;
}

/** What a schedule holds for, beyond its model. A slate that left it out could be taken on another dive. */
export function conditionsOf({ schedule, start, hasArrived }: PlannedDive): Record<string, string> {
  const { settings, surfaceInterval, noFlyTime } = schedule;
  return {
    Conditions: surroundings(settings),
    ...(start !== undefined && { Start: start.replace("T", " ") }),
    ...(surfaceInterval !== undefined && { Interval: intervalText(surfaceInterval, hasArrived) }),
    ...(noFlyTime !== undefined && { "No flying": `at least ${hours(noFlyTime)}` }),
  };
}

function stopsText({ needsDeco, segments, stops }: Schedule): string {
  if (!needsDeco) return "no stop owed";
  if (segments.some(({ kind }) => kind === "stop")) {
    return `with ${clock(stops.reduce((sum, { time }) => sum + time, 0))} at stops`;
  }
  return "a decompression dive: its levels and gas switches serve as the stops, so skip none";
}

/** The run time for leaving a level is the latest to leave at, and those of the ascent are the earliest. */
function runText({ kind, runtime }: ScheduleSegment): string {
  return clock(runtime, kind === "level" || kind === "descent" ? down : up);
}

/** The short ascents from one stop to the next are left out; the run times include them. */
function isBetweenStops(segment: ScheduleSegment, index: number, all: readonly ScheduleSegment[]): boolean {
  const [before, after] = [all[index - 1], all[index + 1]];
  const isStop = (row: ScheduleSegment | undefined) => row?.kind === "stop" || row?.kind === "oxygen-break";
  return segment.kind === "ascent" && !segment.gasSwitch && isStop(before) && isStop(after);
}

function scheduleTable({ segments, settings }: Schedule): string {
  const { depth, roughDepth, volume } = formats(settings.displayUnits);
  return formatTable<ScheduleSegment>(
    [
      { title: "Step", cell: ({ kind }) => kind.replace("-", " ") },
      { title: "Depth", align: "right", cell: ({ toDepth }) => depth(toDepth) },
      { title: "Time", align: "right", cell: (row) => clock(row.time, row.kind === "descent" ? down : up) },
      { title: "Run", align: "right", cell: runText },
      { title: "Gas", cell: ({ gas, gasSwitch }) => `${gasName(gas)}${gasSwitch ? " *" : ""}` },
      { title: "Setpoint", align: "right", cell: ({ setpoint }) => setpoint?.toFixed(2) },
      { title: "ppO2", align: "right", cell: ({ ppO2 }) => ppO2.toFixed(2) },
      { title: "END", align: "right", cell: ({ end }) => roughDepth(end) },
      { title: "Used", align: "right", cell: ({ gasUsed }) => (gasUsed > 0 ? volume(gasUsed) : undefined) },
    ],
    segments.filter((segment, index) => !isBetweenStops(segment, index, segments)),
  );
}

function tankTable({ schedule, minimumGas }: PlannedDive): string {
  const { volume, pressure } = formats(schedule.settings.displayUnits);
  const minimum = (tank: number) => {
    const entry = minimumGas.find((candidate) => candidate.tank === tank);
    if (!entry) return undefined;
    const isShort = entry.available !== undefined && entry.available < entry.needed;
    return [volume(entry.needed), pressure(entry.pressure, up), isShort && "more than is left"]
      .filter(Boolean)
      .join(", ");
  };
  const rows = schedule.tanks.map((tank, index) => ({ ...tank, index }));
  const table = formatTable<(typeof rows)[number]>(
    [
      { title: "Tank", cell: ({ name }) => name },
      { title: "Gas", cell: ({ gas }) => gasName(gas) },
      { title: "Role", cell: ({ role }) => role },
      { title: "Used", align: "right", cell: ({ used }) => volume(used) },
      { title: "Start", align: "right", cell: ({ supply }) => pressure(supply?.startPressure, Math.round) },
      {
        title: "End",
        align: "right",
        cell: ({ supply }) =>
          pressure(supply?.endPressure, supply?.endPressure === supply?.startPressure ? Math.round : down),
      },
      { title: "Minimum gas for two", cell: ({ index }) => minimum(index) },
    ],
    rows,
  );
  return rows.some(({ supply }) => supply) ? `${table}\n${GENEROUS_CONTENTS}` : table;
}

function warningLines({ warnings }: Schedule): string[] {
  return warnings.map(({ message }) => `Warning: ${message}`);
}

function contingencyText({ kind, tank, schedule, error }: Contingency, planned: Schedule): string {
  const { depth } = formats(planned.settings.displayUnits);
  const lost = planned.tanks[tank ?? -1];
  const title = `If ${lost ? `${gasName(lost.gas)} is lost` : kind === "bailout" ? "bailing out" : kind.replaceAll("-", " ")}`;
  if (!schedule) return oneLine(`${title}: impossible. ${error?.message}`);
  const heading = `${title} (${depth(schedule.maxDepth)}, leaving at ${clock(schedule.bottomTime, down)}):`;
  const ascent = schedule.segments.filter(({ level, kind }) => level === undefined || kind === "stop");
  return [heading, scheduleTable({ ...schedule, segments: ascent }), ...warningLines(schedule)].join("\n");
}

function diveText(dive: PlannedDive, number: number | undefined): string {
  const { schedule } = dive;
  const { segments, settings } = schedule;
  const conditions = conditionsOf(dive);
  const switches = new Set(
    segments.flatMap(({ gasSwitch }) => (gasSwitch ? [`* ${gasSwitch.message}`] : [])),
  );
  const sections = [
    formatFacts([
      ["Dive", [number, schedule.name].filter(Boolean).join(", ")],
      ["Model", `${decoModelName(settings)}, ${conditions.Conditions}`],
      ["Start", conditions.Start],
      ["Interval", conditions.Interval],
    ]),
    [scheduleTable(schedule), ...switches].join("\n"),
    formatFacts([
      ["Run time", `${clock(schedule.runtime)}, ${stopsText(schedule)}`],
      ["Oxygen", `CNS ${percent(schedule.cns)}, ${up(schedule.otu)} OTU`],
      ["Surface GF", percent(schedule.surfaceGf)],
      ["No flying", conditions["No flying"]],
    ]),
    tankTable(dive),
    warningLines(schedule).join("\n"),
    ...(dive.contingencies ?? []).map((contingency) => contingencyText(contingency, schedule)),
  ];
  return sections.filter(Boolean).join("\n\n");
}

export function seriesText(dives: readonly PlannedDive[]): string {
  const texts = dives.map((dive, index) => diveText(dive, dives.length > 1 ? index + 1 : undefined));
  return `${texts.map((text) => `${NOT_VALIDATED}\n\n${text}`).join("\n\n\n")}\n`;
}

export function ndlText(
  rows: readonly NdlRow[],
  heading: string,
  units: UnitSystem,
  doubts: readonly string[],
): string {
  const limit = ({ time, limit }: NdlRow) => {
    if (limit === "ppo2") return "too deep for this gas";
    return time === undefined ? "no limit" : `${limit === "cns" ? "by CNS, " : ""}${time / 60} min`;
  };
  const table = formatTable<NdlRow>(
    [
      { title: "Depth", align: "right", cell: ({ depth }) => formats(units).depth(depth) },
      { title: "ppO2", align: "right", cell: ({ ppO2 }) => ppO2.toFixed(2) },
      { title: "No-stop time, with the descent", align: "right", cell: limit },
    ],
    rows,
  );
  const warnings = doubts.map((message) => oneLine(`Warning: ${message}`)).join("\n");
  return `${[NOT_VALIDATED, heading, table, warnings].filter(Boolean).join("\n\n")}\n`;
}
