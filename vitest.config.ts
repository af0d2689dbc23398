import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

/** Tests run against the sources of the other packages, so that they need no build in between. */
function sourceOf(specifier: string): string | undefined {
  const [, name, entry = "."] = /^@dive\/([^/]+)(?:\/(.+))?$/.exec(specifier) ?? [];
  if (name === undefined) return undefined;
  return [`${entry}/index.ts`, `vendors/${entry}.ts`]
    .map((file) => fileURLToPath(new URL(`packages/${name}/src/${file}`, import.meta.url)))
    .find(existsSync);
}

export default defineConfig({
  plugins: [{ name: "dive-sources", enforce: "pre", resolveId: sourceOf }],
  test: {
    include: ["{packages,examples,scripts,docs}/**/*.test.ts"],
    setupFiles: ["scripts/seed-fast-check.ts"],
    testTimeout: 120_000,
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: "100%",
  },
});
