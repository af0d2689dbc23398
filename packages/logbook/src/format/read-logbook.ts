import { DiveError, isDiveError } from "@dive/core";
import { sniffEncoding } from "@dive/core/text";
import type { FileHead, LogbookFormat, LogbookInput, ReadOptions, ReadResult } from "./logbook-format.js";
import { formatsThat, formatWithId, logbookFormats } from "./registry.js";
import { Source } from "./source.js";

/** Options of {@link readLogbook}. */
export interface ReadLogbookOptions extends ReadOptions {
  /** The id of the format, to skip detection. */
  readonly format?: string;
  /** The formats to choose from. Add your own with `[mine, ...logbookFormats]`. */
  readonly formats?: readonly LogbookFormat[];
  /** Checked before the file is read and after a reader that waits. */
  readonly signal?: AbortSignal;
}

/** What {@link readLogbook} gives. */
export interface ReadLogbookResult extends ReadResult {
  /** The id of the format that was read. */
  readonly format: string;
}

const HEAD_SIZE = 64 * 1024;

/** Files that people mistake for a log, by how they begin. */
const HINTS: readonly (readonly [signature: string, hint: string])[] = [
  ["PK\x03\x04", "This is a ZIP archive or a workbook: unpack it, or save it as CSV"],
  ["\x1f", "This looks like a gzip archive: unpack it first"],
  ["SQLite format 3", "This is a program's database: export the dives from that program"],
];

function headOf(input: LogbookInput): FileHead {
  const bytes = typeof input === "string" ? new TextEncoder().encode(input.slice(0, HEAD_SIZE)) : input;
  const head = bytes.subarray(0, HEAD_SIZE);
  return { bytes: head, text: new TextDecoder(sniffEncoding(head)).decode(head).replace(/^\uFEFF+/, "") };
}

/**
 * Tells a file's format from its first 64 KiB. Gives `undefined` if no format claims it.
 *
 * @example
 * detectFormat("<divelog program='subsurface' version='3'/>")?.name; // "Subsurface XML"
 */
export function detectFormat(
  input: LogbookInput,
  formats: readonly LogbookFormat[] = logbookFormats,
): LogbookFormat | undefined {
  const head = headOf(input);
  return formats.find((format) => format.detect?.(head));
}

function unknownFormat(source: Source, input: LogbookInput, formats: readonly LogbookFormat[]): DiveError {
  const { text } = headOf(input);
  if (text.trim() === "" && input.length <= HEAD_SIZE) return source.error("The file is empty");
  const hint =
    HINTS.find(([signature]) => text.startsWith(signature))?.[1] ?? "The file's format is not known";
  const names = formats.map(({ name }) => name).join(", ");
  return source.error(`${hint}. The formats that can be read are ${names}`, { code: "unsupported" });
}

function checkArguments(input: LogbookInput, { dateOrder }: ReadOptions): void {
  if (typeof input !== "string" && !ArrayBuffer.isView(input)) {
    throw new DiveError("invalid-input", "Expected the file as a Uint8Array or a string", { field: "input" });
  }
  if (dateOrder !== undefined && dateOrder !== "day-first" && dateOrder !== "month-first") {
    throw new DiveError(
      "invalid-input",
      `Expected the date order day-first or month-first, got "${dateOrder}"`,
      {
        field: "dateOrder",
      },
    );
  }
}

/**
 * Reads the dives of a log file in any known format. The format is told by content, never by name.
 *
 * @example
 * const { dives, warnings } = await readLogbook(bytes, { fileName: "log.ssrf" });
 */
export async function readLogbook(
  input: LogbookInput,
  { format: id, formats = logbookFormats, signal, ...options }: ReadLogbookOptions = {},
): Promise<ReadLogbookResult> {
  checkArguments(input, options);
  const source = new Source(input, options);
  const checkSignal = () => {
    if (signal?.aborted)
      throw source.error("Reading was cancelled", { code: "cancelled", cause: signal.reason });
  };
  checkSignal();

  const readers = formatsThat("read", formats);
  const chosen = id ?? detectFormat(input, readers)?.id;
  if (chosen === undefined) throw unknownFormat(source, input, readers);
  const format = formatWithId(chosen, readers, "read");
  try {
    const { dives, warnings } = await format.read(input, options);
    checkSignal();
    return { dives, warnings, format: format.id };
  } catch (cause) {
    if (isDiveError(cause)) throw cause;
    const reason = cause instanceof Error ? cause.message : String(cause);
    const code = logbookFormats.includes(format) ? "format" : "plugin";
    throw source.error(`The reader of ${format.name} failed: ${reason}`, { code, cause });
  }
}
