/** What a plugin gives back: its work, or the reason why it cannot do it. */
export type PluginResult<Value> =
  | {
      /** The plugin has done its work. */
      readonly ok: true;
      /** What it made. */
      readonly value: Value;
    }
  | {
      /** The plugin has failed. */
      readonly ok: false;
      /** Why, in words. */
      readonly error: string;
    };

/** The result of a plugin that has done its work. */
export function success<Value>(value: Value): PluginResult<Value> {
  return { ok: true, value };
}

/** The result of a plugin that cannot do its work. The pipeline puts the plugin's id before the reason. */
export function failure(error: string): PluginResult<never> {
  return { ok: false, error };
}
