import type { TelemetryPlugin } from "../plugin/plugin.js";
import { interpolationPlugin } from "./interpolation.js";
import { pressureUnitPlugin } from "./pressure-unit.js";
import { safetyStopPlugin } from "./safety-stop.js";
import { technicalCcrPlugin } from "./technical-ccr.js";
import { technicalOcPlugin } from "./technical-oc.js";
import { timeOffsetPlugin } from "./time-offset.js";
import { trimPlugin } from "./trim.js";

/** The plugins of this package, in the order in which they run. Each is off until it is configured. */
export const builtInPlugins: readonly TelemetryPlugin[] = [
  interpolationPlugin,
  pressureUnitPlugin,
  trimPlugin,
  timeOffsetPlugin,
  technicalOcPlugin,
  technicalCcrPlugin,
  safetyStopPlugin,
];
