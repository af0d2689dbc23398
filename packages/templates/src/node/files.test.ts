import { mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { createTemplateStore, printLogbook } from "../print/index.js";
import { folderFiles, folderStorage, readTemplateFile } from "./index.js";

let root;
beforeEach(() => {
  root = mkdtempSync(join(tmpdir(), "templates-"));
});
afterEach(() => rmSync(root, { recursive: true }));

test("a template reaches the files in its folder and no others", () => {
  const folder = join(root, "mine");
  mkdirSync(join(folder, "parts"), { recursive: true });
  for (const path of ["mine/parts/row.html", "mine/.hidden", "private.txt", "mine-too.txt"])
    writeFileSync(join(root, path), "x");
  symlinkSync(join(root, "private.txt"), join(folder, "link.txt"));
  const files = folderFiles(folder);
  expect(files("parts/row.html")).toHaveLength(1);
  for (const path of [
    "../private.txt",
    "../mine-too.txt",
    join(root, "private.txt"),
    "link.txt",
    ".hidden",
    "parts",
    "",
    "a\0",
  ]) {
    expect(files(path), path).toBeUndefined();
  }
});

test("a template file in a Windows code page reads as its text, and its printout says so", async () => {
  writeFileSync(join(root, "log.html"), Buffer.from("Größe °", "latin1"));
  const template = await readTemplateFile(join(root, "log.html"));
  expect(template).toMatchObject({ name: "log.html", source: "Größe °" });
  expect(printLogbook([], { template }).warnings).toMatchObject([{ code: "guessed-encoding" }]);
});

test("a folder store keeps templates of any name inside its folder, from one opening to the next", async () => {
  const open = () => createTemplateStore(folderStorage(join(root, "store")));
  expect((await open().list()).every((entry) => entry.builtIn)).toBe(true);
  const names = ["../up", "a:b 50%", "con", "Größe 🐢", "沖".repeat(60)];
  for (const name of names) await open().import(name, name);
  for (const name of names) expect(await open().export(name)).toBe(name);
  await open().delete("con");
  expect(readdirSync(root)).toEqual(["store"]);
  expect(readdirSync(join(root, "store"))).toHaveLength(4);
});
