import { minutesAndSeconds } from "../pipeline/cells.js";
import type { IntegerParameter } from "../plugin/parameter.js";
import { defineDivePlugin, type TelemetryPlugin } from "../plugin/plugin.js";
import { failure, success } from "../plugin/result.js";
import { withSampleAt } from "./between.js";

/** Keeps the part of a dive that a clip shows. `Time (s)` starts at 0; dive time, greatest depth and timers go on. */
export const trimPlugin: TelemetryPlugin<{
  /** Seconds into the dive at which the clip starts. */
  readonly start: IntegerParameter;
  /** Seconds into the dive at which it ends; 0 is the end of the dive. */
  readonly end: IntegerParameter;
}> = /* @__PURE__ */ defineDivePlugin({
  id: "core.trim",
  name: "Trim",
  description: "Keep only the part of the dive that a clip shows.",
  parameters: {
    start: {
      type: "integer",
      name: "Trim start",
      description: "The dive time at which the clip starts. It becomes time 0.",
      unit: "seconds",
      min: 0,
      default: 0,
      flag: "trim-start",
    },
    end: {
      type: "integer",
      name: "Trim end",
      description: "The dive time at which the clip ends; 0 is the end of the dive.",
      unit: "seconds",
      min: 0,
      default: 0,
      flag: "trim-end",
    },
  },
  isOff: ({ start, end }) => start === 0 && end === 0,
  transform(dive, { start, end }) {
    const last = dive.samples.at(-1)?.time ?? 0;
    const from = minutesAndSeconds(start);
    if (start > last)
      return failure(`the start, ${from}, is after the dive's end at ${minutesAndSeconds(last)}`);
    if (end > 0 && end <= start)
      return failure(`the end, ${minutesAndSeconds(end)}, is not after the start, ${from}`);
    const until = end > 0 ? end : last;
    const samples = withSampleAt(withSampleAt(dive.samples, start), until).filter(
      ({ time }) => time <= until,
    );
    return success({ ...dive, samples, shownFrom: start, timeOffset: (dive.timeOffset ?? 0) - start });
  },
});
