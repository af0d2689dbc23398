import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { DiveError } from "@dive/core";
import { readFileBytes } from "@dive/core/node";
import { type TelemetryPlugin, toPlugin } from "@dive/telemetry";

/** The files of `--plugin`. They are needed before the arguments can be parsed, since they bring flags. */
export function pluginFiles(args: readonly string[]): string[] {
  const [command, topic] = args.filter((arg) => !arg.startsWith("-"));
  if ((command === "help" ? topic : command) !== "telemetry") return [];
  const flags = args.includes("--") ? args.slice(0, args.indexOf("--")) : args;
  return flags.flatMap((arg, index) => {
    if (arg.startsWith("--plugin=")) return [arg.slice("--plugin=".length)];
    return flags[index - 1] === "--plugin" ? [arg] : [];
  });
}

/** A module's default export is a plugin, or a list of them. */
export async function loadPlugins(file: string): Promise<TelemetryPlugin[]> {
  // This words a missing file better than a failed import does.
  await readFileBytes(file);
  try {
    const module: { default?: unknown } = await import(pathToFileURL(resolve(file)).href);
    if (module.default === undefined) throw new Error("it has no default export");
    return [module.default].flat().map(toPlugin);
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new DiveError("plugin", `Cannot load ${file}: ${reason}`, { cause });
  }
}
