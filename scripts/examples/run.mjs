// Runs the examples that are named, or all of them. They write into examples/output.
import { mkdirSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { root, run } from "../workspace/processes.mjs";

const folder = join(root, "examples");
const tsx = () => pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href;

export const listExamples = () =>
  readdirSync(folder)
    .filter((file) => file.endsWith(".ts"))
    .map((file) => file.replace(/\.ts$/, ""));

/** Node's arguments for one example. The tsconfig.json that tsx finds is the one in examples/, or none. */
export const exampleArguments = (name) => ["--import", tsx(), join(folder, `${name}.ts`)];

export function runExamples(names) {
  const known = listExamples();
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    console.error(`There is no example "${unknown}". Choose from: ${known.join(", ")}`);
    process.exit(2);
  }
  const cwd = join(folder, "output");
  mkdirSync(cwd, { recursive: true });
  for (const name of names.length > 0 ? names : known) {
    console.log(`\n== examples/${name}.ts`);
    run("node", exampleArguments(name), { cwd });
  }
  console.log(`\nWritten files are in ${cwd}`);
}
