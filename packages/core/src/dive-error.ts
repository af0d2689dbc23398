/**
 * Why something failed. Codes are stable; later versions may add more.
 *
 * - `timeout`: no answer in time
 * - `disconnected`: the link is gone, or the stream is closed
 * - `protocol`: a device's answer is malformed or fails its checksum
 * - `refused`: a device understood a request and declined it
 * - `format`: a file or raw dive is not what its format demands
 * - `unsupported`: the model, format or capability is not available here
 * - `cancelled`: an `AbortSignal` fired
 * - `limit`: a stated limit on size, nesting or work is exceeded
 * - `invalid-input`: an argument makes no sense
 * - `not-found`, `permission`, `busy`, `io`: a file or port is missing, forbidden, in use, or failed otherwise
 * - `conflict`: something else has changed the data in between
 * - `plugin`: code that the application plugged in has failed
 */
export type DiveErrorCode =
  | "timeout"
  | "disconnected"
  | "protocol"
  | "refused"
  | "format"
  | "unsupported"
  | "cancelled"
  | "limit"
  | "invalid-input"
  | "not-found"
  | "permission"
  | "busy"
  | "io"
  | "conflict"
  | "plugin";

/** Details of a {@link DiveError}. */
export interface DiveErrorOptions {
  /** The failure underneath. */
  readonly cause?: unknown;
  /** The argument or property at fault, such as `"segments[0].depth"`. */
  readonly field?: string;
  /** The line at fault in a text, from 1. */
  readonly line?: number;
  /** The column at fault in that line, from 1. */
  readonly column?: number;
}

/**
 * The one error that the `@dive` libraries throw. Branch on `code`, and show `message` to the user.
 *
 * @example
 * const error = new DiveError("timeout", "Petrel 2 did not answer within 3 s");
 * isDiveError(error, "timeout"); // true
 */
export class DiveError extends Error {
  /** Always `"DiveError"`. */
  override readonly name = "DiveError";
  /** Why it failed. */
  readonly code: DiveErrorCode;
  /** The argument or property at fault. */
  declare readonly field?: string;
  /** The line at fault in a text, from 1. */
  declare readonly line?: number;
  /** The column at fault in that line, from 1. */
  declare readonly column?: number;

  /** The message says what was expected, what came, and where. */
  constructor(code: DiveErrorCode, message: string, { cause, field, line, column }: DiveErrorOptions = {}) {
    super(message, cause === undefined ? undefined : { cause });
    this.code = code;
    if (field !== undefined) this.field = field;
    if (line !== undefined) this.line = line;
    if (column !== undefined) this.column = column;
  }
}

/**
 * Whether a value is a {@link DiveError}, with one of `codes` if any are given. It works across copies of this package.
 *
 * @example
 * if (isDiveError(error, "timeout", "disconnected")) console.error(`Try again: ${error.message}`);
 */
export function isDiveError(value: unknown, ...codes: readonly DiveErrorCode[]): value is DiveError {
  if (!(value instanceof Error) || value.name !== "DiveError" || !("code" in value)) return false;
  return codes.length === 0 || codes.some((code) => code === value.code);
}

/** Doubtful input that could still be read. */
export interface DiveWarning {
  /** A stable word for the kind of doubt, such as `"ambiguous-date"`. */
  readonly code: string;
  /** What was found, where, and how it was read. */
  readonly message: string;
}
