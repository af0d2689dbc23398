/**
 * UDDF as a list of dives. For the document itself, use `@dive/uddf`.
 * @module
 */
import type { Dive, DiveWarning } from "@dive/core";
import { fromDives, parseUddf, toDives, writeUddf } from "@dive/uddf";
import type {
  LogbookFormat,
  LogbookInput,
  ReadOptions,
  ReadResult,
  WriteOptions,
} from "../format/logbook-format.js";
import { Source } from "../format/source.js";
import { xmlRootName } from "../format/xml-root.js";

/** Reads the dives of a UDDF file, with its exporter's quirks undone. */
export function readUddfDives(input: LogbookInput, options: ReadOptions = {}): ReadResult {
  const source = new Source(input, options);
  const { fileName, encoding } = options;
  const onWarning = ({ code, message }: DiveWarning) => source.warn(code, message);
  return source.result(toDives(parseUddf(input, { fileName, encoding, onWarning }), { onWarning }));
}

/** Writes dives as a new UDDF 3.2.3 file, from which they read back whole. */
export function writeUddfDives(dives: readonly Dive[], { namespace }: WriteOptions = {}): string {
  return writeUddf(fromDives(dives, { namespace }));
}

/** The Universal Dive Data Format. */
export const uddfFormat: LogbookFormat = {
  id: "uddf",
  name: "UDDF",
  extensions: [".uddf"],
  detect: ({ text }) => xmlRootName(text) === "uddf",
  read: readUddfDives,
  write: writeUddfDives,
};
