import { type Dive, DiveError, isDiveError } from "@dive/core";
import { readFileBytes } from "@dive/core/node";
import { findModel, parseDive } from "@dive/devices";
import { type DateOrder, readLogbook } from "@dive/logbook";
import { type Command, Option } from "commander";
import { type Terminal, warn } from "../terminal/terminal.js";

/** How to read an input file. `addInputOptions` declares the flags. */
export interface InputOptions {
  readonly model?: string;
  readonly dateOrder?: DateOrder;
  readonly encoding?: string;
  /** The id of a log format, for a command that lets the user name it. */
  readonly format?: string;
}

export function addInputOptions(command: Command): Command {
  return command
    .option("--model <name>", "the input is one raw dive of this dive computer")
    .addOption(
      new Option("--date-order <order>", "how to read a date such as 03/09/2025").choices([
        "day-first",
        "month-first",
      ]),
    )
    .option("--encoding <name>", "the code page of a text file that does not say, such as windows-1251");
}

function parseRawDive(file: string, bytes: Uint8Array, modelName: string): Dive {
  const model = findModel(modelName);
  try {
    return parseDive(model, bytes);
  } catch (cause) {
    throw isDiveError(cause) ? new DiveError(cause.code, `${file}: ${cause.message}`, { cause }) : cause;
  }
}

/** The dives of a log file in any format, or of a raw dive. Warnings go to stderr. */
export async function readDives(
  terminal: Terminal,
  file: string,
  options: InputOptions = {},
): Promise<readonly Dive[]> {
  const { model, dateOrder, encoding, format } = options;
  const bytes = await readFileBytes(file);
  if (model !== undefined) return [parseRawDive(file, bytes, model)];
  const { dives, warnings } = await readLogbook(bytes, { fileName: file, dateOrder, encoding, format });
  warn(terminal, warnings);
  return dives;
}
