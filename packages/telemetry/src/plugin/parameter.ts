import { DiveError } from "@dive/core";

/** What every parameter has. A form and the command line are both generated from it. */
export interface ParameterBase {
  /** The label of its control. */
  readonly name: string;
  /** Its tooltip, and its line in `--help`. */
  readonly description: string;
  /** The long flag, without dashes. The default is its key, or for `enabled` the end of the plugin's id. */
  readonly flag?: string;
  /** A letter for a short flag. */
  readonly short?: string;
}

/** A checkbox. */
export interface BooleanParameter extends ParameterBase {
  /** Tells the kinds of parameter apart. */
  readonly type: "boolean";
  /** The value when none is given. */
  readonly default: boolean;
}

/** An input for a whole number. */
export interface IntegerParameter extends ParameterBase {
  /** Tells the kinds of parameter apart. */
  readonly type: "integer";
  /** The value when none is given. */
  readonly default: number;
  /** The least value allowed. */
  readonly min?: number;
  /** The greatest value allowed. */
  readonly max?: number;
  /** Shown beside the input. The command line takes `m:ss` too where it is `"seconds"`. */
  readonly unit?: string;
}

/** A drop-down list. */
export interface ChoiceParameter<Choice extends string = string> extends ParameterBase {
  /** Tells the kinds of parameter apart. */
  readonly type: "choice";
  /** The value when none is given. */
  readonly default: Choice;
  /** The values allowed. */
  readonly choices: readonly Choice[];
}

/** One setting of a plugin. */
export type Parameter = BooleanParameter | IntegerParameter | ChoiceParameter;

/** A plugin's parameters by key, in the order in which to show them. */
export type PluginParameters = Readonly<Record<string, Parameter>>;

/** The type of a parameter's value: `boolean`, `number`, or a union of its choices. */
export type ParameterValue<Of extends Parameter = Parameter> = Of extends ChoiceParameter
  ? Of["choices"][number]
  : Of extends IntegerParameter
    ? number
    : boolean;

/** A value for each parameter. */
export type PluginConfig<Of extends PluginParameters = PluginParameters> = {
  readonly [Key in keyof Of]: ParameterValue<Of[Key]>;
};

/** What a parameter wants, if the value is not that. */
export function unmetExpectation(parameter: Parameter, value: unknown): string | undefined {
  switch (parameter.type) {
    case "boolean":
      return typeof value === "boolean" ? undefined : "true or false";
    case "choice":
      return parameter.choices.some((choice) => choice === value)
        ? undefined
        : `one of ${parameter.choices.join(", ")}`;
    case "integer": {
      const { min, max } = parameter;
      const isWhole = typeof value === "number" && Number.isSafeInteger(value);
      if (isWhole && value >= (min ?? value) && value <= (max ?? value)) return undefined;
      return `a whole number${min === undefined ? "" : ` from ${min}`}${max === undefined ? "" : ` up to ${max}`}`;
    }
  }
}

/** Checks the given values, and fills in the defaults. */
export function resolveConfig<Of extends PluginParameters>(
  pluginId: string,
  parameters: Of,
  values: Readonly<Record<string, unknown>>,
): PluginConfig<Of> {
  const stranger = Object.keys(values).find((key) => !Object.hasOwn(parameters, key));
  if (stranger !== undefined) {
    const known = Object.keys(parameters).join(", ") || "none";
    throw new DiveError(
      "invalid-input",
      `Plugin ${pluginId} has no parameter "${stranger}"; it has ${known}`,
      {
        field: stranger,
      },
    );
  }
  const entries = Object.entries(parameters).map(([key, parameter]) => {
    const value = values[key] ?? parameter.default;
    const expected = unmetExpectation(parameter, value);
    if (expected === undefined) return [key, value];
    const got = typeof value === "string" ? `"${value}"` : String(value);
    throw new DiveError(
      "invalid-input",
      `Plugin ${pluginId}: ${parameter.name} must be ${expected}, got ${got}`,
      {
        field: key,
      },
    );
  });
  return Object.freeze(Object.fromEntries(entries));
}
