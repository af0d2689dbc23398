// Brings a checkout from "Node and npm only" to installed and built, doing only what is out of date.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { listPackages, readManifest } from "./packages.mjs";
import { root, runQuietly, toolsFolder } from "./processes.mjs";

const modules = join(root, "node_modules");

export function ensurePnpm() {
  const pinned = readManifest(root).packageManager;
  const installed = join(toolsFolder, "node_modules", "pnpm");
  if (existsSync(installed) && `pnpm@${readManifest(installed).version}` === pinned) return;
  console.error(`Installing ${pinned} into .tools/ …`);
  mkdirSync(toolsFolder, { recursive: true });
  writeFileSync(join(toolsFolder, "package.json"), '{ "private": true }\n');
  runQuietly("npm", ["install", "--prefix", toolsFolder, "--no-package-lock", "--no-audit", pinned]);
}

function manifestsDigest() {
  const hash = createHash("sha256");
  const folders = [root, ...listPackages().map(({ folder }) => folder)];
  const files = [join(root, "pnpm-lock.yaml"), ...folders.map((folder) => join(folder, "package.json"))];
  for (const file of files) hash.update(readFileSync(file));
  return hash.digest("hex");
}

export function ensureInstalled() {
  ensurePnpm();
  // A stray `npm install` leaves this file, and a tree that pnpm cannot repair.
  if (existsSync(join(modules, ".package-lock.json"))) rmSync(modules, { recursive: true });
  const stamp = join(modules, ".installed-manifests");
  const digest = manifestsDigest();
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
  console.error("Installing dependencies …");
  const flags = ["--frozen-lockfile", "--ignore-scripts", "--config.confirmModulesPurge=false"];
  runQuietly("pnpm", ["install", ...flags]);
  writeFileSync(stamp, digest);
}

export function ensureBuilt() {
  ensureInstalled();
  if (listPackages().some(({ folder }) => !existsSync(join(folder, "dist")))) console.error("Building …");
  runQuietly("turbo", ["run", "build", "--filter=./packages/*", "--output-logs=errors-only"]);
}
