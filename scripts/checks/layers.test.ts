import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { listEntries, listPackages, readManifest } from "../workspace/packages.mjs";
import { root } from "../workspace/processes.mjs";
import { layerFaults } from "./layers.mjs";

const packages = listPackages();
const publicEntries = new Set(packages.flatMap(listEntries).map(({ specifier }) => specifier));

test.each(packages)("@dive/$name keeps to its layer", (entry) => {
  expect(layerFaults(entry, publicEntries)).toEqual([]);
});

test.each([
  ['import "@dive/devices";', "is not a layer above"],
  ['import "@dive/core/src/gas.js";', "is not a public entry point"],
  ['import "../../core/src/gas.js";', "reaches into another package"],
  ['await import("node:fs");', "needs Node"],
  ['export * from "./node/index.js";', "needs Node"],
  ['import "left-pad";', "is not a declared dependency"],
  ['Buffer.from("");', "uses a global of Node"],
])("the rule catches %s", (code, fault) => {
  const folder = mkdtempSync(join(tmpdir(), "dive-layers-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, "src"));
  writeFileSync(join(folder, "src/index.ts"), code);
  const manifest = { dependencies: { "@dive/core": "1" } };
  expect(layerFaults({ name: "uddf", folder, manifest }, publicEntries)).toEqual([
    expect.stringContaining(fault),
  ]);
});

test.each(["dependencies", "optionalDependencies"])(
  "the root package, which git installs, has all %s",
  (kind) => {
    const needed = packages.flatMap(({ manifest }) => Object.entries(manifest[kind] ?? {}));
    expect(readManifest(root)[kind]).toEqual(
      Object.fromEntries(needed.filter(([name]) => !name.startsWith("@dive/"))),
    );
  },
);
