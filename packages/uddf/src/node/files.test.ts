import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { fromDives, toDives } from "../index.js";
import { PLAIN_DIVE } from "../testing/dives.testing.js";
import { readUddfFile, streamUddfFile, writeUddfFile } from "./index.js";

function scratchFile() {
  const folder = mkdtempSync(join(tmpdir(), "uddf-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return join(folder, "log.uddf");
}

test("a written file reads and streams back", async () => {
  const path = scratchFile();
  await writeUddfFile(path, fromDives([PLAIN_DIVE]));
  expect(toDives(await readUddfFile(path))).toEqual([PLAIN_DIVE]);
  const dives = [];
  for await (const dive of streamUddfFile(path)) dives.push(dive);
  expect(dives).toEqual([PLAIN_DIVE]);
});

test("errors name the file, and a failed write leaves the old one", async () => {
  const path = scratchFile();
  await expect(readUddfFile(path)).rejects.toThrow(`Cannot read ${path}: no such file`);
  await expect(streamUddfFile(path).next()).rejects.toMatchObject({ code: "not-found" });
  writeFileSync(path, "<uddf>");
  await expect(readUddfFile(path)).rejects.toThrow(`${path}:1:7: the file ends inside <uddf>`);
  await expect(writeUddfFile(path, { generator: 1 })).rejects.toMatchObject({ code: "invalid-input" });
  expect(readFileSync(path, "utf8")).toBe("<uddf>");
});
