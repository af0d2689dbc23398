/**
 * Opens any dive log, writes it in another format, merges and edits it.
 * @module
 */

export type { DiveReference, LogbookChange, LogbookChangeType } from "./edit/actions.js";
export type { DiveEdit } from "./edit/dive-edits.js";
export { logbookLabels } from "./edit/labels.js";
export { Logbook, type LogbookOptions } from "./edit/logbook.js";
export type { LogbookRecords } from "./edit/records.js";
export type { LogbookState } from "./edit/state.js";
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
