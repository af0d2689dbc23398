import type { UnitSystem } from "@dive/core";
import type { Command } from "commander";
import { addInputOptions, type InputOptions, readDives } from "../input/read-dives.js";
import { selectDives } from "../input/select-dives.js";
import { divesOption, examples, jsonOption, outputOption, unitsOption } from "../options.js";
import { formatJson, refuseToOverwrite, writeResult } from "../output.js";
import { diveRows, formatDiveTable } from "../terminal/dive-table.js";
import type { Terminal } from "../terminal/terminal.js";

interface ListOptions extends InputOptions {
  readonly dives?: string;
  readonly json?: boolean;
  readonly output?: string;
  readonly units: UnitSystem;
}

export function addList(program: Command, terminal: Terminal): void {
  addInputOptions(program.command("list"))
    .description("list the dives of a log file")
    .argument("<log>", "a log file in any format")
    .addOption(divesOption())
    .addOption(jsonOption())
    .addOption(unitsOption())
    .addOption(outputOption())
    .addHelpText("after", examples("list logbook.uddf --units imperial"))
    .action(async (log: string, options: ListOptions) => {
      await refuseToOverwrite(options.output, [log]);
      const dives = await readDives(terminal, log, options);
      const chosen = new Set(selectDives(dives, options.dives).map(({ id }) => id));
      const rows = diveRows(dives).filter(({ id }) => chosen.has(id));
      const text = options.json ? formatJson({ dives: rows }) : `${formatDiveTable(rows, options.units)}\n`;
      await writeResult(terminal, text, options.output);
    });
}
