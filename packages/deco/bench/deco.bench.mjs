import { fileURLToPath } from "node:url";
import { planDive, replayDive, scheduleToDive } from "@dive/deco";
import { build } from "esbuild";
import { cpuTime, report } from "../../../scripts/bench/measure.mjs";

// The baseline is the tests' second-by-second planner, which the package does not ship.
const { outputFiles } = await build({
  entryPoints: [fileURLToPath(new URL("../src/plan/plain-planner.testing.ts", import.meta.url))],
  bundle: true,
  format: "esm",
  write: false,
});
const { PLAIN_RATES, plainPlan, plainReplay } = await import(
  `data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`
);

const settings = { ...PLAIN_RATES, gfLow: 0.3, gfHigh: 0.7, lastStop: 3, minStopTime: 60, gasSwitchTime: 0 };
const plan = {
  ...settings,
  tanks: [
    { o2: 0.18, he: 0.45 },
    { o2: 0.5, he: 0, switchDepth: 21 },
    { o2: 1, he: 0, switchDepth: 6 },
  ],
  segments: [{ depth: 60, time: 1500 }],
};
const schedule = planDive(plan);
if (schedule.runtime !== plainPlan(plan).runtime) throw new Error("The two planners do not do the same work");
const everySecond = scheduleToDive(schedule, { sampleInterval: 1 });
const everyTenSeconds = scheduleToDive(schedule, { sampleInterval: 10 });

function compare(subject, ours, plain) {
  // Each round starts with a collection, after which V8 optimises anew. Short rounds would measure that.
  const options = { rounds: 2, secondsPerRound: 2 };
  const time = cpuTime(ours, options);
  const ratio = cpuTime(plain, options) / time;
  report(subject, `${Math.round(1 / time)} a second`, `${ratio.toFixed(1)}× the plain planner`);
}

compare(
  "plan 60 m for 25 min on 18/45, EAN50, oxygen",
  () => planDive(plan),
  () => plainPlan(plan),
);
compare(
  `replay it, ${everySecond.samples.length} samples`,
  () => replayDive(everySecond, { ...settings, tts: false }),
  () => plainReplay(plan, everySecond.samples, false),
);
compare(
  `replay it with TTS, ${everyTenSeconds.samples.length} samples`,
  () => replayDive(everyTenSeconds, settings),
  () => plainReplay(plan, everyTenSeconds.samples, true),
);
compare(
  "plan it with VPM-B, against the plain Bühlmann",
  () => planDive({ ...plan, model: "vpmb" }),
  () => plainPlan(plan),
);
