import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { report } from "../../../scripts/bench/measure.mjs";

const resolveDir = fileURLToPath(new URL("..", import.meta.url));

async function gzippedSize(contents) {
  const settings = { bundle: true, minify: true, format: "esm", platform: "browser", write: false };
  const { outputFiles } = await build({ stdin: { contents, resolveDir }, ...settings });
  return `${(gzipSync(outputFiles[0].contents).length / 1000).toFixed(1)} kB`;
}

for (const file of readdirSync(new URL("../dist/vendors", import.meta.url)).filter((name) =>
  name.endsWith(".js"),
)) {
  const vendor = file.replace(".js", "");
  const size = await gzippedSize(
    `export * from "@dive/devices/${vendor}"; export * from "@dive/iostream/web";`,
  );
  report(`${vendor}, with every browser transport`, size, vendor === "garmin" ? "" : "budget 30 kB");
}
report("all families", await gzippedSize('export * from "@dive/devices";'), "budget 150 kB");
