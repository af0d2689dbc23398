import type { Dive, UnitSystem } from "@dive/core";
import {
  builtInPlugins,
  type TelemetryPlugin,
  toTelemetry,
  writeTelemetryCsv,
  writeTelemetrySrt,
} from "@dive/telemetry";
import { useMemo, useState } from "preact/hooks";
import { attempt } from "../controls/attempt.js";
import { Dialog } from "../controls/dialog.js";
import { Problem } from "../controls/fields.js";
import { saveFile } from "../controls/files.js";
import { counted } from "../wording.js";
import { type ControlValue, ParameterControl } from "./parameter-control.js";

/** What the diver has changed, by plugin id and parameter key. */
type Changes = Readonly<Record<string, Readonly<Record<string, ControlValue>>>>;

const PREVIEWED_ROWS = 40;

function configure(plugin: TelemetryPlugin, changes: Changes) {
  const values = Object.entries(changes[plugin.id] ?? {}).map(([key, value]) => {
    const isNumber = plugin.parameters[key]?.type === "integer" && value !== "";
    return [key, isNumber ? Number(value) : value];
  });
  return plugin.configure(Object.fromEntries(values));
}

export function TelemetryDialog({
  dive,
  units,
  onClose,
}: {
  dive: Dive;
  units: UnitSystem;
  onClose: () => void;
}) {
  const [changes, setChanges] = useState<Changes>({});
  const { value: table, error } = useMemo(
    () =>
      attempt(() =>
        toTelemetry(dive, { units, plugins: builtInPlugins.map((plugin) => configure(plugin, changes)) }),
      ),
    [dive, units, changes],
  );
  const stem = `dive-${dive.number ?? dive.start?.replaceAll(":", "") ?? "telemetry"}`;
  return (
    <Dialog title="Video telemetry" wide onClose={onClose}>
      <div class="split">
        <div class="stack">
          {builtInPlugins.map(({ id, name, description, parameters }) => (
            <fieldset key={id} class="plugin" aria-label={name} title={description}>
              {Object.entries(parameters).map(([key, parameter]) => (
                <ParameterControl
                  key={key}
                  parameter={parameter}
                  value={changes[id]?.[key]}
                  onChange={(value) => setChanges({ ...changes, [id]: { ...changes[id], [key]: value } })}
                />
              ))}
            </fieldset>
          ))}
        </div>
        <div class="preview">
          <Problem text={error} />
          {table && (
            <div class="table sheet">
              <table aria-label="First rows">
                <thead>
                  <tr>
                    {table.headers.map((header) => (
                      <th key={header}>{header}</th>
                    ))}
                  </tr>
                </thead>
                <tbody>
                  {table.rows.slice(0, PREVIEWED_ROWS).map((row) => (
                    <tr key={row}>
                      {row.map((cell, column) => (
                        <td key={table.headers[column]}>{cell}</td>
                      ))}
                    </tr>
                  ))}
                </tbody>
              </table>
            </div>
          )}
        </div>
      </div>
      <footer>
        <p class="hint">
          {table && `${counted(table.rows.length, "row")}, ${counted(table.headers.length, "column")}`}
        </p>
        <button
          type="button"
          disabled={!table}
          onClick={() => table && saveFile(`${stem}.srt`, writeTelemetrySrt(table))}
        >
          Save subtitles
        </button>
        <button
          type="button"
          class="primary"
          disabled={!table}
          onClick={() => table && saveFile(`${stem}.csv`, writeTelemetryCsv(table))}
        >
          Save CSV
        </button>
      </footer>
    </Dialog>
  );
}
