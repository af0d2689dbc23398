import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { FOREIGN_BYTES } from "../edit/foreign.testing.js";
import { filesBeside, scratchLogbook } from "./folder.testing.js";
import { openLogbookFile } from "./logbook-file.js";

/** Runs the built package. At its nth change to the disk it is killed, or the disk is full from then on. */
const CHILD = `
import fs from "node:fs/promises";
import { syncBuiltinESMExports } from "node:module";
const [path, action, fault, nth] = process.argv.slice(1);
const { openLogbookFile } = await import(${JSON.stringify(new URL("../../dist/node/index.js", import.meta.url).href)});
const file = await openLogbookFile(path);

const handle = await fs.open(path);
const calls = [[fs, "writeFile"], [Object.getPrototypeOf(handle), "writeFile"], [fs, "rename"], [fs, "rm"]];
await handle.close();
let count = 0;
for (const [owner, name] of calls) {
  const original = owner[name];
  owner[name] = async function (...args) {
    if (!(++count >= Number(nth)) || (fault === "full disk" && name === "rm")) return original.apply(this, args);
    if (owner !== fs) await original.call(this, args[0].slice(0, args[0].length >> 1));
    console.log("fault");
    if (fault === "kill") process.kill(process.pid, "SIGKILL");
    throw Object.assign(new Error("no space"), { code: "ENOSPC" });
  };
}
syncBuiltinESMExports();

const tag = (logbook) => logbook.editDives([logbook.dives[0].id], ({ tags = [] }) => ({ tags: [...tags, action] }));
await (action === "undo" ? file.undo() : file.edit(tag)).catch((error) => {
  console.log(error.message);
  process.exitCode = 1;
});
`;

async function runChild(args, wrapper = []) {
  const [command, ...rest] = [...wrapper, process.execPath, "--input-type=module", "-e", CHILD, ...args];
  const child = spawn(command, rest, { stdio: ["ignore", "pipe", "inherit"] });
  const [output, [status]] = await Promise.all([text(child.stdout), once(child, "close")]);
  return { output, status };
}

async function editedLogbook() {
  const path = scratchLogbook(FOREIGN_BYTES);
  const file = await openLogbookFile(path, { lockTimeout: 0 });
  await file.edit((logbook) => logbook.deleteDives([logbook.dives[0].id]));
  return { path, file, before: readFileSync(path, "latin1") };
}

test.each([
  ["edit", "kill"],
  ["undo", "kill"],
  ["edit", "full disk"],
])("an %s that meets a %s at any write is done wholly or not at all", async (action, fault) => {
  const undisturbed = await editedLogbook();
  expect(await runChild([undisturbed.path, action])).toEqual({ output: "", status: 0 });
  const after = readFileSync(undisturbed.path, "latin1");
  const outcomes = new Set();
  for (let nth = 1; ; nth++) {
    const { path, file, before } = await editedLogbook();
    const { output, status } = await runChild([path, action, fault, `${nth}`]);
    if (!output.includes("fault")) break;
    const found = readFileSync(path, "latin1");
    expect([before, after]).toContain(found);
    outcomes.add(found);
    if (fault === "full disk") {
      expect([status, output.includes("the disk is full")]).toEqual(found === after ? [0, false] : [1, true]);
    }
    let steps = 0;
    while (await file.undo()) steps++;
    expect(steps).toBe(found === before ? 1 : { edit: 2, undo: 0 }[action]);
    expect(new Uint8Array(readFileSync(path))).toEqual(FOREIGN_BYTES);
    expect(filesBeside(path)).toEqual(["log.uddf", "log.uddf.history"]);
  }
  expect(outcomes.size).toBe(2);
});

test.skipIf(process.platform === "win32")(
  "a write that the system cuts short leaves the logbook whole",
  async () => {
    const { path, file, before } = await editedLogbook();
    const { output, status } = await runChild([path, "edit"], ["sh", "-c", 'ulimit -f 1; exec "$@"', "sh"]);
    expect([status, output]).toEqual([1, expect.stringContaining("larger than the system allows")]);
    expect(readFileSync(path, "latin1")).toBe(before);
    expect(filesBeside(path)).toEqual(["log.uddf", "log.uddf.history"]);
    expect((await file.undo()).description).toBe("delete 1 dive");
  },
);

test("commands that run at once all take effect, each as a step of its own", async () => {
  const { path, file, before } = await editedLogbook();
  const tags = ["a", "b", "c", "d", "e", "f"];
  const runs = await Promise.all(tags.map((tag) => runChild([path, tag])));
  expect(runs).toEqual(tags.map(() => ({ output: "", status: 0 })));
  expect((await file.readDives())[0].tags.toSorted()).toEqual(tags);
  for (const _ of tags) await file.undo();
  expect(readFileSync(path, "latin1")).toBe(before);
});
