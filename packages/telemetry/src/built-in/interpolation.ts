import type { TelemetrySample } from "../pipeline/telemetry-dive.js";
import type { BooleanParameter } from "../plugin/parameter.js";
import { defineDivePlugin, type TelemetryPlugin } from "../plugin/plugin.js";
import { failure, success } from "../plugin/result.js";
import { sampleBetween } from "./between.js";

const MAX_HOURS = 100;
const description = "Add a row for every second, so that the overlay moves smoothly.";

/** Adds a row for each missing second. Depth, ppO2 and temperature are linear; all else keeps its earlier value. */
export const interpolationPlugin: TelemetryPlugin<{
  /** Turns it on. */
  readonly enabled: BooleanParameter;
}> = /* @__PURE__ */ defineDivePlugin({
  id: "core.interpolation",
  name: "Interpolation",
  description,
  parameters: {
    enabled: {
      type: "boolean",
      name: "Interpolate",
      description,
      default: false,
      flag: "interpolate",
      short: "i",
    },
  },
  transform(dive) {
    const [first, last] = [dive.samples[0], dive.samples.at(-1)];
    if (!first || !last || first === last) return failure("it needs at least two samples");
    if (last.time - first.time > MAX_HOURS * 3600)
      return failure(`the profile is longer than ${MAX_HOURS} hours`);

    const samples: TelemetrySample[] = [];
    let before = first;
    for (const after of dive.samples) {
      for (let time = before.time + 1; time < after.time; time++)
        samples.push(sampleBetween(before, after, time));
      samples.push(after);
      before = after;
    }
    return success({ ...dive, samples });
  },
});
