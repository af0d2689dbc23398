import { cpSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { listPackages, readManifest } from "../workspace/packages.mjs";
import { root, spawn } from "../workspace/processes.mjs";

// A Markdown formatter turns a changeset's front matter into a heading, which would show only at a release.
test("the pending changesets can be released, and give every package one version", () => {
  const copy = mkdtempSync(join(tmpdir(), "dive-release-"));
  onTestFinished(() => rmSync(copy, { recursive: true }));
  const folders = listPackages().map(({ name }) => join("packages", name));
  for (const folder of folders) mkdirSync(join(copy, folder), { recursive: true });
  const manifests = [".", ...folders].map((folder) => join(folder, "package.json"));
  for (const path of [".changeset", "pnpm-workspace.yaml", ...manifests]) {
    cpSync(join(root, path), join(copy, path), { recursive: true });
  }

  const { status, stdout, stderr } = spawn("changeset", ["version"], { cwd: copy, stdio: "pipe" });
  expect(status, stdout + stderr).toBe(0);
  expect(new Set(folders.map((folder) => readManifest(join(copy, folder)).version)).size).toBe(1);
});
