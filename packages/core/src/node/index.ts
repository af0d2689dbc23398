/**
 * Files in Node, with clear errors and atomic replacement.
 * @module
 */
export { fileError } from "./file-error.js";
export { type FileOptions, readFileBytes, writeFileAtomic } from "./files.js";
