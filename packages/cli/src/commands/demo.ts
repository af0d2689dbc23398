import { existsSync } from "node:fs";
import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { DiveError, type UnitSystem } from "@dive/core";
import { fileError, writeFileAtomic } from "@dive/core/node";
import { findModel, parseDive } from "@dive/devices";
import { generateDives } from "@dive/devices/emulator";
import { printLogbook } from "@dive/templates/print";
import type { Command } from "commander";
import { readDives } from "../input/read-dives.js";
import { examples, unitsOption } from "../options.js";
import { diveRows, formatDiveTable } from "../terminal/dive-table.js";
import { note, print, type Terminal } from "../terminal/terminal.js";
import { downloadInto } from "./download/download-into.js";

const MODEL = "Shearwater Perdix 2";
const DIVES = 5;

/** Invented dives must never get into a real logbook that happens to lie in the folder. */
async function refuseRealLogbook(terminal: Terminal, logbook: string): Promise<void> {
  if (!existsSync(logbook)) return;
  const model = findModel(MODEL);
  const [serial] = generateDives(model, 1).map((raw) => parseDive(model, raw).computer?.serial);
  if ((await readDives(terminal, logbook)).every(({ computer }) => computer?.serial === serial)) return;
  throw new DiveError(
    "conflict",
    `${logbook} holds dives that are not the demo's. Choose another folder with -o.`,
  );
}

export function addDemo(program: Command, terminal: Terminal): void {
  program
    .command("demo")
    .description("download from an emulated dive computer into a logbook, then list and print it")
    .option("-o, --output <folder>", "where to put the files", "dive-demo")
    .addOption(unitsOption())
    .addHelpText("after", examples("demo -o trial"))
    .action(async ({ output, units }: { output: string; units: UnitSystem }) => {
      await mkdir(output, { recursive: true }).catch((cause) => {
        throw fileError("create", output, cause);
      });
      const logbook = join(output, "logbook.uddf");
      await refuseRealLogbook(terminal, logbook);
      await downloadInto(terminal, { model: MODEL, emulate: DIVES, output: logbook });
      const dives = await readDives(terminal, logbook);
      print(terminal, formatDiveTable(diveRows(dives), units));
      const page = join(output, "logbook.html");
      await writeFileAtomic(page, printLogbook(dives, { units }).html);
      note(terminal, `Open ${page} in a browser to see the logbook as it prints.`);
      note(terminal, `Next, try: dive show ${logbook} 2`);
    });
}
