// publint and attw on each package as it would be published.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { listEntries, listPackages } from "../workspace/packages.mjs";
import { runQuietly } from "../workspace/processes.mjs";

const tarballs = mkdtempSync(join(tmpdir(), "dive-packed-"));
process.on("exit", () => rmSync(tarballs, { recursive: true }));
runQuietly("node", ["scripts/run.mjs", "pack", tarballs]);

for (const entry of listPackages()) {
  const tarball = join(tarballs, `dive-${entry.name}-${entry.manifest.version}.tgz`);
  runQuietly("publint", ["run", tarball, "--strict"]);
  const subpaths = listEntries(entry).map(({ subpath }) => subpath);
  if (subpaths.length > 0)
    runQuietly("attw", [tarball, "--profile", "esm-only", "--entrypoints", ...subpaths]);
  console.log(`${entry.manifest.name} is packaged soundly`);
}
