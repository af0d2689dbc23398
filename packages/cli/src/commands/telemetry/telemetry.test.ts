import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { builtInPlugins } from "@dive/telemetry";
import { expect, test } from "vitest";
import { dive, scratchFolder } from "../../cli.testing.js";

const samples = [
  { time: 0, depth: 0 },
  { time: 120, depth: 12 },
];

function setUp(dives = [{ samples }]) {
  const path = scratchFolder();
  writeFileSync(path("log.json"), JSON.stringify({ dives }));
  return {
    path,
    run: (...args) => dive("telemetry", path("log.json"), ...args),
    text: (name) => readFileSync(path(name), "utf8"),
  };
}

const PLUGIN = `export default {
  id: "me.marks", name: "Marks", description: "Marks rows.",
  parameters: {
    enabled: { type: "boolean", name: "Marks", description: "Add my marks.", default: true },
    markText: { type: "choice", name: "Text", description: "The mark.", choices: ["x", "=1+1"], default: "x" },
  },
  columns: () => ["Mark"],
  rows: (dive, { markText }) => ({ ok: true, value: dive.samples.map(() => ({ Mark: markText })) }),
};`;

test("the output goes beside the input, with the core columns alone", async () => {
  const { path, run, text } = setUp();
  expect(await run()).toEqual({
    status: 0,
    stdout: `Converted ${path("log.json")} -> ${path("log-telemetry.csv")}\n`,
    stderr: "",
  });
  expect(
    text("log-telemetry.csv")
      .split("\r\n")
      .map((row) => row.split(",").length),
  ).toEqual([24, 24, 24]);
});

test("the short flags turn on every plugin", async () => {
  const rows = (await setUp().run("-f", "JSON", "-itcs", "-p", "psi", "-o", "-")).stdout.split("\r\n");
  expect([rows.length, rows[0].split(",").length]).toEqual([122, 49]);
  expect(rows[0]).toContain("Tank 1 pressure (psi)");
});

test("the source's units hold unless --units says otherwise", async () => {
  const { run } = setUp([{ samples, displayUnits: "imperial" }]);
  expect((await run("-o", "-")).stdout).toContain("Actual Depth (ft)");
  expect((await run("-o", "-", "--units", "metric")).stdout).toContain("Actual Depth (m)");
});

test("times may be minutes and seconds, and negative", async () => {
  const { stdout } = await setUp().run("--time-offset", "-1:30", "-o", "-");
  expect(stdout).toMatch(/\r\n0,-9,.*\r\n30,-12,/);
});

test("subtitles come beside the CSV, or alone", async () => {
  const { path, run, text } = setUp();
  await run("--srt");
  await run("-o", path("clip.srt"));
  expect(readdirSync(path()).sort()).toEqual([
    "clip.srt",
    "log-telemetry.csv",
    "log-telemetry.srt",
    "log.json",
  ]);
  expect(text("clip.srt")).toContain("00:00:00,000 --> 00:02:00,000");
});

test("each chosen dive of a logbook gets a file with its number", async () => {
  const { path, run } = setUp(
    [4, 5, 6, 7].map((number) => ({ number, samples: number === 6 ? [] : samples })),
  );
  expect((await run("--dives", "5-7")).stderr).toContain("Skipped 1 dive without a depth profile");
  expect(readdirSync(path()).sort()).toEqual(["log-telemetry-5.csv", "log-telemetry-7.csv", "log.json"]);
});

test("a large logbook needs --dives", async () => {
  expect(await setUp(Array(21).fill({ samples })).run()).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--dives"),
  });
});

test("a failure in a later dive leaves no file of an earlier one", async () => {
  const { path, run } = setUp([{ samples }, { samples: samples.slice(1) }]);
  expect(await run("-i")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("Dive 2: Plugin core.interpolation failed"),
  });
  expect(readdirSync(path())).toEqual(["log.json"]);
});

test("the input is never the output", async () => {
  const { path, run, text } = setUp();
  expect((await run("-o", path("log.json"))).status).toBe(2);
  expect(text("log.json")).toContain("dives");
});

test.each([
  ["-p", "kpa"],
  ["-f", "word"],
  ["--trim-start", "soon"],
  ["--trim-start", "-5"],
])("%s %s is wrong usage", async (...args) => {
  expect((await setUp().run(...args)).status).toBe(2);
});

test("the help has the description of every parameter", async () => {
  const help = (await dive("telemetry", "--help")).stdout.replace(/\s+/g, " ");
  for (const { description } of builtInPlugins.flatMap(({ parameters }) => Object.values(parameters))) {
    expect(help).toContain(description);
  }
});

test("a user's plugin brings its flags, and its text is no formula", async () => {
  const { path, run } = setUp();
  writeFileSync(path("mine.mjs"), PLUGIN);
  const plugin = ["--plugin", path("mine.mjs")];
  expect((await dive("telemetry", ...plugin, "--help")).stdout).toMatch(
    /--no-marks[\s\S]*--mark-text <choice>/,
  );
  expect((await run("--mark-text", "=1+1", ...plugin, "-o", "-")).stdout).toMatch(/,'=1\+1$/);
  expect((await run(...plugin, "--no-marks", "-o", "-")).stdout).not.toContain("Mark");
});

test.each([
  ["export const plugin = {};", /mine.mjs: it has no default export/],
  ["export default { id: 'me.half' };", /mine.mjs: Plugin me.half needs a name/],
  [PLUGIN.replace("markText: {", "output: {"), /me.marks wants --output.* is taken/],
  [PLUGIN.replace("default: true", "default: true, short: 'i'"), /--interpolate is taken/],
])("a plugin that cannot be used is named (%#)", async (code, message) => {
  const { path, run } = setUp();
  writeFileSync(path("mine.mjs"), code);
  expect(await run(`--plugin=${path("mine.mjs")}`)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(message),
  });
});
