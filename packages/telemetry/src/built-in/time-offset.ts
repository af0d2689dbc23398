import type { IntegerParameter } from "../plugin/parameter.js";
import { defineDivePlugin, type TelemetryPlugin } from "../plugin/plugin.js";
import { failure, success } from "../plugin/result.js";
import { withSampleAt } from "./between.js";

/** Moves `Time (s)` against the video. Dive time and the clock stay as they were. */
export const timeOffsetPlugin: TelemetryPlugin<{
  /** How far into the video the data starts; negative if the camera started later. */
  readonly seconds: IntegerParameter;
}> = /* @__PURE__ */ defineDivePlugin({
  id: "core.time-offset",
  name: "Time offset",
  description: "Move the data against the video.",
  parameters: {
    seconds: {
      type: "integer",
      name: "Time offset",
      description: "How far into the video the data starts; negative if the camera started later.",
      unit: "seconds",
      default: 0,
      flag: "time-offset",
    },
  },
  isOff: ({ seconds }) => seconds === 0,
  transform(dive, { seconds }) {
    const timeOffset = (dive.timeOffset ?? 0) + seconds;
    if ((dive.samples.at(-1)?.time ?? 0) + timeOffset < 0)
      return failure("the dive would end before the video starts");
    return success({ ...dive, timeOffset, samples: withSampleAt(dive.samples, -timeOffset) });
  },
});
