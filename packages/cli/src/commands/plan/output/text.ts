import { Depth, Duration, gasName, Pressure, type UnitSystem, Volume } from "@dive/core";
import {
  type Contingency,
  type DecoSettings,
  modelName,
  type NdlRow,
  NOT_VALIDATED,
  type Schedule,
  type ScheduleSegment,
} from "@dive/deco";
import { formatFacts } from "../../../terminal/dive-details.js";
import { formatTable } from "../../../terminal/table.js";
import { oneLine } from "../../../terminal/terminal.js";
import type { PlannedDive } from "../series.js";

/** Rounding never shortens a stop or understates a load. */
const up = (value: number) => Math.ceil(value - 1e-6) + 0;
const clock = (seconds: number) => Duration.fromSeconds(up(seconds)).format();
const OWED: readonly string[] = ["stop", "oxygen-break"];
const percent = (share: number) => `${up(share * 100)} %`;
const hours = (seconds: number) => {
  const minutes = up(seconds / 60);
  return `${Math.floor(minutes / 60)} h${minutes % 60 === 0 ? "" : ` ${minutes % 60} min`}`;
};

function formats(units: UnitSystem) {
  return {
    depth: (meters: number) => Depth.fromMeters(meters).format(units).replace(".0 m", " m"),
    volume: (liters: number) =>
      units === "metric"
        ? `${up(liters)} L`
        : `${(up(Volume.fromLiters(liters).cubicFeet * 10) / 10).toFixed(1)} cuft`,
    pressure: (bar: number | undefined) =>
      bar === undefined ? undefined : Pressure.fromBar(bar).format(units),
  };
}

function conditions(settings: DecoSettings): string {
  const water = `water ${Math.round(settings.waterDensity)} kg/m³`;
  return `${modelName(settings)}, ${water}, surface ${settings.surfacePressure.toFixed(3)} bar`;
}

/** The short ascents from one stop to the next are left out; the run times include them. */
function isBetweenStops(segment: ScheduleSegment, index: number, all: readonly ScheduleSegment[]): boolean {
  const [before, after] = [all[index - 1], all[index + 1]];
  const isStop = (row: ScheduleSegment | undefined) => row?.kind === "stop" || row?.kind === "oxygen-break";
  return segment.kind === "ascent" && !segment.gasSwitch && isStop(before) && isStop(after);
}

function scheduleTable({ segments, settings }: Schedule): string {
  const { depth, volume } = formats(settings.displayUnits);
  return formatTable<ScheduleSegment>(
    [
      { title: "Step", cell: ({ kind }) => kind.replace("-", " ") },
      { title: "Depth", align: "right", cell: ({ toDepth }) => depth(toDepth) },
      {
        title: "Time",
        align: "right",
        cell: ({ time, kind }) => clock(OWED.includes(kind) ? time : Math.round(time)),
      },
      { title: "Run", align: "right", cell: ({ runtime }) => clock(Math.round(runtime)) },
      { title: "Gas", cell: ({ gas, gasSwitch }) => `${gasName(gas)}${gasSwitch ? " *" : ""}` },
      { title: "Setpoint", align: "right", cell: ({ setpoint }) => setpoint?.toFixed(2) },
      { title: "ppO2", align: "right", cell: ({ ppO2 }) => ppO2.toFixed(2) },
      {
        title: "END",
        align: "right",
        cell: ({ end }) => depth(end > 0 && settings.displayUnits === "metric" ? Math.round(end) : end),
      },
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
    return [volume(entry.needed), pressure(entry.pressure), isShort && "more than is left"]
      .filter(Boolean)
      .join(", ");
  };
  const rows = schedule.tanks.map((tank, index) => ({ ...tank, index }));
  return formatTable<(typeof rows)[number]>(
    [
      { title: "Tank", cell: ({ name }) => name },
      { title: "Gas", cell: ({ gas }) => gasName(gas) },
      { title: "Role", cell: ({ role }) => role },
      { title: "Used", align: "right", cell: ({ used }) => volume(used) },
      { title: "Start", align: "right", cell: ({ supply }) => pressure(supply?.startPressure) },
      { title: "End", align: "right", cell: ({ supply }) => pressure(supply?.endPressure) },
      { title: "Minimum gas for two", cell: ({ index }) => minimum(index) },
    ],
    rows,
  );
}

function warningLines({ warnings }: Schedule): string[] {
  return warnings.map(({ message }) => `Warning: ${message}`);
}

function contingencyText({ kind, tank, schedule, error }: Contingency, planned: Schedule): string {
  const { depth } = formats(planned.settings.displayUnits);
  const lost = planned.tanks[tank ?? -1];
  const title = `If ${lost ? `${gasName(lost.gas)} is lost` : kind === "bailout" ? "bailing out" : kind.replaceAll("-", " ")}`;
  if (!schedule) return oneLine(`${title}: impossible. ${error?.message}`);
  const heading = `${title} (${depth(schedule.maxDepth)}, leaving at ${clock(schedule.bottomTime)}):`;
  const ascent = schedule.segments.filter(({ level, kind }) => level === undefined || kind === "stop");
  return [heading, scheduleTable({ ...schedule, segments: ascent }), ...warningLines(schedule)].join("\n");
}

function diveText(dive: PlannedDive, number: number | undefined): string {
  const { schedule, start } = dive;
  const { surfaceInterval, noFlyTime, segments } = schedule;
  const stopTime = schedule.stops.reduce((sum, { time }) => sum + time, 0);
  const switches = new Set(
    segments.flatMap(({ gasSwitch }) => (gasSwitch ? [`* ${gasSwitch.message}`] : [])),
  );
  const sections = [
    formatFacts([
      ["Dive", [number, schedule.name].filter(Boolean).join(", ")],
      ["Model", conditions(schedule.settings)],
      ["Start", start?.replace("T", " ")],
      [
        "Interval",
        surfaceInterval === undefined ? undefined : `${hours(surfaceInterval)} since the dive before`,
      ],
    ]),
    [scheduleTable(schedule), ...switches].join("\n"),
    formatFacts([
      [
        "Run time",
        `${clock(Math.round(schedule.runtime))}, ${schedule.needsDeco ? `with ${clock(stopTime)} at stops` : "no stop owed"}`,
      ],
      ["Oxygen", `CNS ${percent(schedule.cns)}, ${up(schedule.otu)} OTU`],
      ["Surface GF", `${Math.round(schedule.surfaceGf * 100)} %`],
      ["No flying", noFlyTime === undefined ? undefined : `at least ${hours(noFlyTime)}`],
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

export function ndlText(rows: readonly NdlRow[], heading: string, units: UnitSystem): string {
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
  return `${NOT_VALIDATED}\n\n${heading}\n\n${table}\n`;
}
