import { type Dive, DiveError, type UnitSystem } from "@dive/core";
import { writeLogbook } from "@dive/logbook";
import type { Command } from "commander";
import { addInputOptions, type InputOptions, readDives } from "../input/read-dives.js";
import { selectDives } from "../input/select-dives.js";
import { divesOption, examples, jsonOption, outputOption, unitsOption } from "../options.js";
import { refuseToOverwrite, writeResult } from "../output.js";
import { diveFacts, formatEvents, formatFacts } from "../terminal/dive-details.js";
import { profileChart } from "../terminal/profile-chart.js";
import { printable, type Terminal } from "../terminal/terminal.js";
import { loggedLoad } from "./plan/logged-load.js";

interface ShowOptions extends InputOptions {
  readonly dives?: string;
  readonly gf?: string;
  readonly json?: boolean;
  readonly output?: string;
  readonly units: UnitSystem;
}

function newest(dives: readonly Dive[], log: string): Dive {
  if (dives.length === 0) throw new DiveError("not-found", `${log} holds no dive`);
  return dives.reduce((latest, dive) => ((dive.start ?? "") >= (latest.start ?? "") ? dive : latest));
}

function describe(dive: Dive, log: readonly Dive[], { units, gf }: ShowOptions, columns: number): string {
  const { facts, ceiling } = loggedLoad(dive, log, units, gf);
  const sections = [
    formatFacts([...diveFacts(dive, units), ...facts]),
    profileChart(dive.samples, { units, columns, ceiling }),
    formatEvents(dive.events),
    dive.notes,
  ];
  return `${printable(sections.filter(Boolean).join("\n\n"))}\n`;
}

export function addShow(program: Command, terminal: Terminal): void {
  addInputOptions(program.command("show"))
    .description("show a dive with its profile, ceiling and oxygen load")
    .argument("<log>", "a log file in any format")
    .argument("[dives]", "the same as --dives; by default the newest dive")
    .addOption(divesOption("the dives to show"))
    .option("--gf <low/high>", "gradient factors for the ceiling; by default the computer's, or 30/80")
    .addOption(jsonOption())
    .addOption(unitsOption())
    .addOption(outputOption())
    .addHelpText("after", examples("show logbook.uddf 2"))
    .action(async (log: string, named: string | undefined, options: ShowOptions) => {
      await refuseToOverwrite(options.output, [log]);
      const dives = await readDives(terminal, log, options);
      const list = named ?? options.dives;
      const chosen = list === undefined ? [newest(dives, log)] : selectDives(dives, list);
      const text = options.json
        ? writeLogbook(chosen, { format: "json" })
        : chosen.map((dive) => describe(dive, dives, options, terminal.columns)).join("\n");
      await writeResult(terminal, text, options.output);
    });
}
