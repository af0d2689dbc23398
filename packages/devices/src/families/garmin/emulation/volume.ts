import { DiveError } from "@dive/core";
import type { StorageCapability, StorageEntry } from "@dive/iostream";

/** A volume that holds files by path. A path that ends in `/` is an empty folder. */
export function volumeOf(files: ReadonlyMap<string, Uint8Array>): StorageCapability {
  return {
    async list(path) {
      const prefix = path === "" ? "" : `${path}/`;
      const inside = [...files.keys()].filter((other) => other.startsWith(prefix));
      if (path !== "" && inside.length === 0) throw new DiveError("not-found", `There is no folder ${path}`);
      const entries = new Map<string, StorageEntry>();
      for (const other of inside) {
        const [name, ...deeper] = other.slice(prefix.length).split("/");
        if (name) entries.set(name, { name, kind: deeper.length > 0 ? "directory" : "file" });
      }
      return [...entries.values()];
    },
    async readFile(path) {
      const file = files.get(path);
      if (!file) throw new DiveError("not-found", `There is no file ${path}`);
      return file;
    },
  };
}
