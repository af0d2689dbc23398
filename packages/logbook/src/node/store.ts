import { rename, rm, stat, writeFile } from "node:fs/promises";
import { DiveError } from "@dive/core";
import { fileError, writeFileAtomic } from "@dive/core/node";
import { type FileHistory, formatHistory, parseHistory } from "./history-file.js";
import { readIfPresent, sha256 } from "./system.js";

/** A logbook and its history as they are on the disk. */
export interface Stored {
  /** Absent if there is no such file. */
  readonly bytes: Uint8Array | undefined;
  /** Empty if there is none, or none that fits. */
  readonly history: FileHistory;
  /** Why the history that was there cannot be used. */
  readonly problem?: string;
}

const historyPath = (path: string) => `${path}.history`;
const nextPath = (path: string) => `${path}.history.next`;
const hashOf = (bytes?: Uint8Array) => (bytes === undefined ? "" : sha256(bytes));

/** Finishes or discards the save of a command that was killed, by whether the logbook was replaced. */
async function recover(path: string, hash: string): Promise<void> {
  const bytes = await readIfPresent(nextPath(path));
  if (bytes === undefined) return;
  const next = parseHistory(bytes);
  try {
    if (typeof next !== "string" && next.sha256 === hash) await rename(nextPath(path), historyPath(path));
    else await rm(nextPath(path));
  } catch (cause) {
    throw fileError("write", historyPath(path), cause);
  }
}

/** To be called under the lock. */
export async function load(path: string): Promise<Stored> {
  const bytes = await readIfPresent(path);
  const empty = { sha256: hashOf(bytes), undo: [], redo: [] };
  await recover(path, empty.sha256);
  const historyBytes = await readIfPresent(historyPath(path));
  const history = historyBytes === undefined ? empty : parseHistory(historyBytes);
  if (typeof history === "string")
    return { bytes, history: empty, problem: `${historyPath(path)} ${history}` };
  if (history.sha256 === empty.sha256) return { bytes, history };
  return { bytes, history: empty, problem: `another program has changed ${path} since the last edit` };
}

/**
 * To be called under the lock. The new history is put beside the old one first, and replacing the logbook is the
 * one moment at which the change happens. So whenever this stops, one of the two histories fits the logbook.
 */
export async function save(
  path: string,
  old: Stored,
  bytes: Uint8Array,
  history: FileHistory,
  capacity: number,
) {
  const next = nextPath(path);
  try {
    // The history holds deleted dives, so it is as private as the logbook.
    const mode = old.bytes === undefined ? 0o666 : ((await stat(path)).mode & 0o666) | 0o600;
    await writeFile(next, "", { mode });
    await writeFileAtomic(next, formatHistory(history, capacity));
    // Other programs know nothing of the lock.
    if (hashOf(await readIfPresent(path)) !== old.history.sha256) {
      throw new DiveError(
        "conflict",
        `Another program changed ${path} just now, so nothing was saved. Try again`,
      );
    }
    await writeFileAtomic(path, bytes);
  } catch (cause) {
    await rm(next, { force: true }).catch(() => undefined);
    throw fileError("write", path, cause);
  }
  // The change is saved. If this fails, the next command finishes it.
  await rename(next, historyPath(path)).catch(() => undefined);
}
