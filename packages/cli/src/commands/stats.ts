import {
  Depth,
  Duration,
  logbookStatistics,
  type Statistics,
  Temperature,
  type UnitSystem,
  Volume,
} from "@dive/core";
import type { Command } from "commander";
import { addInputOptions, type InputOptions, readDives } from "../input/read-dives.js";
import { selectDives } from "../input/select-dives.js";
import { divesOption, examples, jsonOption, outputOption, unitsOption } from "../options.js";
import { formatJson, refuseToOverwrite, writeResult } from "../output.js";
import { ifKnown } from "../terminal/dive-table.js";
import { type Column, formatTable } from "../terminal/table.js";
import type { Terminal } from "../terminal/terminal.js";

interface StatsOptions extends InputOptions {
  readonly dives?: string;
  readonly json?: boolean;
  readonly output?: string;
  readonly units: UnitSystem;
}

type Row = Statistics & { readonly title: string };

function hoursAndMinutes(seconds: number): string {
  const minutes = Math.round(seconds / 60);
  return `${Math.floor(minutes / 60)} h ${String(minutes % 60).padStart(2, "0")} min`;
}

function columns(units: UnitSystem): Column<Row>[] {
  const figure = (
    title: string,
    value: (row: Row) => number | undefined,
    format: (value: number) => string,
  ) => ({ title, align: "right", cell: (row) => ifKnown(value(row), format) }) satisfies Column<Row>;
  const time = (seconds: number) => Duration.fromSeconds(seconds).format();
  const depth = (meters: number) => Depth.fromMeters(meters).format(units);
  return [
    { title: "Year", cell: ({ title }) => title },
    figure("Dives", ({ count }) => count, String),
    figure("Time", ({ totalDuration }) => totalDuration, hoursAndMinutes),
    figure("Longest", ({ duration }) => duration?.max, time),
    figure("Deepest", ({ maxDepth }) => maxDepth?.max, depth),
    figure("Mean depth", ({ avgDepth }) => avgDepth?.mean, depth),
    figure(
      "Coldest",
      ({ temperature }) => temperature?.min,
      (celsius) => Temperature.fromCelsius(celsius).format(units),
    ),
    figure(
      "SAC",
      ({ sac }) => sac?.mean,
      (liters) => `${Volume.fromLiters(liters).format(units)}/min`,
    ),
  ];
}

export function addStats(program: Command, terminal: Terminal): void {
  addInputOptions(program.command("stats"))
    .description("count a log's dives by year, with time, depth and gas consumption")
    .argument("<log>", "a log file in any format")
    .addOption(divesOption())
    .addOption(jsonOption())
    .addOption(unitsOption())
    .addOption(outputOption())
    .addHelpText("after", examples("stats logbook.uddf --units imperial"))
    .action(async (log: string, options: StatsOptions) => {
      await refuseToOverwrite(options.output, [log]);
      const statistics = logbookStatistics(
        selectDives(await readDives(terminal, log, options), options.dives),
      );
      const rows = [
        ...statistics.years.map((year) => ({ ...year, title: String(year.year ?? "No date") })),
        { ...statistics.total, title: "Total" },
      ];
      const text = options.json ? formatJson(statistics) : `${formatTable(columns(options.units), rows)}\n`;
      await writeResult(terminal, text, options.output);
    });
}
