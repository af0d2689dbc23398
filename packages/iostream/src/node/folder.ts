import type { Dirent } from "node:fs";
import { readdir, stat } from "node:fs/promises";
import { join, resolve } from "node:path";
import { DiveError } from "@dive/core";
import { fileError, readFileBytes } from "@dive/core/node";
import type { CancelOptions, IoStream, StorageEntry } from "../io-stream.js";
import { throwIfCancelled } from "../stream/waits.js";
import { createStorageStream } from "../transports/storage.js";

/** Pipes, devices and dead links are left out, since reading one could block for ever. */
async function describe(folder: string, entry: Dirent): Promise<StorageEntry[]> {
  const { name } = entry;
  const target = entry.isSymbolicLink() ? await stat(join(folder, name)).catch(() => undefined) : entry;
  if (target?.isDirectory()) return [{ name, kind: "directory" }];
  return target?.isFile() ? [{ name, kind: "file" }] : [];
}

async function list(folder: string): Promise<StorageEntry[]> {
  try {
    const entries = await readdir(folder, { withFileTypes: true });
    return (await Promise.all(entries.map((entry) => describe(folder, entry)))).flat();
  } catch (cause) {
    throw fileError("list", folder, cause);
  }
}

/**
 * Opens a mounted volume, or a copy of one, as a `usbstorage` stream. It only ever reads.
 *
 * @example
 * const stream = await openFolder("/media/anna/GARMIN");
 * await stream.storage?.list("Garmin/Activity");
 */
export async function openFolder(path: string, { signal }: CancelOptions = {}): Promise<IoStream> {
  throwIfCancelled(signal);
  const root = resolve(path);
  const opened = await stat(path).catch((cause) => {
    throw fileError("open", path, cause);
  });
  if (!opened.isDirectory()) throw new DiveError("invalid-input", `Cannot open ${path}: it is not a folder`);
  return createStorageStream({
    list: (names) => list(join(root, ...names)),
    readFile: (names, options) => readFileBytes(join(root, ...names), options),
    // An unmounted volume may leave its empty mount point behind, on another file system.
    isPresent: async () => (await stat(root).catch(() => undefined))?.dev === opened.dev,
  });
}
