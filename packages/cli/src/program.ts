import { Command } from "commander";
import manifest from "../package.json" with { type: "json" };
import { addConvert } from "./commands/convert.js";
import { addList } from "./commands/list.js";
import { addModels } from "./commands/models.js";
import { addShow } from "./commands/show.js";
import { printable, type Terminal } from "./terminal/terminal.js";

/** In the order of the help: from the computer to the logbook, then what can be done with it. */
const COMMANDS: readonly ((program: Command, terminal: Terminal) => void | Promise<void>)[] = [
  // One line per command.
  addModels,
  addList,
  addShow,
  addConvert,
];

export async function createProgram(terminal: Terminal): Promise<Command> {
  const program = new Command("dive")
    .description("Download, keep, plan and print scuba dives. Start with: dive demo")
    .version(manifest.version)
    .option("--debug", "show where an error arose, and a device's traffic in hex")
    .exitOverride()
    .configureOutput({
      writeOut: (text) => terminal.out(text),
      writeErr: (text) => terminal.err(printable(text)),
      outputError: (text, write) => write(text.replace(/^error:/, "Error:")),
    });
  for (const add of COMMANDS) await add(program, terminal);
  return program;
}
