import { DiveError, isDiveError } from "@dive/core";
import {
  type ConfiguredPlugin,
  configurePlugins,
  type Parameter,
  type TelemetryPlugin,
} from "@dive/telemetry";
import { type Command, InvalidArgumentError, Option } from "commander";
import { UsageError } from "../../errors.js";
import { printable } from "../../terminal/terminal.js";

function flagName(plugin: TelemetryPlugin, key: string, { flag }: Parameter): string {
  const words = flag ?? (key === "enabled" ? plugin.id.slice(plugin.id.lastIndexOf(".") + 1) : key);
  return words
    .replace(/(?<=[a-z\d])(?=[A-Z])|[^a-zA-Z\d]+/g, "-")
    .replace(/^-|-$/g, "")
    .toLowerCase();
}

function parseInteger(text: string, isTime: boolean): number {
  const pattern = isTime ? /^[-+]?\d{1,9}(?::[0-5]\d){0,2}$/ : /^[-+]?\d{1,15}$/;
  if (!pattern.test(text))
    throw new InvalidArgumentError(`Expected ${isTime ? "whole seconds or m:ss" : "a whole number"}.`);
  const size = text.split(":").reduce((total, part) => total * 60 + Math.abs(Number(part)), 0);
  return text.startsWith("-") ? 0 - size : size;
}

function optionFor(name: string, parameter: Parameter): Option {
  const short = parameter.short ? `-${parameter.short}, ` : "";
  const help = printable(parameter.description);
  switch (parameter.type) {
    case "boolean":
      return parameter.default
        ? new Option(`${short}--no-${name}`, `Turn off: ${help}`)
        : new Option(`${short}--${name}`, help);
    case "choice":
      return new Option(`${short}--${name} <choice>`, help)
        .choices(parameter.choices)
        .default(parameter.default);
    case "integer": {
      const isTime = parameter.unit === "seconds";
      return new Option(`${short}--${name} <${isTime ? "seconds|m:ss" : (parameter.unit ?? "number")}>`, help)
        .argParser((text) => parseInteger(text, isTime))
        .default(parameter.default);
    }
  }
}

function refuseTakenFlag(command: Command, plugin: TelemetryPlugin, option: Option): void {
  const taken = [...command.options, ...(command.parent?.options ?? []), new Option("-h, --help")].find(
    (other) =>
      other.attributeName() === option.attributeName() || (option.short && other.short === option.short),
  );
  if (!taken) return;
  const advice = "Give its parameter another flag or short";
  throw new DiveError(
    "plugin",
    `Plugin ${plugin.id} wants ${option.flags}, but ${taken.flags} is taken. ${advice}`,
  );
}

/** Adds a flag for each parameter. Gives a function that configures the plugins once the flags are parsed. */
export function addPluginFlags(
  command: Command,
  plugins: readonly TelemetryPlugin[],
): () => ConfiguredPlugin[] {
  const flags = plugins.map((plugin) => ({
    id: plugin.id,
    parameters: Object.entries(plugin.parameters).map(([key, parameter]) => {
      const option = optionFor(flagName(plugin, key, parameter), parameter).helpGroup("Plugins:");
      refuseTakenFlag(command, plugin, option);
      command.addOption(option);
      return { key, parameter, attribute: option.attributeName() };
    }),
  }));

  return () => {
    const settings = flags.map(({ id, parameters }) => {
      const given = parameters
        .filter(({ attribute }) => command.getOptionValueSource(attribute) === "cli")
        .map(({ key, parameter, attribute }) => [
          key,
          parameter.type === "boolean" ? !parameter.default : command.getOptionValue(attribute),
        ]);
      return [id, Object.fromEntries(given)];
    });
    try {
      return configurePlugins(plugins, Object.fromEntries(settings));
    } catch (cause) {
      throw isDiveError(cause, "invalid-input") ? new UsageError(cause.message, { cause }) : cause;
    }
  };
}
