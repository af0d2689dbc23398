// Runs packages/*/bench/*.bench.mjs against the build, each in a process of its own.
// `npm run bench -- uddf deco` runs those packages only.
import { existsSync, readdirSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { listPackages } from "../workspace/packages.mjs";
import { run } from "../workspace/processes.mjs";

const wanted = process.argv.slice(2);
console.log(`Node ${process.version} on ${cpus()[0]?.model}`);

for (const { name, folder } of listPackages()) {
  const benchFolder = join(folder, "bench");
  if (!existsSync(benchFolder) || (wanted.length > 0 && !wanted.includes(name))) continue;
  for (const file of readdirSync(benchFolder).filter((file) => file.endsWith(".bench.mjs"))) {
    console.log(`\n${name}: ${file.replace(".bench.mjs", "")}`);
    run("node", [join(benchFolder, file)]);
  }
}
