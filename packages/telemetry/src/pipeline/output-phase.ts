import { guarded, pluginError, valueFrom } from "../plugin/guard.js";
import type { ConfiguredPlugin, PluginRow } from "../plugin/plugin.js";
import type { TelemetryDive } from "./telemetry-dive.js";

/** An output plugin, and the position in the table of each of its columns. */
interface Appender {
  readonly plugin: Extract<ConfiguredPlugin, { phase: "output" }>;
  readonly positions: ReadonlyMap<string, number>;
}

/** Asks each output plugin for its columns, so that rows can be made at their full width. */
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
    const positions = new Map<string, number>();
    for (const header of columns) {
      const owner = owners.get(header);
      if (owner) throw pluginError(plugin.id, `declares the column "${header}", which ${owner} has already`);
      positions.set(header, owners.size);
      owners.set(header, `plugin ${plugin.id}`);
    }
    appenders.push({ plugin, positions });
  }
  return { headers: [...owners.keys()], appenders };
}

function fillRow(
  { plugin: { id }, positions }: Appender,
  values: PluginRow | undefined,
  row: string[],
  number: number,
) {
  if (typeof values !== "object" || values === null)
    throw pluginError(id, `returned no object as row ${number}`);
  for (const header of Object.keys(values)) {
    const [position, value] = [positions.get(header), values[header]];
    if (position === undefined)
      throw pluginError(id, `fills the column "${header}" in row ${number} without declaring it`);
    if (value === undefined) continue;
    if (typeof value !== "string" && !Number.isFinite(value)) {
      throw pluginError(
        id,
        `puts ${String(value)} into "${header}" in row ${number}; expected text or a finite number`,
      );
    }
    row[position] = String(value);
  }
}

/** Runs an output plugin, and puts its cells into the table's rows. */
export function fillColumns(appender: Appender, dive: TelemetryDive, rows: readonly string[][]): void {
  const { plugin } = appender;
  const values = valueFrom(plugin.id, () => plugin.rows(dive));
  if (!Array.isArray(values) || values.length !== rows.length) {
    const count = Array.isArray(values) ? values.length : "no list of";
    throw pluginError(plugin.id, `returned ${count} rows for ${rows.length} samples`);
  }
  for (const [index, row] of rows.entries()) fillRow(appender, values[index], row, index + 1);
}
