import type { Dive, DiveWarning, UnitSystem } from "@dive/core";

/** How to read a date such as 03/09/2025. */
export type DateOrder = "day-first" | "month-first";

/** A file's bytes, or its text if that is already decoded. */
export type LogbookInput = Uint8Array | string;

/** What every reader takes. */
export interface ReadOptions {
  /** Named in messages. A date in it, year first, settles whether the file's dates put day or month first. */
  readonly fileName?: string;
  /** For dates that can be read both ways. It wins over the file name. */
  readonly dateOrder?: DateOrder;
  /** The text encoding, such as `"windows-1251"`, of a file that has no byte-order mark. */
  readonly encoding?: string;
}

/** What every reader gives. */
export interface ReadResult {
  /** The dives, in the file's order. */
  readonly dives: readonly Dive[];
  /** What was doubtful, and how it was read. */
  readonly warnings: readonly DiveWarning[];
}

/** What every writer takes. */
export interface WriteOptions {
  /** For formats that people read, such as CSV. The default is metric. */
  readonly units?: UnitSystem;
  /**
   * For UDDF: `false` leaves out the XML namespace. The schema demands it, but only without it does Subsurface's
   * import see which gas a switch is to.
   */
  readonly namespace?: boolean;
  /** Told where another program would misread or skip something that the format cannot express. */
  readonly onWarning?: (warning: DiveWarning) => void;
}

/** The beginning of a file, from which a format is recognised. */
export interface FileHead {
  /** Up to 64 KiB. */
  readonly bytes: Uint8Array;
  /** The same as text, without a byte-order mark. Only its ASCII characters are reliable. */
  readonly text: string;
}

/**
 * A file format that can be read, written, or both.
 *
 * @example
 * const idList: LogbookFormat = {
 *   id: "id-list",
 *   name: "List of ids",
 *   extensions: [".txt"],
 *   write: (dives) => dives.map((dive) => dive.id).join("\n"),
 * };
 */
export interface LogbookFormat {
  /** A stable word that selects the format, such as `"subsurface"`. */
  readonly id: string;
  /** For people, such as `"Subsurface XML"`. */
  readonly name: string;
  /** In lower case with the dot, the usual one first. They choose a writer, never a reader. */
  readonly extensions: readonly string[];
  /** Whether a file that begins like this is in the format. */
  readonly detect?: (head: FileHead) => boolean;
  /** Reads a whole file, or throws a `DiveError`. */
  readonly read?: (input: LogbookInput, options?: ReadOptions) => ReadResult | Promise<ReadResult>;
  /** Gives the file's text, to be saved as UTF-8. */
  readonly write?: (dives: readonly Dive[], options?: WriteOptions) => string;
}
