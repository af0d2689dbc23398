import { openLogbookFile } from "@dive/logbook/node";
import type { Command } from "commander";
import { examples } from "../options.js";
import { print, type Terminal } from "../terminal/terminal.js";

const DIRECTIONS = [
  { name: "undo", done: "Undone", description: "take back a logbook's last edit, merge or download" },
  { name: "redo", done: "Redone", description: "do again what undo took back" },
] as const;

export function addUndoAndRedo(program: Command, terminal: Terminal): void {
  for (const { name, done, description } of DIRECTIONS) {
    program
      .command(name)
      .description(description)
      .argument("<log>", "a UDDF logbook, with its history beside it")
      .addHelpText("after", examples(`${name} logbook.uddf`))
      .action(async (log: string) => {
        const file = await openLogbookFile(log, { create: false });
        const step = await file[name]();
        print(terminal, step ? `${done}: ${step.description}` : `Nothing to ${name}`);
      });
  }
}
