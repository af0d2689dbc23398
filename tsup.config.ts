import { readdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { defineConfig } from "tsup";
import { writeDeclarations } from "./scripts/workspace/declarations.js";

interface Manifest {
  exports?: Record<string, string>;
  bin?: Record<string, string>;
}

function sourcesOf(target: string): string[] {
  const source = target.replace("./dist/", "src/").replace(/\.js$/, ".ts");
  if (!source.includes("*")) return [source];
  const files = readdirSync(dirname(source)).filter((file) => !file.endsWith(".test.ts"));
  return files.map((file) => source.replace("*.ts", file));
}

// Every package builds with this file. Its entry points are whatever its package.json publishes.
const { exports, bin }: Manifest = JSON.parse(readFileSync("package.json", "utf8"));
const entry = Object.values({ ...exports, ...bin }).flatMap(sourcesOf);

export default defineConfig((flags) => ({
  entry,
  format: "esm",
  target: "es2022",
  clean: true,
  removeNodeProtocol: false,
  esbuildOptions(options) {
    options.outbase = "src";
  },
  async onSuccess() {
    if (exports && flags.dts !== false) writeDeclarations(entry);
  },
}));
