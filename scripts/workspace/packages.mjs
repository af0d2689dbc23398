import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./processes.mjs";

export const readManifest = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

/** Every package under packages/, as `{ name, folder, manifest }`. The name has no scope. */
export function listPackages() {
  return readdirSync(join(root, "packages"))
    .map((name) => ({ name, folder: join(root, "packages", name) }))
    .filter(({ folder }) => existsSync(join(folder, "package.json")))
    .map((entry) => ({ ...entry, manifest: readManifest(entry.folder) }));
}

/** A package's entry points with patterns spelled out, as `{ specifier, subpath, built, source }`. */
export function listEntries({ folder, manifest }) {
  const sourceOf = (target) => join(folder, target.replace("./dist/", "src/").replace(/\.js$/, ".ts"));
  const expand = ([subpath, target]) => {
    if (!subpath.includes("*")) return [[subpath, target]];
    return readdirSync(join(sourceOf(target), ".."))
      .filter((file) => !file.endsWith(".test.ts"))
      .map((file) => file.replace(/\.ts$/, ""))
      .map((stem) => [subpath.replace("*", stem), target.replace("*", stem)]);
  };
  return Object.entries(manifest.exports ?? {})
    .flatMap(expand)
    .map(([subpath, target]) => ({
      specifier: manifest.name + subpath.slice(1),
      subpath,
      built: join(folder, target),
      source: sourceOf(target),
    }));
}
