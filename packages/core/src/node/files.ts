import { randomBytes } from "node:crypto";
import { constants, type Stats } from "node:fs";
import { access, open, readFile, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { fileError, systemCode } from "./file-error.js";

/** Options of reading and writing a file. */
export interface FileOptions {
  /** Cancels the work. A cancelled write leaves the old file. */
  readonly signal?: AbortSignal;
}

/** Reads a whole file. A failure is a `DiveError` that names the path. */
export async function readFileBytes(path: string, { signal }: FileOptions = {}): Promise<Uint8Array> {
  try {
    const { buffer, byteOffset, byteLength } = await readFile(path, { signal });
    return new Uint8Array(buffer, byteOffset, byteLength);
  } catch (cause) {
    throw fileError("read", path, cause);
  }
}

async function statIfPresent(path: string): Promise<Stats | undefined> {
  try {
    return await stat(path);
  } catch (error) {
    if (systemCode(error) === "ENOENT") return undefined;
    throw error;
  }
}

async function syncFolder(folder: string): Promise<void> {
  // Windows and some network disks cannot sync a folder. The rename has happened either way.
  const handle = await open(folder, "r").catch(() => undefined);
  await handle?.sync().catch(() => undefined);
  await handle?.close();
}

async function replace(target: string, data: string | Uint8Array, old?: Stats, signal?: AbortSignal) {
  const copy = join(
    dirname(target),
    `.${basename(target).slice(0, 60)}.${randomBytes(6).toString("hex")}.tmp`,
  );
  const handle = await open(copy, "wx");
  try {
    try {
      // Memory cards have no permissions to keep.
      if (old) await handle.chmod(old.mode & 0o777).catch(() => undefined);
      await handle.writeFile(data, { signal });
      await handle.sync();
    } finally {
      await handle.close();
    }
    await rename(copy, target);
  } catch (error) {
    await rm(copy, { force: true });
    throw error;
  }
  await syncFolder(dirname(target));
}

/**
 * Writes a file by renaming a complete, synced copy over it, so that a crash or a full disk leaves the old
 * file whole. It follows links, keeps the old file's permissions, and refuses a read-only file.
 *
 * @example
 * await writeFileAtomic("logbook.uddf", writeUddf(document));
 */
export async function writeFileAtomic(
  path: string,
  data: string | Uint8Array,
  { signal }: FileOptions = {},
): Promise<void> {
  try {
    const old = await statIfPresent(path);
    // A device or pipe such as /dev/stdout must not be renamed over.
    if (old && !old.isFile()) return await writeFile(path, data, { signal });
    if (old) await access(path, constants.W_OK);
    await replace(old ? await realpath(path) : path, data, old, signal);
  } catch (cause) {
    throw fileError("write", path, cause);
  }
}
