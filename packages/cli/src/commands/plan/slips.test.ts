import { readFileSync, writeFileSync } from "node:fs";
import { planDive, saturatedState, scheduleToDive } from "@dive/deco";
import { writeLogbook } from "@dive/logbook";
import { describe, expect, test } from "vitest";
import { dive, scratchFolder } from "../../cli.testing.js";

const plan = (line, ...more) => dive("plan", ...line.split(" "), ...more);
const planned = async (line, ...more) => JSON.parse((await plan(line, ...more, "--json")).stdout);
const refusal = (message) => ({ status: 2, stdout: "", stderr: expect.stringMatching(message) });

function saved(name, content) {
  const path = scratchFolder()(name);
  writeFileSync(path, content);
  return path;
}

const NITROX = { tanks: [{ o2: 0.32 }], segments: [{ depth: 30, time: 1800 }] };
const BY_FLAGS = "-t air;0.21;0;24;230;50b -s 20;1200;air;0";
const jsonPlan = (more) => saved("plan.json", JSON.stringify({ ...NITROX, ...more }));

test("a level at 0 m is a surface interval on air, not on the bottom gas", async () => {
  const { segments, earlier } = await planned("30m 30min 0m 1h 30m 30min --gas 32");
  const expected = planDive({ ...NITROX, previous: { plan: NITROX, surfaceInterval: 3600 } });
  expect([earlier.length, segments]).toEqual([1, expected.segments]);
});

test.each([
  ["30m 20min 0m 1h", /a dive before it and one after/],
  ["0m 1h 30m 20min", /a dive before it and one after/],
  ["100ft 20min --ascentrate 30", /rate with its unit/],
  ["100ft 20min --diveconsrate 1", /consumption with its unit/],
  ["30m 20min --altitude 1.200m", /thousands or a decimal/],
  ["30m 20min --model vpmb --gfhigh 60", /conservatism/],
  ["30m 20min --arrived 1h", /needs an --altitude/],
  ["30m 20min --interval 1h --after a.uddf --after b.uddf", /one log/],
  ["--ndl -o table.pdf", /text or JSON only/],
])("%s is refused rather than misread", async (line, message) => {
  expect(await plan(line)).toEqual(refusal(message));
});

test("a dipplanner rate may be given in feet", async () => {
  expect((await planned("100ft 20min --ascentrate 30ft/min")).settings.ascentRate).toBe(9.144);
});

test("nothing that a file says is dropped for a flag or another file", async () => {
  const first = "[dive1]\ntank1 = air;0.21;0;24;230;50b\nsegment1 = 20;1200;air;0\n";
  const two = saved("two.cfg", `${first}[dive2]\nsurface_interval = 9000\nsegment1 = 20;1200;air;0`);
  const afterState = jsonPlan({ previous: { state: planDive(NITROX).state, surfaceInterval: 600 } });
  expect(await plan("--surfaceinterval 600 -c", two)).toEqual(refusal(/have their own/));
  expect(await plan("-c", saved("one.cfg", first), afterState)).toEqual(refusal(/previous dive of its own/));
  expect(await plan("--ambiantpressureatsea 1.0", jsonPlan({ altitude: 2000 }))).toEqual(
    refusal(/own altitude/),
  );
});

test.each(["--multilevel", "--surfacetemp 25", "--surfaceinterval 3600"])(
  "%s says that it has no effect",
  async (flag) => {
    expect(await plan(`${BY_FLAGS} ${flag}`)).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/no effect/),
    });
  },
);

test("at altitude the diver is said to be acclimatised, or has just come up", async () => {
  expect((await plan("30m 30min --gas 32 --altitude 2000m")).stdout).toMatch(/Warning: .* altitude for days/);
  const line = "30m 30min --gas 32 --altitude 2000m --arrived 1h";
  const previous = { state: saturatedState(), surfaceInterval: 3600 };
  expect((await planned(line)).stops).toEqual(planDive({ ...NITROX, altitude: 2000, previous }).stops);
  expect((await plan(line)).stdout).toMatch(/1 h since coming up from sea level/);
});

describe("after a log", () => {
  const { tags: _, ...logged } = scheduleToDive(planDive(NITROX), { start: "2026-05-03T10:00:00" });
  const log = (...dives) => saved("log.json", writeLogbook(dives, { format: "json" }));

  test("a start before one of its dives is refused", async () => {
    const file = log({ ...logged, id: "old", start: "2026-05-01T10:00:00" }, logged);
    expect(await plan("18m 40min --start 2026-05-03T02:30 --after", file)).toEqual(
      refusal(/not before --start/),
    );
    expect((await plan("18m 40min --start 2026-05-03T02:30 --dives 1 --after", file)).status).toBe(0);
  });

  test.each(["", " --json", " --uddf", " --template slate"])(
    "what was assumed is on the plan itself%s",
    async (form) => {
      const { stdout } = await plan(
        `18m 40min${form} --interval 1h --after`,
        log({ ...logged, mode: "gauge" }),
      );
      expect(stdout).toMatch(/not validated/i);
      expect(stdout).toMatch(/In gauge mode/);
    },
  );

  test("a forgotten altitude is pointed out", async () => {
    const file = log({ ...logged, surfacePressure: 0.8 });
    expect((await plan("18m 40min --interval 1h --after", file)).stdout).toMatch(/Check --altitude/);
    expect((await plan("18m 40min --altitude 2000m --interval 1h --after", file)).stdout).not.toMatch(
      /--altitude/,
    );
  });
});

describe("what is shown", () => {
  test("of a dive whose levels serve as stops does not say that none is owed", async () => {
    const { stdout } = await plan("30m 25min 12m 5min 9m 6min 6m 10min 3m 25min");
    expect(stdout).toMatch(/a decompression dive.*at least 24 h/s);
  });

  test("on a slate includes the interval and the altitude", async () => {
    const { stdout } = await plan("20m 20min 0m 1h 20m 20min --altitude 2000m --only 2 --template slate");
    expect(stdout).toMatch(/surface 0.795 bar.*1 h since the dive before/s);
  });

  test("of a stop in metres is no shallower in feet", async () => {
    const path = jsonPlan({ tanks: [{ o2: 0.21 }], segments: [{ depth: 45, time: 1500 }] });
    expect((await plan("--units imperial", path)).stdout).toMatch(/stop +39.4 ft/);
  });

  test.each([20, 21, 22])("of a tank never flatters it (%d min)", async (minutes) => {
    const line = `${minutes}m ${minutes}min --gas air:15L:200bar`;
    const { tanks, minimumGas } = await planned(line);
    const [end, minimum] = [Math.floor(tanks[0].supply.endPressure), Math.ceil(minimumGas[0].pressure)];
    expect((await plan(line)).stdout).toMatch(new RegExp(`200 bar +${end} bar .*, ${minimum} bar`));
  });

  test("of no-stop times follows the file's ending, with the notice", async () => {
    const path = scratchFolder()("table.json");
    await plan("--ndl -o", path);
    expect(JSON.parse(readFileSync(path, "utf8")).notice).toMatch(/^Not validated/);
  });
});
