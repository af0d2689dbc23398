export function messageOf(error: unknown): string {
  // Some failures of the browser, such as a full disk, have only a name.
  return error instanceof Error ? error.message || error.name : String(error);
}

export type Outcome<Value> =
  | { readonly value: Value; readonly error?: undefined }
  | { readonly value?: undefined; readonly error: string };

/** Gives a result or the reason why there is none, so that a view never shows both. */
export function attempt<Value>(work: () => Value): Outcome<Value> {
  try {
    return { value: work() };
  } catch (error) {
    return { error: messageOf(error) };
  }
}
