/**
 * Logbook files in Node: edits under a lock, saved atomically, with their history beside them.
 * @module
 */
export {
  type FileEditResult,
  type FileStepResult,
  type LogbookFile,
  type LogbookFileOptions,
  openLogbookFile,
} from "./logbook-file.js";
