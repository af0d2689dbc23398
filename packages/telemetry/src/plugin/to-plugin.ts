import { DiveError } from "@dive/core";
import { pluginError } from "./guard.js";
import { type Parameter, unmetExpectation } from "./parameter.js";
import {
  type DivePluginDefinition,
  defineDivePlugin,
  defineOutputPlugin,
  type OutputPluginDefinition,
  type TelemetryPlugin,
} from "./plugin.js";

function isObject(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

const isText = (value: unknown): value is string => typeof value === "string" && value !== "";
const isFunction = (value: unknown) => typeof value === "function";

function parameterFault(parameter: unknown): string | undefined {
  if (!isObject(parameter)) return "is not an object";
  const { type, name, description, choices, flag, short, min = 0, max = 0 } = parameter;
  if (type !== "boolean" && type !== "integer" && type !== "choice")
    return "needs the type boolean, integer or choice";
  if (!isText(name) || !isText(description)) return "needs a name and a description";
  if (type === "choice" && !(Array.isArray(choices) && choices.every(isText)))
    return "needs a list of choices";
  if (typeof min !== "number" || typeof max !== "number") return "needs numbers as its min and max";
  if (flag !== undefined && !(isText(flag) && /^[a-z][a-z\d-]*$/.test(flag)))
    return "needs a flag such as min-depth";
  if (short !== undefined && !(isText(short) && /^[a-z]$/i.test(short)))
    return "needs one letter as its short flag";
  // All but the default is checked by now.
  const expected = unmetExpectation(parameter as unknown as Parameter, parameter.default);
  return expected && `needs a default that is ${expected}`;
}

/**
 * Checks a value from outside, such as a module's default export, and gives it as a plugin. It may be a
 * plugin already or a plain definition, so a plugin's file does not have to import this package.
 */
export function toPlugin(value: unknown): TelemetryPlugin {
  if (!isObject(value) || !isText(value.id)) {
    throw new DiveError(
      "plugin",
      "Expected a plugin: an object with an id, a name, a description and parameters",
    );
  }
  const { id, name, description, parameters, phase } = value;
  if (!isText(name) || !isText(description)) throw pluginError(id, "needs a name and a description");
  if (!isObject(parameters))
    throw pluginError(id, "needs an object of parameters by key, which may be empty");
  for (const [key, parameter] of Object.entries(parameters)) {
    const fault = parameterFault(parameter);
    if (fault) throw pluginError(id, `has the parameter "${key}", which ${fault}`);
  }

  // What the functions return is checked each time they run.
  const checked: object = value;
  if (isFunction(value.configure) && (phase === "dive" || phase === "output"))
    return checked as TelemetryPlugin;
  const transforms = isFunction(value.transform);
  if (transforms && value.rows === undefined) return defineDivePlugin(checked as DivePluginDefinition);
  if (!transforms && isFunction(value.columns) && isFunction(value.rows)) {
    return defineOutputPlugin(checked as OutputPluginDefinition);
  }
  throw pluginError(id, "needs either the function transform, or the functions columns and rows");
}
