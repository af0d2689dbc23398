/**
 * Opens any dive log, writes it in another format, merges and edits it.
 * @module
 */
export type {
  DateOrder,
  FileHead,
  LogbookFormat,
  LogbookInput,
  ReadOptions,
  ReadResult,
  WriteOptions,
} from "./format/logbook-format.js";
export {
  detectFormat,
  type ReadLogbookOptions,
  type ReadLogbookResult,
  readLogbook,
} from "./format/read-logbook.js";
export { logbookFormats } from "./format/registry.js";
export { type WriteLogbookOptions, writeLogbook } from "./format/write-logbook.js";
export { joinDives } from "./merge/cut/join-dives.js";
export { splitDive } from "./merge/cut/split-dive.js";
export { type MergeReport, type MergeResult, mergeDives } from "./merge/merge-dives.js";
