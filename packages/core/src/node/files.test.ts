import { lstat, mkdtemp, readdir, readFile, rm, stat, symlink, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { readFileBytes, writeFileAtomic } from "./files.js";

let folder;
let file;
beforeEach(async () => {
  folder = await mkdtemp(join(tmpdir(), "dive-files-"));
  file = join(folder, "log.uddf");
});
afterEach(() => rm(folder, { recursive: true }));

test("a write that does not finish leaves the old file and no copy", async () => {
  await writeFile(file, "old");
  await expect(writeFileAtomic(file, "new", { signal: AbortSignal.abort() })).rejects.toMatchObject({
    code: "cancelled",
  });
  expect(await readFile(file, "utf8")).toBe("old");
  expect(await readdir(folder)).toEqual(["log.uddf"]);
});

test.skipIf(process.platform === "win32")("a link stays a link, and a private file private", async () => {
  await writeFile(file, "old", { mode: 0o600 });
  await symlink(file, join(folder, "link"));
  await writeFileAtomic(join(folder, "link"), "new");
  expect((await lstat(join(folder, "link"))).isSymbolicLink()).toBe(true);
  expect((await stat(file)).mode & 0o777).toBe(0o600);
  expect(await readFileBytes(file)).toEqual(new TextEncoder().encode("new"));
});

test("a failure names the path and the cause", async () => {
  await expect(readFileBytes(file)).rejects.toMatchObject({
    code: "not-found",
    message: `Cannot read ${file}: no such file or folder`,
  });
  await expect(writeFileAtomic(folder, "x")).rejects.toThrow("it is a folder");
});
