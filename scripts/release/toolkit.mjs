// `npm install git+…` installs the root package alone, so it carries the built packages inside it.
import { cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { listEntries, listPackages } from "../workspace/packages.mjs";
import { root } from "../workspace/processes.mjs";

const dist = join(root, "dist");

function write(path, text, options) {
  mkdirSync(dirname(join(dist, path)), { recursive: true });
  writeFileSync(join(dist, path), text, options);
}

/** Fills dist/ so that `@dive/toolkit/uddf` is `@dive/uddf`, and `dive` runs. */
export function assembleToolkit() {
  rmSync(dist, { recursive: true, force: true });
  for (const entry of listPackages()) {
    const { name, version, type, sideEffects, exports } = entry.manifest;
    const home = join("node_modules", name);
    write(
      join(home, "package.json"),
      JSON.stringify({ name, version, type, sideEffects, exports }, undefined, 2),
    );
    cpSync(join(entry.folder, "dist"), join(dist, home, "dist"), { recursive: true });
    for (const { specifier } of listEntries(entry)) {
      const stem = specifier.replace("@dive/", "");
      for (const extension of [".js", ".d.ts"]) write(stem + extension, `export * from "${specifier}";\n`);
    }
  }
  write("dive.js", '#!/usr/bin/env node\nimport "@dive/cli/dist/dive.js";\n', { mode: 0o755 });
}
