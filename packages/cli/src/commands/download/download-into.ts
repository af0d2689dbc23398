import { existsSync } from "node:fs";
import { access, constants } from "node:fs/promises";
import { dirname } from "node:path";
import { type Dive, DiveError } from "@dive/core";
import { fileError, writeFileAtomic } from "@dive/core/node";
import { writeLogbook } from "@dive/logbook";
import { openLogbookFile } from "@dive/logbook/node";
import type { LinkOptions } from "../../device/open-link.js";
import { withDevice } from "../../device/with-device.js";
import { writeResult } from "../../output.js";
import { counted, note, type Terminal, warn } from "../../terminal/terminal.js";
import { collectDives, type Harvest } from "./collect.js";

export interface DownloadOptions extends LinkOptions {
  readonly all?: boolean;
  readonly stopAt?: string;
  readonly output?: string;
}

async function addToLogbook(terminal: Terminal, name: string, harvest: Harvest): Promise<void> {
  const file = await openLogbookFile(name);
  const { result, warnings } = await file.edit((logbook) => logbook.importDives(harvest.dives));
  warn(terminal, [...warnings, ...result.warnings]);
  const { added, updated } = result;
  const isComplete = harvest.interruption === undefined && harvest.failures === 0;
  if (added.length > 0) note(terminal, `Added ${counted(added.length, "dive")} to ${name}`);
  if (updated.length > 0)
    note(terminal, `Added this computer's record to ${counted(updated.length, "dive")} in ${name}`);
  // A failure must never read as "no new dives".
  if (added.length + updated.length === 0 && isComplete)
    note(terminal, `No new dives; ${name} is up to date`);
}

async function keepUndecoded(terminal: Terminal, { undecoded }: Harvest, stem: string): Promise<void> {
  for (const { data, fingerprint } of undecoded) {
    const file = `${stem}.${fingerprint.slice(0, 64)}.bin`;
    await writeFileAtomic(file, data);
    note(terminal, `Kept a dive that could not be decoded as ${file}`);
  }
}

/** The logbook's dives. One that cannot be read or written is refused here, before the device is woken. */
async function heldDives(name: string): Promise<readonly Dive[]> {
  if (existsSync(name)) return (await openLogbookFile(name)).readDives();
  await access(dirname(name), constants.W_OK).catch((cause) => {
    throw fileError("write", name, cause);
  });
  return [];
}

/** Downloads into the logbook of `-o`, or to stdout. What has arrived is saved before any failure is thrown. */
export async function downloadInto(terminal: Terminal, options: DownloadOptions): Promise<void> {
  const name = options.output === "-" ? undefined : options.output;
  const held = name === undefined ? [] : await heldDives(name);
  const harvest = await withDevice(terminal, options, (session) =>
    collectDives(terminal, session, options.all ? [] : held, options.stopAt),
  );
  if (name === undefined) await writeResult(terminal, writeLogbook(harvest.dives));
  else if (harvest.dives.length > 0 || !harvest.interruption) await addToLogbook(terminal, name, harvest);
  await keepUndecoded(terminal, harvest, name ?? "dive");

  const { interruption, failures } = harvest;
  if (interruption) {
    const reason = interruption.message.replace(/(?<![.?])$/, ".");
    const message = `The download stopped early: ${reason} Run the same command again to get the rest.`;
    throw new DiveError(interruption.code, message, { cause: interruption });
  }
  if (failures > 0) {
    throw new DiveError(
      "protocol",
      `${counted(failures, "dive")} could not be read. The next download tries again.`,
    );
  }
}
