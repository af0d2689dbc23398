/**
 * A plugin pipeline from any dive to a CSV for video overlays, or to subtitles.
 * @module
 */
export { interpolationPlugin } from "./built-in/interpolation.js";
export { pressureUnitPlugin } from "./built-in/pressure-unit.js";
export { builtInPlugins } from "./built-in/registry.js";
export { safetyStopPlugin } from "./built-in/safety-stop.js";
export { technicalCcrPlugin } from "./built-in/technical-ccr.js";
export { technicalOcPlugin } from "./built-in/technical-oc.js";
export { timeOffsetPlugin } from "./built-in/time-offset.js";
export { trimPlugin } from "./built-in/trim.js";
export { writeTelemetryCsv } from "./output/csv.js";
export { type SrtOptions, writeTelemetrySrt } from "./output/srt.js";
export type { Telemetry } from "./pipeline/table.js";
export type { PressureUnit, TelemetryDive, TelemetrySample } from "./pipeline/telemetry-dive.js";
export { type TelemetryOptions, toTelemetry } from "./pipeline/to-telemetry.js";
export { configurePlugins, type PluginSettings } from "./plugin/configure-plugins.js";
export type {
  BooleanParameter,
  ChoiceParameter,
  IntegerParameter,
  Parameter,
  ParameterBase,
  ParameterValue,
  PluginConfig,
  PluginParameters,
} from "./plugin/parameter.js";
export {
  type ConfiguredPlugin,
  type DivePluginDefinition,
  defineDivePlugin,
  defineOutputPlugin,
  type OutputPluginDefinition,
  type PluginDefinition,
  type PluginInfo,
  type PluginRow,
  type TelemetryPlugin,
} from "./plugin/plugin.js";
export { failure, type PluginResult, success } from "./plugin/result.js";
export { toPlugin } from "./plugin/to-plugin.js";
