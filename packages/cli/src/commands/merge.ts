import { resolve } from "node:path";
import type { Dive } from "@dive/core";
import { type MergeReport, mergeDives } from "@dive/logbook";
import { openLogbookFile } from "@dive/logbook/node";
import { type Command, Option } from "commander";
import { addInputOptions, type InputOptions, readDives } from "../input/read-dives.js";
import { examples } from "../options.js";
import { refuseToOverwrite } from "../output.js";
import { note, type Terminal, warn } from "../terminal/terminal.js";
import { addWriteOptions, type WriteOptions, writeDives } from "../write-dives.js";

interface MergeOptions extends InputOptions, WriteOptions {
  readonly into?: string;
}

interface Input {
  readonly name: string;
  readonly dives: readonly Dive[];
}

function tell(terminal: Terminal, name: string, { added, updated, unchanged, warnings }: MergeReport): void {
  warn(terminal, warnings);
  note(
    terminal,
    `${name}: ${added.length} new, ${updated.length} updated, ${unchanged.length} already there`,
  );
}

async function mergeInto(terminal: Terminal, log: string, inputs: readonly Input[]): Promise<void> {
  const file = await openLogbookFile(log);
  const { result, step, warnings } = await file.edit((logbook) =>
    inputs.map(({ name, dives }) => ({ name, report: logbook.importDives(dives) })),
  );
  for (const { name, report } of result) tell(terminal, name, report);
  warn(terminal, warnings);
  note(terminal, step ? `Saved ${log}. \`dive undo\` takes it back.` : `Nothing new; ${log} is unchanged.`);
}

async function mergeToOutput(terminal: Terminal, inputs: readonly Input[], options: MergeOptions) {
  let dives: readonly Dive[] = [];
  for (const input of inputs) {
    const merged = mergeDives(dives, input.dives);
    tell(terminal, input.name, merged);
    dives = merged.dives;
  }
  await writeDives(terminal, dives, options);
}

export function addMerge(program: Command, terminal: Terminal): void {
  addWriteOptions(addInputOptions(program.command("merge")))
    .description("merge log files, so that each dive is there once")
    .argument("<inputs...>", "log files in any format; where they disagree, the earlier one holds")
    .addOption(
      new Option("--into <log>", "add to this UDDF logbook, as a step that can be undone").conflicts([
        "output",
        "to",
        "namespace",
      ]),
    )
    .addHelpText("after", examples("merge old.ssrf new.uddf -o all.uddf", "merge *.fit --into logbook.uddf"))
    .action(async (names: string[], options: MergeOptions) => {
      const { output, to, namespace } = options;
      const isInPlace =
        output !== undefined && to === undefined && namespace && resolve(output) === resolve(names[0] ?? "");
      if (!isInPlace) await refuseToOverwrite(output, names);
      const inputs: Input[] = [];
      for (const name of names.slice(isInPlace ? 1 : 0)) {
        inputs.push({ name, dives: await readDives(terminal, name, options) });
      }
      const log = isInPlace ? output : options.into;
      await (log === undefined ? mergeToOutput(terminal, inputs, options) : mergeInto(terminal, log, inputs));
    });
}
