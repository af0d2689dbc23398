import { DiveError, isDiveError } from "@dive/core";
import type { Token } from "./lexer.js";

/** A fault in the tag at hand. The parser adds where it is. */
export function syntaxError(message: string): DiveError {
  return new DiveError("format", message);
}

/** A part of a template in a message: on one line, short, and without control characters. */
export function quote(text: string): string {
  const line = text.slice(0, 60).replace(/\p{Cc}+/gu, " ");
  return `"${line}${text.length > 60 ? "…" : ""}"`;
}

export function locate(error: unknown, template: string, { line, column }: Token): unknown {
  const at = (message: string) => `${template}:${line}:${column}: ${message}`;
  if (error instanceof RangeError) {
    return new DiveError("limit", at(`a value is too large (${error.message})`), {
      line,
      column,
      cause: error,
    });
  }
  if (!isDiveError(error) || error.line !== undefined) return error;
  return new DiveError(error.code, at(error.message), { line, column, cause: error.cause });
}

/** Calls a custom filter or tag, and names it if it fails. */
export function callPlugin(description: string, call: () => unknown): unknown {
  try {
    return call();
  } catch (cause) {
    // A fault within a custom tag's body already says where it is.
    if (isDiveError(cause) && (cause.line !== undefined || cause.code === "limit")) throw cause;
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new DiveError("plugin", `${description} failed: ${reason}`, { cause });
  }
}
