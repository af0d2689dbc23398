import { findModel, parseDive } from "@dive/devices";
import { generateDives } from "@dive/devices/emulator";
import { cpuTime, report } from "../../../scripts/bench/measure.mjs";

// The baseline is what an app pays to load the same dives from JSON.
for (const name of [
  "Shearwater Teric",
  "Shearwater Petrel",
  "Heinrichs Weikamp OSTC 2N",
  "Heinrichs Weikamp OSTC 3",
]) {
  const model = findModel(name);
  const raws = generateDives(model, 5);
  const dives = raws.map((raw) => parseDive(model, raw));
  const samples = dives.reduce((sum, dive) => sum + dive.samples.length, 0);
  const json = JSON.stringify(dives.map((dive) => dive.samples));
  const ours = cpuTime(() => raws.map((raw) => parseDive(model, raw)));
  const baseline = cpuTime(() => JSON.parse(json));
  report(
    name,
    `${(samples / ours / 1e6).toFixed(1)} M samples/s`,
    `${(baseline / ours).toFixed(1)}× JSON.parse`,
  );
}
