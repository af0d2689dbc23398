import { createHash } from "node:crypto";
import { realpath } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { isDiveError } from "@dive/core";
import { fileError, readFileBytes } from "@dive/core/node";

export function sha256(data: Uint8Array | string): string {
  return createHash("sha256").update(data).digest("hex");
}

export function hasCode(error: unknown, code: string): boolean {
  return error instanceof Error && "code" in error && error.code === code;
}

export async function readIfPresent(path: string): Promise<Uint8Array | undefined> {
  try {
    return await readFileBytes(path);
  } catch (error) {
    if (isDiveError(error, "not-found")) return undefined;
    throw error;
  }
}

/** The one name of a file that may not exist yet, so that all links to it share a lock and a history. */
export async function realName(path: string): Promise<string> {
  try {
    return await realpath(path).catch(async (error: unknown) => {
      if (!hasCode(error, "ENOENT")) throw error;
      return join(await realpath(dirname(path)), basename(path));
    });
  } catch (cause) {
    throw fileError("open", path, cause);
  }
}
