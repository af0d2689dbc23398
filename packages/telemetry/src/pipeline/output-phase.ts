import { guarded, pluginError, valueFrom } from "../plugin/guard.js";
import type { ConfiguredPlugin, PluginRow } from "../plugin/plugin.js";
import { ColumnCells } from "./table.js";
import type { TelemetryDive } from "./telemetry-dive.js";

/** An output plugin, and the columns that it has declared. */
interface Appender {
  readonly plugin: Extract<ConfiguredPlugin, { phase: "output" }>;
  readonly headers: ReadonlySet<string>;
}

/** Asks each output plugin for its columns, and refuses any that the table has already. */
export function declareColumns(
  dive: TelemetryDive,
  coreHeaders: readonly string[],
  plugins: readonly ConfiguredPlugin[],
) {
  const owners = new Map(coreHeaders.map((header) => [header, "the core table"]));
  const appenders: Appender[] = [];
  for (const plugin of plugins) {
    if (plugin.phase !== "output") continue;
    const columns = guarded(plugin.id, () => plugin.columns(dive));
    if (!Array.isArray(columns) || !columns.every((header) => typeof header === "string" && header !== "")) {
      throw pluginError(plugin.id, "must declare its columns as a list of headers");
    }
    for (const header of columns) {
      const owner = owners.get(header);
      if (owner) throw pluginError(plugin.id, `declares the column "${header}", which ${owner} has already`);
      owners.set(header, `plugin ${plugin.id}`);
    }
    appenders.push({ plugin, headers: new Set(columns) });
  }
  return { headers: [...owners.keys()], appenders };
}

function fillRow(
  id: string,
  values: PluginRow | undefined,
  index: number,
  columns: ReadonlyMap<string, ColumnCells>,
): void {
  const number = index + 1;
  if (typeof values !== "object" || values === null)
    throw pluginError(id, `returned no object as row ${number}`);
  for (const header in values) {
    const value = values[header];
    const cells = columns.get(header);
    if (!cells) throw pluginError(id, `fills the column "${header}" in row ${number} without declaring it`);
    if (value !== undefined && typeof value !== "string" && !Number.isFinite(value)) {
      throw pluginError(
        id,
        `puts ${String(value)} into "${header}" in row ${number}; expected text or a finite number`,
      );
    }
    cells.padTo(index);
    cells.add(value);
  }
}

/** Runs an output plugin, and gives its columns in the order that it declared. */
export function pluginColumns(appender: Appender, dive: TelemetryDive): ColumnCells[] {
  const { plugin, headers } = appender;
  const rows: readonly PluginRow[] = valueFrom(plugin.id, () => plugin.rows(dive));
  if (!Array.isArray(rows) || rows.length !== dive.samples.length) {
    const count = Array.isArray(rows) ? rows.length : "no list of";
    throw pluginError(plugin.id, `returned ${count} rows for ${dive.samples.length} samples`);
  }
  const columns = new Map([...headers].map((header) => [header, new ColumnCells()]));
  for (let index = 0; index < rows.length; index++) fillRow(plugin.id, rows[index], index, columns);
  for (const cells of columns.values()) cells.padTo(rows.length);
  return [...columns.values()];
}
