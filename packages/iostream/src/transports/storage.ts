import { DiveError } from "@dive/core";
import type { CancelOptions, IoStream, StorageEntry } from "../io-stream.js";
import { createStream } from "../stream/create-stream.js";

/** A folder tree, addressed by checked names. */
export interface Volume {
  list(names: readonly string[]): Promise<StorageEntry[]>;
  readFile(names: readonly string[], options?: CancelOptions): Promise<Uint8Array>;
  isPresent(): Promise<boolean>;
}

function splitPath(path: string): string[] {
  const names = path.split("/").filter((name) => name !== "" && name !== ".");
  if (names.some((name) => name === ".." || /[\\\0]/.test(name))) {
    throw new DiveError("invalid-input", `Expected a path within the volume, got ${JSON.stringify(path)}`);
  }
  return names;
}

async function noBytes(): Promise<never> {
  throw new DiveError(
    "unsupported",
    'A usbstorage stream cannot read or write; use its "storage" capability',
  );
}

export function createStorageStream(volume: Volume): IoStream {
  async function visit<T>(path: string, call: (names: string[]) => Promise<T>): Promise<T> {
    const names = splitPath(path);
    try {
      return await call(names);
    } catch (error) {
      // An unplugged computer must not pass for one without dives.
      if (!(await volume.isPresent())) stream.disconnect(error);
      throw error;
    }
  }
  const stream = createStream({
    transport: "usbstorage",
    write: noBytes,
    storage: {
      list: (path) => visit(path, (names) => volume.list(names)),
      readFile: (path, options) => visit(path, (names) => volume.readFile(names, options)),
    },
  });
  return { ...stream, read: noBytes, readPacket: noBytes, poll: async () => false };
}
