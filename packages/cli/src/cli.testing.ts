import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable } from "node:stream";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { run } from "./run.js";
import type { Terminal } from "./terminal/terminal.js";

/** The built command, for tests that need a process of its own. */
export const DIVE_BIN = fileURLToPath(new URL("../dist/dive.js", import.meta.url));

/** Runs `dive` in this process, on a terminal with some parts replaced. */
export async function diveOn(parts: Partial<Terminal>, ...args: string[]) {
  let stdout = "";
  let stderr = "";
  const status = await run({
    args,
    stdin: Readable.from([]),
    out(text) {
      stdout += text;
    },
    err(text) {
      stderr += text;
    },
    isScreen: { out: false, err: false },
    columns: 80,
    catchInterrupt: () => new AbortController().signal,
    ...parts,
  });
  return { status, stdout, stderr };
}

/** Runs `dive` in this process. */
export const dive = (...args: string[]) => diveOn({}, ...args);

/** A folder that is removed after the test. Returns a function that gives a path in it. */
export function scratchFolder(): (name?: string) => string {
  const folder = mkdtempSync(join(tmpdir(), "dive-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return (name = "") => join(folder, name);
}
