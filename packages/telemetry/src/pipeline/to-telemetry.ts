import { type Dive, DiveError, type UnitSystem } from "@dive/core";
import type { ConfiguredPlugin } from "../plugin/plugin.js";
import { coreColumns } from "./core-columns.js";
import { runDivePhase } from "./dive-phase.js";
import { declareColumns, fillColumns } from "./output-phase.js";

/** A table for a video overlay. */
export interface Telemetry {
  /** The 24 core headers, then those of the output plugins. */
  readonly headers: readonly string[];
  /** One row for each sample, with a cell for each header. */
  readonly rows: readonly (readonly string[])[];
}

/** Options of {@link toTelemetry}. */
export interface TelemetryOptions {
  /** Dive plugins run first and output plugins after, each in this order. `undefined` is a plugin that is off. */
  readonly plugins?: readonly (ConfiguredPlugin | undefined)[];
  /** The default is the dive's `displayUnits`, and metric if it has none. */
  readonly units?: UnitSystem;
}

/**
 * Turns a dive into a table: dive plugins transform it, the core makes 24 columns, and output plugins append theirs.
 * A plugin's failure is a `DiveError` with the code `plugin` that names it.
 *
 * @example
 * const telemetry = toTelemetry(dive, { plugins: [interpolationPlugin.configure({ enabled: true })] });
 * const csv = writeTelemetryCsv(telemetry);
 */
export function toTelemetry(source: Dive, { plugins = [], units }: TelemetryOptions = {}): Telemetry {
  const active = plugins.filter((plugin) => plugin !== undefined);
  const unconfigured = active.find((plugin) => "configure" in plugin);
  if (unconfigured) {
    throw new DiveError(
      "invalid-input",
      `Pass the result of configure(), not the plugin ${unconfigured.id} itself`,
      {
        field: "plugins",
      },
    );
  }
  const dive = runDivePhase(source, units, active);
  const columns = coreColumns(dive);
  const { headers, appenders } = declareColumns(
    dive,
    columns.map(([header]) => header),
    active,
  );
  const rows = dive.samples.map((sample) =>
    headers.map((_, index) => String(columns[index]?.[1](sample) ?? "")),
  );
  for (const appender of appenders) fillColumns(appender, dive, rows);

  const shownFrom = Math.max(dive.shownFrom ?? 0, -(dive.timeOffset ?? 0));
  const first = dive.samples.findIndex(({ time }) => time >= shownFrom);
  if (first < 0)
    throw new DiveError("invalid-input", `No row is left: the dive has no sample from ${shownFrom} s on`);
  return { headers, rows: rows.slice(first) };
}
