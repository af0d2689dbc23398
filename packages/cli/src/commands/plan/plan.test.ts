import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { NOT_VALIDATED, planDive, scheduleToDive } from "@dive/deco";
import { writeLogbook } from "@dive/logbook";
import { findChromium } from "@dive/templates/node";
import { parseUddf, toDives } from "@dive/uddf";
import { describe, expect, test } from "vitest";
import { dive, scratchFolder } from "../../cli.testing.js";

const words = (line) => line.split(" ");
const plan = (line, ...more) => dive("plan", ...words(line), ...more);

async function planned(...args) {
  const { status, stdout, stderr } = await dive("plan", ...args, "--json");
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

function saved(name, content) {
  const path = scratchFolder()(name);
  writeFileSync(path, content);
  return path;
}

const TRIMIX = "45m 25min --gas 21/35 --deco 50 --gf 30/70";
const TRIMIX_PLAN = {
  gfLow: 0.3,
  gfHigh: 0.7,
  tanks: [{ o2: 0.21, he: 0.35 }, { o2: 0.5 }],
  segments: [{ depth: 45, time: 1500 }],
};
const AIR_TANK = "air;0.21;0;24;230;50b";

describe("the short form", () => {
  test("prints the library's schedule, why each switch is where it is, and the notice", async () => {
    const { status, stdout } = await plan(TRIMIX);
    expect(status).toBe(0);
    expect(stdout).toContain(NOT_VALIDATED);
    expect(stdout).toMatch(/stop +3 m +15:00 +58:40 +EAN50/);
    expect(stdout).toMatch(/\* EAN50 at 21.0 m: .*ppO2 1.6/);
    expect((await planned(...words(TRIMIX))).segments).toEqual(planDive(TRIMIX_PLAN).segments);
  });

  test("in feet has stops 10 ft apart, and speaks no metres", async () => {
    const { stdout } = await plan("150ft 25min --gas air:200cuft:3000psi:500psi --deco 100 --sac 0.6cuft");
    expect(stdout).toMatch(/stop +20 ft .* Oxygen \*/);
    expect(stdout).toMatch(/3000 psi/);
    expect(stdout).not.toMatch(/\d m\b|\d L\b/);
  });

  test("plans a rebreather's bailout, and its contingencies", async () => {
    const { segments } = await planned(
      ...words("60m 20min --gas 15/50 --setpoint 1.3 --bailout 18/45,50@21m"),
    );
    expect(segments.filter((it) => it.gasSwitch).map((it) => it.gasSwitch.reason)).toEqual([
      "bailout",
      "switch-depth",
    ]);
    const { stdout } = await plan(`${TRIMIX} --contingencies`);
    expect(stdout.match(/^If [^(]*/gm)).toEqual([
      "If deeper ",
      "If longer ",
      "If deeper and longer ",
      "If EAN50 is lost ",
    ]);
  });

  test("finds the longest bottom time, and tables no-stop times", async () => {
    const { runtime, bottomTime } = await planned(...words(`${TRIMIX} --longest 1h30min`));
    expect([runtime <= 5400, bottomTime > 1500]).toEqual([true, true]);
    expect((await plan("--ndl --gas 32")).stdout).toMatch(/^Not validated.*30 m +1.29 +17 min.*too deep/s);
  });

  test.each([
    ["45 25", /depth with its unit/],
    ["45m", /time with its unit/],
    ["25min 45m", /depth with its unit/],
    ["45,5m 25min", /depth with its unit/],
    ["45m 25min --gf 70/30", /low factor comes first/],
    ["45m 25min --gf 0.3/0.7", /percentage/],
    ["45m 25min --gas 21/90", /more than 100/],
    ["45m 25min --gas 21 --gas 50", /one bottom gas/],
    ["45m 25min --gas 21:12:200", /expected a tank/],
    ["45m 25min --model vpmb --gf 30/70", /conservatism/],
    ["45m 25min --interval 1h", /--after/],
    ["150ft 25min --altitude 3000", /with its unit/],
    ["--gf 30/70", /no dive to plan/],
  ])("refuses %s as wrong usage", async (line, message) => {
    expect(await plan(line)).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
  });
});

describe("output", () => {
  test("as UDDF is a dive that says it is not validated", async () => {
    const { stdout } = await plan(`${TRIMIX} --uddf --start 2026-05-03T10:00`);
    const [written] = toDives(parseUddf(stdout));
    expect(written).toMatchObject({ start: "2026-05-03T10:00:00", maxDepth: 45, duration: 3540 });
    expect(written.notes).toContain(NOT_VALIDATED);
  });

  test("through any template says so too", async () => {
    const own = saved(
      "own.html",
      "<html><body>{% for stop in plan.stops %}[{{ stop.depth }}]{% endfor %}</body></html>",
    );
    expect((await plan(`${TRIMIX} --template`, own)).stdout).toMatch(/not validated.*\[3 ?m\]/is);
    expect((await plan(`${TRIMIX} --template slate`)).stdout).toMatch(/not validated.*15:00/is);
  });

  test("to a .pdf file is a slate of one page", async ({ skip }) => {
    skip(!findChromium() && !process.env.CI, "no Chromium or Chrome is installed");
    const path = scratchFolder()("plan.pdf");
    expect((await plan(`${TRIMIX} -o`, path)).status).toBe(0);
    expect(readFileSync(path, "latin1")).toMatch(/^%PDF.*\/Type \/Pages\s+\/Count 1\b/s);
  }, 60_000);

  test("into a file takes its form from the name, and warns on the terminal", async () => {
    const path = scratchFolder()("plan.json");
    expect((await plan("40m 10min -o", path)).stderr).toMatch(/Warning: Air at 40.0 m has an END/);
    expect(JSON.parse(readFileSync(path, "utf8")).maxDepth).toBe(40);
  });
});

describe("a JSON plan", () => {
  test("is planned with the dives before it, and flags overrule it", async () => {
    const series = { version: 1, ...TRIMIX_PLAN, previous: { plan: TRIMIX_PLAN, surfaceInterval: 7200 } };
    const path = saved("plan.json", `\ufeff${JSON.stringify(series)}`);
    const { runtime, earlier } = await planned(path);
    expect([earlier[0].runtime, runtime]).toEqual([planDive(TRIMIX_PLAN).runtime, planDive(series).runtime]);
    expect((await planned(path, "--gf", "50/90")).settings.gfHigh).toBe(0.9);
  });

  test.each([
    ['{"tanks": [', /not valid JSON/],
    ["[]", /expected an object/],
    [JSON.stringify({ ...TRIMIX_PLAN, gf_high: 0.6 }), /did you mean gfHigh/],
  ])("is refused when it is faulty (%#)", async (text, message) => {
    expect(await dive("plan", saved("plan.json", text))).toEqual({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
  });
});

describe("a logged dive", () => {
  const logged = scheduleToDive(planDive(TRIMIX_PLAN), { start: "2026-05-03T10:00:00" });
  const log = (...dives) => saved("log.json", writeLogbook(dives, { format: "json" }));

  test("counts towards the next plan, by interval or by the clock", async () => {
    const expected = planDive({ ...TRIMIX_PLAN, previous: { plan: TRIMIX_PLAN, surfaceInterval: 3660 } });
    for (const when of ["--interval 1h1min", "--start 2026-05-03T12:00"]) {
      expect((await planned(...words(`${TRIMIX} ${when} --after`), log(logged))).stops).toEqual(
        expected.stops,
      );
    }
    expect((await plan(`${TRIMIX} --after`, log(logged))).stderr).toMatch(/--interval or --start/);
  });

  test("without a profile stops the plan rather than count as no dive", async () => {
    const result = await plan(`${TRIMIX} --interval 1h --after`, log({ ...logged, samples: [] }));
    expect(result).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(/no depth profile/),
    });
  });

  test("is shown with its ceiling and oxygen load, at the computer's gradient factors", async () => {
    const { stdout } = await dive("show", log(logged));
    expect(stdout).toMatch(/Ceiling +down to 2\d\.\d m, calculated with ZHL-16C GF 30\/70/);
    expect(stdout).toMatch(/Oxygen +CNS 21 %, 54 OTU/);
    expect(stdout).toContain("▓");
    expect((await dive("show", log(logged), "--gf", "20/50")).stdout).toMatch(/above the ceiling/);
    expect((await dive("show", log({ ...logged, mode: "freedive" }))).stdout).toMatch(
      /Ceiling +unknown. A freedive/,
    );
  });
});

describe("dipplanner's input", () => {
  const CONFIG = `
# Two dives on one tank
[general]
gf_low = 35%
gf_high: 85 ; percent
water = fresh
[advanced]
last_stop_depth = 6
[dive1]
tank1 = air;0.21;0.0;2*12;230;50b
segment1 = 30;20*60;air;0
[dive2]
surface_interval = 60*60
segment1 = 18;(20+10)*60;air;0
`;

  test("has dipplanner's defaults, and only the first time includes the travel", async () => {
    const args = ["-t", AIR_TANK, "-s", "30;20*60;air;0", "-s", "20;600;air;0"];
    const { settings, bottomTime } = await planned(...args);
    expect(settings).toMatchObject({
      waterDensity: 1030,
      descentRate: 20,
      ascentRate: 10,
      minStopTime: 1,
      forceAllStops: true,
      decoConsumption: 12,
    });
    expect(bottomTime).toBe(1200 + 60 + 600);
    expect((await planned(...args, "--forcesegmenttime")).bottomTime).toBe(90 + 1200 + 60 + 600);
  });

  test("takes settings from files, lets flags overrule them, and puts a dive of flags last", async () => {
    const flags = words(
      "--gfhigh 75 --model ZHL16b --altitude 1000 --notankrefill --surfaceinterval 2*3600 -s 10;600;air;0",
    );
    const last = await planned("-c", saved("dives.cfg", CONFIG), ...flags);
    expect(last.settings).toMatchObject({
      model: "zhl16b",
      gfLow: 0.35,
      gfHigh: 0.75,
      lastStop: 6,
      waterDensity: 1000,
      surfacePressure: expect.closeTo(0.8987, 3),
    });
    expect([...last.earlier, last].map((it) => [it.maxDepth, it.surfaceInterval])).toEqual([
      [30, undefined],
      [18, 3600],
      [10, 7200],
    ]);
    expect(last.tanks[0].supply.startPressure).toBe(last.earlier[1].tanks[0].supply.endPressure);
  });

  test("reads the same as Notepad saves it", async () => {
    const notepad = Buffer.from(`\ufeff${CONFIG.replaceAll("\n", "\r\n")}`, "utf16le");
    expect(await planned(saved("dives.ini", notepad))).toEqual(
      await planned("-c", saved("dives.cfg", CONFIG)),
    );
  });

  test("fault 10: the tenth segment and the tenth dive come after the second", async () => {
    const config = `[dive10]\nsegment10 = 10;60;air;0\nsegment2 = 20;600;air;0\n[dive2]\ntank1 = ${AIR_TANK}\nsegment1 = 6;600;air;0`;
    const { earlier, segments } = await planned("-c", saved("order.cfg", config));
    expect(earlier.map(({ maxDepth }) => maxDepth)).toEqual([6]);
    expect(segments.filter(({ kind }) => kind === "level").map(({ toDepth }) => toDepth)).toEqual([20, 10]);
  });

  test.each(["Math.max(600)", "2**10", "0x200", "600/0", "10 60", "(600", "", "20,5*60"])(
    "fault 12: %j is not arithmetic, and is not run",
    async (time) => {
      const result = await dive("plan", "-t", AIR_TANK, "-s", `10;${time};air;0`);
      expect(result).toEqual({
        status: 2,
        stdout: "",
        stderr: expect.stringMatching(/expected a number or arithmetic/),
      });
    },
  );

  test.each([
    [["18;(20+10)*60;air", "18;1800;nitrox"], /dives.cfg:14: segment1: there is no tank "nitrox"/],
    [["18;(20+10)*60", "18;300*60"], /Dive 2: tanks\[0\]: Air runs out/],
    [["water =", "watter ="], /dives.cfg:6: watter: there is no such setting/],
    [["[advanced]", ""], /belongs in \[advanced\]/],
    [["[dive2]", "[dive1]"], /comes twice/],
    [["2*12;230", "12;330"], /absolute_max_tank_pressure/],
  ])(
    "fault 12: a faulty file or dive stops the command, and leaves no schedule (%#)",
    async (change, message) => {
      const output = scratchFolder()("plan.txt");
      const result = await dive("plan", "-c", saved("dives.cfg", CONFIG.replace(...change)), "-o", output);
      expect(result.stderr).toMatch(message);
      expect([result.status > 0, existsSync(output)]).toEqual([true, false]);
    },
  );
});
