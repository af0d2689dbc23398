import type { TelemetryDive } from "../pipeline/telemetry-dive.js";
import { guarded } from "./guard.js";
import { type PluginConfig, type PluginParameters, resolveConfig } from "./parameter.js";
import type { PluginResult } from "./result.js";

/** What a plugin says about itself. */
export interface PluginInfo<Of extends PluginParameters = PluginParameters> {
  /** Unique and stable, such as `"acme.deep-half"`. */
  readonly id: string;
  /** For people. */
  readonly name: string;
  /** One sentence on what it does. */
  readonly description: string;
  /** Its settings. A boolean with the key `enabled` is its on/off switch. */
  readonly parameters: Of;
}

/** What the definitions of both phases have. */
export interface PluginDefinition<Of extends PluginParameters = PluginParameters> extends PluginInfo<Of> {
  /** For a plugin without `enabled`: whether these values mean "off". */
  isOff?(config: PluginConfig<Of>): boolean;
}

/** A plugin of the first phase, which changes the dive before it is converted. */
export interface DivePluginDefinition<Of extends PluginParameters = PluginParameters>
  extends PluginDefinition<Of> {
  /** Gives a changed copy. The dive is frozen. */
  transform(dive: TelemetryDive, config: PluginConfig<Of>): PluginResult<TelemetryDive>;
}

/** A plugin's cells for one sample, by header. A cell that is left out is empty. */
export type PluginRow = Readonly<Record<string, string | number | undefined>>;

/** A plugin of the second phase, which appends columns. */
export interface OutputPluginDefinition<Of extends PluginParameters = PluginParameters>
  extends PluginDefinition<Of> {
  /** The headers that it adds. */
  columns(dive: TelemetryDive, config: PluginConfig<Of>): readonly string[];
  /** Exactly one row for each sample. */
  rows(dive: TelemetryDive, config: PluginConfig<Of>): PluginResult<readonly PluginRow[]>;
}

/** A plugin that is on and has its values, ready for {@link toTelemetry}. */
export type ConfiguredPlugin =
  | {
      /** The plugin's id. */
      readonly id: string;
      /** It runs before the table is made. */
      readonly phase: "dive";
      /** Gives the changed dive. */
      readonly transform: (dive: TelemetryDive) => PluginResult<TelemetryDive>;
    }
  | {
      /** The plugin's id. */
      readonly id: string;
      /** It runs after the core columns are made. */
      readonly phase: "output";
      /** The headers that it appends. */
      readonly columns: (dive: TelemetryDive) => readonly string[];
      /** Its cells, one row for each sample. */
      readonly rows: (dive: TelemetryDive) => PluginResult<readonly PluginRow[]>;
    };

/** A plugin as an application lists it. */
export interface TelemetryPlugin<Of extends PluginParameters = PluginParameters> extends PluginInfo<Of> {
  /** Whether it changes the dive or appends columns. */
  readonly phase: "dive" | "output";
  /** Validates the values and fills in defaults. Gives `undefined` if they mean "off". */
  configure(values?: Partial<PluginConfig<Of>>): ConfiguredPlugin | undefined;
}

function createPlugin<Of extends PluginParameters>(
  definition: PluginDefinition<Of>,
  phase: TelemetryPlugin["phase"],
  bind: (config: PluginConfig<Of>) => ConfiguredPlugin,
): TelemetryPlugin<Of> {
  const { id, name, description, parameters } = definition;
  return {
    id,
    name,
    description,
    parameters,
    phase,
    configure(values = {}) {
      const config = resolveConfig(id, parameters, values);
      const isOff = config.enabled === false || guarded(id, () => definition.isOff?.(config));
      return isOff ? undefined : bind(config);
    },
  };
}

/**
 * Makes a plugin that changes the dive. The type of its configuration is inferred from its parameters.
 *
 * @example
 * const inFeet = defineDivePlugin({
 *   id: "acme.in-feet",
 *   name: "In feet",
 *   description: "Shows every dive in imperial units.",
 *   parameters: {},
 *   transform: (dive) => success({ ...dive, displayUnits: "imperial" }),
 * });
 */
export function defineDivePlugin<const Of extends PluginParameters>(
  definition: DivePluginDefinition<Of>,
): TelemetryPlugin<Of> {
  return createPlugin(definition, "dive", (config) => ({
    id: definition.id,
    phase: "dive",
    transform: (dive) => definition.transform(dive, config),
  }));
}

/**
 * Makes a plugin that appends columns. The type of its configuration is inferred from its parameters.
 *
 * @example
 * const pulse = defineOutputPlugin({
 *   id: "acme.pulse",
 *   name: "Pulse",
 *   description: "Adds the heart rate.",
 *   parameters: {},
 *   columns: () => ["Pulse (bpm)"],
 *   rows: (dive) => success(dive.samples.map((sample) => ({ "Pulse (bpm)": sample.heartRate }))),
 * });
 */
export function defineOutputPlugin<const Of extends PluginParameters>(
  definition: OutputPluginDefinition<Of>,
): TelemetryPlugin<Of> {
  return createPlugin(definition, "output", (config) => ({
    id: definition.id,
    phase: "output",
    columns: (dive) => definition.columns(dive, config),
    rows: (dive) => definition.rows(dive, config),
  }));
}
