import { type Dive, DiveError } from "@dive/core";
import type { LogbookFormat, WriteOptions } from "./logbook-format.js";
import { formatsThat, formatWithId, logbookFormats } from "./registry.js";

/** Options of {@link writeLogbook}. */
export interface WriteLogbookOptions extends WriteOptions {
  /** The id of the format: `"uddf"`, `"subsurface"`, `"json"`, `"csv"` or one of your own. */
  readonly format?: string;
  /** Without `format`, the extension of this name chooses one. With neither, UDDF is written. */
  readonly fileName?: string;
  /** The formats to choose from. Add your own with `[mine, ...logbookFormats]`. */
  readonly formats?: readonly LogbookFormat[];
}

function idForName(fileName: string, writers: readonly LogbookFormat[]): string {
  const name = fileName.toLowerCase();
  const format = writers.find(({ extensions }) => extensions.some((extension) => name.endsWith(extension)));
  if (format) return format.id;
  const known = writers.flatMap(({ extensions }) => extensions).join(", ");
  throw new DiveError(
    "unsupported",
    `Cannot tell a format to write from the name ${fileName}; end it in ${known}, or name the format`,
    {
      field: "fileName",
    },
  );
}

/**
 * Gives the text of a log file, to be saved as UTF-8. UDDF and JSON hold all of a dive.
 *
 * @example
 * const text = writeLogbook(dives, { fileName: "log.ssrf" });
 */
export function writeLogbook(
  dives: readonly Dive[],
  { format, fileName, formats = logbookFormats, ...options }: WriteLogbookOptions = {},
): string {
  const writers = formatsThat("write", formats);
  const id = format ?? (fileName === undefined ? "uddf" : idForName(fileName, writers));
  return formatWithId(id, writers, "write").write(dives, options);
}
