import { readFileSync, writeFileSync } from "node:fs";
import { findModel } from "@dive/devices";
import { generateDives } from "@dive/devices/emulator";
import { writeLogbook } from "@dive/logbook";
import { expect, test } from "vitest";
import { dive, scratchFolder } from "./cli.testing.js";

const EMPTY = { gases: [], tanks: [], samples: [], events: [], fields: {} };

function logOf(...dives) {
  const file = scratchFolder()("log.json");
  writeFileSync(
    file,
    writeLogbook(
      dives.map((one, index) => ({ id: `d${index}`, ...EMPTY, ...one })),
      { format: "json" },
    ),
  );
  return file;
}

test("every command's help has an example", async () => {
  const help = (await dive("--help")).stdout;
  const names = [...help.slice(help.indexOf("Commands:")).matchAll(/^ {2}([\w-]+)/gm)].map(
    ([, name]) => name,
  );
  expect(names).toEqual(expect.arrayContaining(["demo", "download", "plan", "print", "telemetry", "undo"]));
  for (const name of names.filter((candidate) => candidate !== "help")) {
    expect((await dive(name, "--help")).stdout).toMatch(new RegExp(`Examples?:[\\s\\S]*dive ${name}`));
  }
});

test("wrong usage exits with 2, a failure with 1, and only --debug shows a stack", async () => {
  expect(await dive("lsit")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Did you mean list"),
  });
  expect((await dive("list", "x", "--units", "cubits")).status).toBe(2);
  const stderr = "Error: Cannot read missing.uddf: no such file or folder\n";
  expect(await dive("list", "missing.uddf")).toEqual({ status: 1, stdout: "", stderr });
  expect((await dive("list", "missing.uddf", "--debug")).stderr).toMatch(/\n +at /);
});

test("the demo downloads and lists dives, can run again, and keeps out of a real logbook", async () => {
  const path = scratchFolder();
  const { status, stdout } = await dive("demo", "-o", path("demo"));
  expect(status).toBe(0);
  expect(stdout).toMatch(/^2 {2}2025-05-03 14:15 .* 21\/35, EAN50, Oxygen/m);
  expect((await dive("demo", "-o", path("demo"))).stdout).toBe(stdout);
  writeFileSync(path("logbook.uddf"), writeLogbook([{ id: "mine", ...EMPTY }]));
  expect((await dive("demo", "-o", path())).stderr).toContain("holds dives that are not the demo's");
});

test("a raw dive converts to JSON, and a wrong model name gets suggestions", async () => {
  const file = scratchFolder()("01.bin");
  writeFileSync(file, generateDives(findModel("Teric"), 1)[0]);
  const { stdout } = await dive("convert", file, "--model", "SHEARWATER teric", "--to", "json");
  expect(JSON.parse(stdout).dives).toMatchObject([{ start: "2025-05-03T09:12:00", gases: [{ o2: 0.32 }] }]);
  expect((await dive("convert", file, "--model", "Perdx")).stderr).toContain(
    'Did you mean "Shearwater Perdix"',
  );
});

test("convert takes several inputs, and never writes over one", async () => {
  const [first, second] = [logOf({ number: 1 }), logOf({ number: 2 })];
  const output = scratchFolder()("both.uddf");
  await dive("convert", first, second, "-o", output);
  expect(JSON.parse((await dive("list", output, "--json")).stdout).dives).toMatchObject([
    { number: 1 },
    { number: 2 },
  ]);
  const before = readFileSync(first, "utf8");
  expect((await dive("convert", first, "--to", "csv", "-o", first)).status).toBe(2);
  expect(readFileSync(first, "utf8")).toBe(before);
});

test("show draws the profile down to a peak that lasts one second, in either units", async () => {
  const samples = Array.from({ length: 7200 }, (_, time) => ({ time, depth: time === 4001 ? 30.48 : 10 }));
  const { stdout } = await dive("show", logOf({ samples }), "--units", "imperial");
  expect(stdout).toMatch(/^ +100 ft ┤ +▄$/m);
});

test("text from a file cannot steer the terminal", async () => {
  const text = "\u001b]0;title\u0007\u009b2J\u202e";
  const log = logOf({
    site: { name: text },
    notes: text,
    fields: { [text]: text },
    events: [{ time: 1, name: text }],
  });
  for (const args of [["list"], ["show"], ["list", "--json"]]) {
    const { stdout } = await dive(...args, log);
    expect(stdout).toContain("title");
    expect(stdout).not.toMatch(/(?!\n)[\p{Cc}\u202e]/u);
  }
});

test("models lists by words, and tells an unsupported computer from an unknown one", async () => {
  expect(JSON.parse((await dive("models", "shearwater", "--json")).stdout).models).toHaveLength(14);
  expect((await dive("models", "Cressi", "Goa")).stderr).toContain(
    "Cressi Goa is known but not yet supported",
  );
});
