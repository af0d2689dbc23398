/**
 * UDDF files in Node.
 * @module
 */
export { readUddfFile, streamUddfFile, writeUddfFile } from "./files.js";
