import { DiveError } from "@dive/core";
import type { PluginResult } from "./result.js";

export function pluginError(id: string, fault: string, cause?: unknown): DiveError {
  return new DiveError("plugin", `Plugin ${id} ${fault}`, { cause });
}

/** Runs a plugin's code, so that whatever it throws names the plugin. */
export function guarded<Value>(id: string, work: () => Value): Value {
  try {
    return work();
  } catch (cause) {
    throw pluginError(id, `threw: ${cause instanceof Error ? cause.message : String(cause)}`, cause);
  }
}

/** The value of a plugin's result. Plugins in plain JavaScript may return anything. */
export function valueFrom<Value>(id: string, work: () => PluginResult<Value> | undefined): Value {
  const result = guarded(id, work);
  if (result instanceof Promise) {
    // Left alone, its rejection would end the process.
    result.catch(() => undefined);
    throw pluginError(id, "returned a promise; plugins must be synchronous");
  }
  if (result?.ok === true) return result.value;
  if (result?.ok === false) throw pluginError(id, `failed: ${result.error}`);
  throw pluginError(id, "must return { ok: true, value } or { ok: false, error }");
}
