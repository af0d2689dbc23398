import { stat } from "node:fs/promises";
import { type Dive, DiveError, isDiveError, type UnitSystem } from "@dive/core";
import { readFileBytes } from "@dive/core/node";
import { detectFormat, logbookFormats, mergeDives, readLogbook, writeLogbook } from "@dive/logbook";
import { type Command, Option } from "commander";
import { outputOption, unitsOption } from "./options.js";
import { writeResult } from "./output.js";
import { counted, note, type Terminal, warn } from "./terminal/terminal.js";

/** How to write dives as a new file. `addWriteOptions` declares the flags. */
export interface WriteOptions {
  readonly output?: string;
  readonly to?: string;
  readonly units: UnitSystem;
  readonly namespace: boolean;
  readonly force?: boolean;
}

export function addWriteOptions(command: Command): Command {
  const writers = logbookFormats.filter(({ write }) => write).map(({ id }) => id);
  return command
    .addOption(outputOption())
    .addOption(
      new Option("--to <format>", "by default told by the name of -o, or else uddf").choices(writers),
    )
    .option("--no-namespace", "write UDDF with no XML namespace, so that Subsurface reads gas switches")
    .option("--force", "replace the file of -o even if dives are lost with it")
    .addOption(unitsOption());
}

async function isFile(path: string): Promise<boolean> {
  return (await stat(path).catch(() => undefined))?.isFile() ?? false;
}

/** Why replacing this file with these dives would lose something, if it would. */
async function lossIn(file: string, dives: readonly Dive[]): Promise<string | undefined> {
  if (!(await isFile(file))) return undefined;
  if (await isFile(`${file}.history`)) return "is a logbook with edits or downloads of its own";
  const bytes = await readFileBytes(file);
  const format = detectFormat(bytes);
  if (!format) return undefined;
  try {
    const lost = mergeDives(dives, (await readLogbook(bytes, { fileName: file })).dives).added;
    return lost.length > 0 ? `holds ${counted(lost.length, "other dive")}` : undefined;
  } catch (error) {
    if (!isDiveError(error)) throw error;
    return `is ${format.name} that cannot be read, and may hold other dives`;
  }
}

/** Writes dives to the file of `-o`, or to stdout. `dive download -o` adds to a logbook, so one is easily named here. */
export async function writeDives(
  terminal: Terminal,
  dives: readonly Dive[],
  options: WriteOptions,
): Promise<void> {
  const { output, to, units, namespace, force } = options;
  const fileName = output === "-" ? undefined : output;
  const loss = fileName === undefined || force ? undefined : await lossIn(fileName, dives);
  if (loss) {
    const advice = "Add to a UDDF logbook with `dive merge --into`, or replace the file with --force.";
    throw new DiveError("conflict", `${fileName} ${loss}. ${advice}`);
  }
  const onWarning = (warning: { message: string }) => warn(terminal, [warning]);
  await writeResult(
    terminal,
    writeLogbook(dives, { format: to, fileName, units, namespace, onWarning }),
    output,
  );
  if (fileName !== undefined) note(terminal, `Wrote ${counted(dives.length, "dive")} to ${fileName}`);
}
