import { readFileSync } from "node:fs";
import { defineConfig } from "tsup";

interface Manifest {
  exports?: Record<string, string>;
  bin?: Record<string, string>;
}

// Every package builds with this file. Its entry points are whatever its package.json publishes.
const { exports, bin }: Manifest = JSON.parse(readFileSync("package.json", "utf8"));
const sourceOf = (target: string) => target.replace("./dist/", "src/").replace(/\.js$/, ".ts");

export default defineConfig({
  entry: Object.values({ ...exports, ...bin }).map(sourceOf),
  format: "esm",
  target: "es2022",
  dts: exports !== undefined,
  clean: true,
  removeNodeProtocol: false,
  esbuildOptions(options) {
    options.outbase = "src";
  },
});
