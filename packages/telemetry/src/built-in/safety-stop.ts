import type { Seconds } from "@dive/core";
import { minutesAndSeconds, shownDepth } from "../pipeline/cells.js";
import type { TelemetryDive } from "../pipeline/telemetry-dive.js";
import type { BooleanParameter } from "../plugin/parameter.js";
import { defineOutputPlugin, type PluginRow, type TelemetryPlugin } from "../plugin/plugin.js";
import { success } from "../plugin/result.js";
import { decoTracker } from "./deco-status.js";

const COLUMN = "Safety Stop Timer (text)";
const ZONES = { metric: { top: 3, bottom: 6 }, imperial: { top: 10, bottom: 20 } };
const STOP: Seconds = 180;
const STOP_AFTER_DECO: Seconds = 300;

function rowsOf({ samples, displayUnits }: TelemetryDive): PluginRow[] {
  const { top, bottom } = ZONES[displayUnits];
  const statusAt = decoTracker();
  let wasBelow = false;
  let wasInDeco = false;
  let endsAt: Seconds | undefined;
  return samples.map((sample) => {
    const depth = shownDepth(sample.depth, displayUnits);
    const inDeco = statusAt(sample) === "deco";
    wasBelow ||= depth > bottom;
    wasInDeco ||= inDeco;
    if (!wasBelow || inDeco || depth < top || depth > bottom) {
      endsAt = undefined;
      return {};
    }
    endsAt ??= sample.time + (wasInDeco ? STOP_AFTER_DECO : STOP);
    return endsAt > sample.time ? { [COLUMN]: minutesAndSeconds(endsAt - sample.time) } : {};
  });
}

const description = "Add a countdown at 3 to 6 m (10 to 20 ft): three minutes, or five after deco.";

/** Adds a safety stop timer. Leaving the zone resets it; one that has run out stays empty until then. */
export const safetyStopPlugin: TelemetryPlugin<{
  /** Turns it on. */
  readonly enabled: BooleanParameter;
}> = /* @__PURE__ */ defineOutputPlugin({
  id: "core.safety-stop",
  name: "Safety stop timer",
  description,
  parameters: {
    enabled: { type: "boolean", name: "Safety stop timer", description, default: false, short: "s" },
  },
  columns: () => [COLUMN],
  rows: (dive) => success(rowsOf(dive)),
});
