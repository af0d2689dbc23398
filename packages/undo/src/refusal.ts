type Code = "invalid-input" | "format" | "unsupported";

/** An error with the name and codes of the other `@dive` packages' errors, which this one does not depend on. */
export function refusal(code: Code, message: string): Error {
  return Object.assign(new Error(message), { name: "DiveError", code });
}
