import { DiveError } from "@dive/core";
import { pluginError } from "./guard.js";
import type { PluginConfig } from "./parameter.js";
import type { ConfiguredPlugin, TelemetryPlugin } from "./plugin.js";

/** Values by plugin id and parameter key, as a form or the command line collects them. */
export type PluginSettings = Readonly<Record<string, Partial<PluginConfig> | undefined>>;

/**
 * Configures a list of plugins, and gives those that are on.
 *
 * @example
 * const plugins = configurePlugins(builtInPlugins, { "core.interpolation": { enabled: true } });
 */
export function configurePlugins(
  plugins: readonly TelemetryPlugin[],
  settings: PluginSettings = {},
): ConfiguredPlugin[] {
  const ids = plugins.map(({ id }) => id);
  const repeated = ids.find((id, index) => ids.indexOf(id) !== index);
  if (repeated !== undefined) throw pluginError(repeated, "is registered twice");
  const byId = new Map(Object.entries(settings));
  const stranger = [...byId.keys()].find((id) => !ids.includes(id));
  if (stranger !== undefined) {
    throw new DiveError("invalid-input", `There is no plugin ${stranger}; there are ${ids.join(", ")}`, {
      field: stranger,
    });
  }
  return plugins.flatMap((plugin) => plugin.configure(byId.get(plugin.id)) ?? []);
}
