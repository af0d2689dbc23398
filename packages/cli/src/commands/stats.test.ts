import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { dive, scratchFolder } from "../cli.testing.js";

test("dives are counted by year and in total, in either units", async () => {
  const log = scratchFolder()("log.json");
  const tanks = [{ volume: 12, startPressure: 200, endPressure: 50 }];
  const dives = [
    { start: "2025-08-01T10:00:00", duration: 2700, maxDepth: 30.48, avgDepth: 15, tanks },
    { start: "2026-05-03T10:00:00", duration: 1800, maxDepth: 12 },
    { maxDepth: 5 },
  ];
  writeFileSync(log, JSON.stringify({ version: 1, dives }));
  const lines = (await dive("stats", log, "--units", "imperial")).stdout.trimEnd().split("\n");
  expect(lines.map((line) => line.split("  ")[0])).toEqual(["Year", "2025", "2026", "No date", "Total"]);
  expect(lines[4]).toMatch(/3 +1 h 15 min +45:00 +100 ft +49 ft +0\.5\d cuft\/min/);
  const { total } = JSON.parse((await dive("stats", log, "--json", "--dives", "1-2")).stdout);
  expect(total).toMatchObject({ count: 2, totalDuration: 4500 });
});
