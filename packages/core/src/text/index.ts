/**
 * Text at the edges: decoding saved files, hex, and spreadsheet cells.
 * @module
 */
export { type DecodedText, decodeText, sniffEncoding } from "./decode-text.js";
export { fromHex, toHex } from "./hex.js";
export { defuseFormula } from "./spreadsheet.js";
