// Adds a column to the CSV for a video overlay: a warning while the diver ascends too fast.
import { readFile, writeFile } from "node:fs/promises";
import { readLogbook } from "@dive/logbook";
import {
  defineOutputPlugin,
  interpolationPlugin,
  success,
  toTelemetry,
  writeTelemetryCsv,
} from "@dive/telemetry";

const header = "Ascent Warning (text)";

const ascentWarning = defineOutputPlugin({
  id: "example.ascent-warning",
  name: "Ascent warning",
  description: "Warn of a fast ascent.",
  // A parameter becomes a flag of `dive telemetry`, a control in a form, and a typed value below.
  parameters: {
    limit: { type: "integer", name: "Limit", description: "In metres a minute.", default: 10, min: 1 },
  },
  columns: () => [header],
  rows: ({ samples }, { limit }) =>
    success(
      samples.map(({ time, depth }, index) => {
        const before = samples[index - 1];
        const rate = before ? ((before.depth - depth) / (time - before.time)) * 60 : 0;
        return { [header]: rate > limit ? "SLOW DOWN" : "" };
      }),
    ),
});

const { dives } = await readLogbook(await readFile(new URL("data/red-sea.uddf", import.meta.url)));
const plugins = [interpolationPlugin.configure({ enabled: true }), ascentWarning.configure({ limit: 9 })];

for (const dive of dives) {
  const telemetry = toTelemetry(dive, { plugins });
  await writeFile(`overlay-${dive.number}.csv`, writeTelemetryCsv(telemetry));
  console.log(`Wrote ${telemetry.rows.length} rows to overlay-${dive.number}.csv`);
}
