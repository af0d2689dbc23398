import { readFileSync, writeFileSync } from "node:fs";
import { readLogbook, writeLogbook } from "@dive/logbook";
import { expect, test } from "vitest";
import { dive, scratchFolder } from "./cli.testing.js";

const onDay = (day) => ({
  id: `day${day}`,
  start: `2026-05-0${day}T10:00:00`,
  gases: [0.21, 0.5].map((o2) => ({ o2, he: 0 })),
  samples: [0, 30, 21, 0].map((depth, index) => ({ time: index * 600, depth, gas: index >> 1 })),
  tanks: [],
  events: [],
  fields: {},
});

function twoLogs() {
  const path = scratchFolder();
  writeFileSync(path("log.uddf"), writeLogbook([onDay(1), onDay(2)]));
  writeFileSync(path("new.json"), writeLogbook([onDay(3)], { format: "json" }));
  return path;
}

test("UDDF for Subsurface has no namespace, and the same dives", async () => {
  const path = twoLogs();
  expect((await dive("convert", path("new.json"))).stdout).toContain("xmlns");
  const { stdout } = await dive("convert", path("new.json"), "--no-namespace");
  expect(stdout).not.toContain("xmlns");
  expect((await readLogbook(stdout)).dives).toEqual([onDay(3)]);
});

test.each(["convert", "merge"])("%s replaces a file of other dives only with --force", async (command) => {
  const path = twoLogs();
  const before = readFileSync(path("log.uddf"), "utf8");
  const args = [command, path("new.json"), "-o", path("log.uddf")];
  expect(await dive(...args)).toMatchObject({ status: 1, stderr: expect.stringContaining("2 other dives") });
  expect(readFileSync(path("log.uddf"), "utf8")).toBe(before);
  await dive(...args, "--force");
  expect(readFileSync(path("log.uddf"), "utf8")).toBe(writeLogbook([onDay(3)]));
});

test.each(["out.uddf", "out.ssrf", "out.json", "out.csv"])("%s can be written again", async (name) => {
  const path = twoLogs();
  await dive("convert", path("log.uddf"), "-o", path(name));
  expect((await dive("convert", path("log.uddf"), path("new.json"), "-o", path(name))).status).toBe(0);
});

test("converting again does not take away edits, nor what is left of a cut-off logbook", async () => {
  const path = twoLogs();
  const convert = (name) => dive("convert", path("new.json"), "-o", path(name));
  await convert("mine.uddf");
  await dive("edit", path("mine.uddf"), "set", "--dives", "all", "--notes", "Turtles");
  expect((await convert("mine.uddf")).stderr).toContain("edits or downloads of its own");
  writeFileSync(path("cut.uddf"), readFileSync(path("log.uddf")).subarray(0, -50));
  expect((await convert("cut.uddf")).stderr).toContain("cannot be read");
});
