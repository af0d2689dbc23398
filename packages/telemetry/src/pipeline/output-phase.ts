import { guarded, pluginError, valueFrom } from "../plugin/guard.js";
import type { ConfiguredPlugin, PluginRow } from "../plugin/plugin.js";
import type { TelemetryDive } from "./telemetry-dive.js";

type OutputPlugin = Extract<ConfiguredPlugin, { phase: "output" }>;

/** `owners` tells who made each column so far, and gains this plugin's. */
function declareColumns(
  plugin: OutputPlugin,
  dive: TelemetryDive,
  owners: Map<string, string>,
): readonly string[] {
  const columns = guarded(plugin.id, () => plugin.columns(dive));
  if (!Array.isArray(columns) || !columns.every((header) => typeof header === "string" && header !== "")) {
    throw pluginError(plugin.id, "must declare its columns as a list of headers");
  }
  for (const header of columns) {
    const owner = owners.get(header);
    if (owner) throw pluginError(plugin.id, `declares the column "${header}", which ${owner} has already`);
    owners.set(header, `plugin ${plugin.id}`);
  }
  return columns;
}

function cellsOf(
  id: string,
  row: PluginRow | undefined,
  number: number,
  positions: ReadonlyMap<string, number>,
) {
  if (typeof row !== "object" || row === null) throw pluginError(id, `returned no object as row ${number}`);
  const cells = new Array<string>(positions.size).fill("");
  for (const [header, value] of Object.entries(row)) {
    const position = positions.get(header);
    if (position === undefined)
      throw pluginError(id, `fills the column "${header}" in row ${number} without declaring it`);
    if (value === undefined) continue;
    if (typeof value !== "string" && !Number.isFinite(value)) {
      throw pluginError(
        id,
        `puts ${String(value)} into "${header}" in row ${number}; expected text or a finite number`,
      );
    }
    cells[position] = String(value);
  }
  return cells;
}

/** Appends the columns of each output plugin to the table. */
export function runOutputPhase(
  dive: TelemetryDive,
  table: { headers: string[]; rows: string[][] },
  plugins: readonly ConfiguredPlugin[],
): void {
  const owners = new Map(table.headers.map((header) => [header, "the core table"]));
  for (const plugin of plugins) {
    if (plugin.phase !== "output") continue;
    const columns = declareColumns(plugin, dive, owners);
    const rows = valueFrom(plugin.id, () => plugin.rows(dive));
    if (!Array.isArray(rows) || rows.length !== table.rows.length) {
      const count = Array.isArray(rows) ? rows.length : "no list of";
      throw pluginError(plugin.id, `returned ${count} rows for ${table.rows.length} samples`);
    }
    const positions = new Map(columns.map((header, position) => [header, position]));
    table.headers.push(...columns);
    for (const [index, row] of table.rows.entries())
      row.push(...cellsOf(plugin.id, rows[index], index + 1, positions));
  }
}
