// Installs the project into empty folders by both routes, and uses it as a newcomer would.
// The git route installs the last commit, not the working tree.
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { listEntries, listPackages } from "../workspace/packages.mjs";
import { root, runQuietly } from "../workspace/processes.mjs";

const scratch = mkdtempSync(join(tmpdir(), "dive-install-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
const specifiers = listPackages()
  .flatMap(listEntries)
  .map(({ specifier }) => specifier);

const program = (scope) => `
${specifiers.map((specifier, index) => `export * as entry${index} from "${specifier.replace("@dive", scope)}";`).join("\n")}
import { Depth } from "${scope}/core";
import { findModel, parseDive } from "${scope}/devices";
import { generateDives } from "${scope}/devices/emulator";
import { fromDives, parseUddf, toDives, writeUddf } from "${scope}/uddf";

const model = findModel("Shearwater Teric");
const dives = generateDives(model, 2).map((raw) => parseDive(model, raw));
if (toDives(parseUddf(writeUddf(fromDives(dives)))).length !== 2) throw new Error("Dives were lost");
// @ts-expect-error Were the types missing, this line would pass.
export const wrong: string = Depth.fromFeet(60).meters;
`;

function tryRoute(name, sources, scope) {
  const cwd = join(scratch, name);
  mkdirSync(cwd);
  writeFileSync(join(cwd, "package.json"), '{ "private": true, "type": "module" }\n');
  // The caller's own environment: nothing of the workspace is on its PATH.
  runQuietly("npm", ["install", "--no-audit", ...sources], { cwd, env: process.env });
  runQuietly(join(cwd, "node_modules/.bin/dive"), ["demo"], { cwd });
  if (!existsSync(join(cwd, "dive-demo/logbook.uddf"))) throw new Error(`${name}: the demo wrote no logbook`);
  writeFileSync(join(cwd, "app.ts"), program(scope));
  runQuietly("tsc", ["--strict", "--module", "nodenext", "--target", "es2022", "app.ts"], { cwd });
  runQuietly("node", ["app.js"], { cwd });
  console.log(`${name}: dive demo runs, and ${specifiers.length} entry points import with types`);
}

const tarballs = join(scratch, "packed");
runQuietly("node", ["scripts/run.mjs", "pack", tarballs]);
tryRoute(
  "tarballs",
  readdirSync(tarballs).map((file) => join(tarballs, file)),
  "@dive",
);
tryRoute("git", [`git+${pathToFileURL(root).href.replace(/\/$/, "")}`], "@dive/toolkit");
