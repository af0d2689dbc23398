import { mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";

/** The path of a logbook, alone in a folder that is removed after the test. */
export function scratchLogbook(content?: Uint8Array | string): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "logbook-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = join(folder, "log.uddf");
  if (content !== undefined) writeFileSync(path, content);
  return path;
}

export function filesBeside(path: string): string[] {
  return readdirSync(dirname(path)).sort();
}
