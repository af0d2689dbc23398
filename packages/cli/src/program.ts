import { Command } from "commander";
import manifest from "../package.json" with { type: "json" };
import { addConvert } from "./commands/convert.js";
import { addDemo } from "./commands/demo.js";
import { addDevices } from "./commands/devices.js";
import { addDownload } from "./commands/download/index.js";
import { addDump } from "./commands/dump.js";
import { addEdit } from "./commands/edit/edit.js";
import { addEmulate } from "./commands/emulate/index.js";
import { addList } from "./commands/list.js";
import { addMerge } from "./commands/merge.js";
import { addModels } from "./commands/models.js";
import { addPlan } from "./commands/plan/index.js";
import { addPrint } from "./commands/print/print.js";
import { addShow } from "./commands/show.js";
import { addStats } from "./commands/stats.js";
import { addSyncTime } from "./commands/sync-time.js";
import { addTelemetry } from "./commands/telemetry/index.js";
import { addUndoAndRedo } from "./commands/undo.js";
import { addValidate } from "./commands/validate.js";
import { printable, type Terminal } from "./terminal/terminal.js";

/** In the order of the help: from the computer to the logbook, then what can be done with it. */
const COMMANDS: readonly ((program: Command, terminal: Terminal) => void | Promise<void>)[] = [
  // One line per command.
  addDemo,
  addModels,
  addDevices,
  addDownload,
  addDump,
  addSyncTime,
  addEmulate,
  addList,
  addShow,
  addStats,
  addConvert,
  addValidate,
  addMerge,
  addEdit,
  addUndoAndRedo,
  addPlan,
  addPrint,
  addTelemetry,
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
