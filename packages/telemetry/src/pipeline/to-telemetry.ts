import { type Dive, DiveError, type UnitSystem } from "@dive/core";
import type { ConfiguredPlugin } from "../plugin/plugin.js";
import { coreColumns } from "./core-columns.js";
import { runDivePhase } from "./dive-phase.js";
import { declareColumns, pluginColumns } from "./output-phase.js";
import { ColumnCells, type Telemetry, tableOf } from "./table.js";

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
  const core = columns.map(([, cellOf]) => ({ cellOf, cells: new ColumnCells() }));
  for (const sample of dive.samples) for (const { cellOf, cells } of core) cells.add(cellOf(sample));
  const added = appenders.flatMap((appender) => pluginColumns(appender, dive));

  const shownFrom = Math.max(dive.shownFrom ?? 0, -(dive.timeOffset ?? 0));
  const first = dive.samples.findIndex(({ time }) => time >= shownFrom);
  if (first < 0)
    throw new DiveError("invalid-input", `No row is left: the dive has no sample from ${shownFrom} s on`);
  return tableOf(headers, [...core.map(({ cells }) => cells), ...added], first);
}
