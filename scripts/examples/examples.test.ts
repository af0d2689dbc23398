import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { findModel, parseDive } from "@dive/devices";
import { generateDives, simulateDive } from "@dive/devices/emulator";
import { parseUddf, toDives, validateUddf } from "@dive/uddf";
import { afterAll, expect, test } from "vitest";
import { root, spawn } from "../workspace/processes.mjs";
import { exampleArguments, listExamples } from "./run.mjs";

const cwd = mkdtempSync(join(tmpdir(), "dive-examples-"));
afterAll(() => rmSync(cwd, { recursive: true }));

const written = (name) => readFileSync(join(cwd, name), "utf8");
const divesIn = (name) => toDives(parseUddf(written(name)));
const profileLine = ({ start, maxDepth, samples }) => `${start}: ${maxDepth} m, ${samples.length} samples`;

/** By example: what must hold of the lines that it printed, and of the files that it wrote. */
const checks = {
  "edit-uddf"(lines) {
    expect(lines[1]).toBe("2026-04-12T12:30:00  Thistlegorm: 30 m, 23 °C");
    const [first, wreck, last] = toDives(parseUddf(readFileSync(join(root, "examples/data/red-sea.uddf"))));
    expect(divesIn("red-sea.uddf")).toEqual([
      first,
      { ...wreck, notes: "Motorbikes in hold 2", rating: 5 },
      last,
    ]);
    expect(written("red-sea.uddf")).toContain("<!-- Three invented dives for the examples. -->");
  },
  "build-uddf"() {
    expect(validateUddf(parseUddf(written("key-largo.uddf")), { strict: true }).errors).toEqual([]);
    expect(divesIn("key-largo.uddf")).toMatchObject([
      {
        site: { name: "Molasses Reef" },
        duration: 2700,
        maxDepth: expect.closeTo(18.288),
        minTemperature: expect.closeTo(25),
        gases: [{ o2: 0.32 }],
        tanks: [{ gas: 0, startPressure: expect.closeTo(206.84) }],
      },
    ]);
  },
  downloader() {
    expect(divesIn("downloaded.uddf").map(({ number }) => number)).toEqual([3, 2, 1, 5, 4]);
  },
  "custom-transport"(lines) {
    const model = findModel("Heinrichs Weikamp OSTC 3");
    expect(lines.slice(1)).toEqual(generateDives(model, 2).map((raw) => profileLine(parseDive(model, raw))));
  },
  "device-backend"(lines) {
    const dives = [2, 1, 0].map((index) => simulateDive(index, { interval: 20 }));
    // The count, three dives, and one of them again.
    expect(lines).toEqual([...dives.map(profileLine), "That took 5 requests"]);
  },
  plan(lines) {
    expect(lines[0]).toMatch(/^Not validated for real dives/);
    expect(lines).toContain("Stop at 3 m for 15:00");
    expect(lines).toContain("Run time 59:00, CNS 21 %");
    expect(written("slate.html")).toMatch(/59:00.*EAN50/s);
  },
  undo(lines) {
    expect(lines).toEqual([
      "Dives 1, 2, 3  [-] [-]",
      "Dives 101, 102, 103 (unsaved)  [Undo renumber 3 dives] [-]",
      "Dives 101 (unsaved)  [Undo delete 2 dives] [-]",
      "Dives 101, 102, 103 (unsaved)  [Undo renumber 3 dives] [Redo delete 2 dives]",
      "Dives 1, 2, 3  [-] [Redo renumber 3 dives]",
      "Dives 101, 102, 103 (unsaved)  [Undo renumber 3 dives] [Redo delete 2 dives]",
    ]);
  },
  print() {
    expect(written("logbook.html")).toMatch(/Shark Reef.*<svg.*Thistlegorm.*<svg.*Shark Reef/s);
    expect(written("list.html")).toMatch(/Shark Reef: 79ft.*Thistlegorm: 98ft.*Shark Reef: 49ft/s);
  },
  "telemetry-plugin"() {
    const [header, ...rows] = written("overlay-1.csv").trim().split(/\r?\n/);
    expect(header).toContain("Ascent Warning (text)");
    // The first dive rises by 12 m in its 21st minute.
    const warned = rows.filter((row) => row.includes("SLOW DOWN")).map((row) => Number.parseInt(row, 10));
    expect(warned).toEqual(Array.from({ length: 60 }, (_, index) => 1201 + index));
    expect(written("overlay-2.csv")).not.toContain("SLOW DOWN");
  },
};

test.each(Object.keys(checks))("the example %s does what it says", async (name) => {
  const { stdout, stderr } = await promisify(execFile)(process.execPath, exampleArguments(name), { cwd });
  expect(stderr).toBe("");
  checks[name](stdout.trim().split("\n"));
});

test("every example is checked here and listed in the README", () => {
  expect(listExamples().sort()).toEqual(Object.keys(checks).sort());
  const readme = readFileSync(join(root, "examples/README.md"), "utf8");
  expect(listExamples().filter((name) => !readme.includes(`(${name}.ts)`))).toEqual([]);
});

test("a wrong name is answered with the right ones", () => {
  const program = 'import("./scripts/examples/run.mjs").then(({ runExamples }) => runExamples(["plna"]))';
  const { status, stderr } = spawn("node", ["-e", program], { stdio: "pipe" });
  expect(status).toBe(2);
  expect(stderr).toMatch(/no example "plna".* plan,/);
});
