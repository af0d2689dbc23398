/**
 * Reads, writes, validates and streams UDDF dive logs without loss: text ⇄ typed document ⇄ dives.
 * @module
 */

export { UddfBuilder } from "./builder/builder.js";
export type { BuilderDive, BuilderSample, BuilderTank } from "./builder/input.js";
export { parseUddf } from "./document/parse.js";
export type { ParseUddfOptions } from "./document/source.js";
export { type WriteUddfOptions, writeUddf } from "./document/write.js";
export { addDives, editDives, removeDives, replaceDives, type UddfEdits } from "./edit/edit-dives.js";
export { fromDives, type NewDocumentOptions } from "./edit/from-dives.js";
export type { UddfCorrectionCode } from "./read/remarks.js";
export { type ToDivesOptions, toDives, type UddfCorrection, type UddfWarning } from "./read/to-dives.js";
export type * from "./schema/elements.js";
export type { ElementOf } from "./schema/notation.js";
export type { ByteSource } from "./stream/chunks.js";
export { type StreamDivesOptions, streamDives } from "./stream/stream-dives.js";
export type { UddfIssue, UddfIssueCode } from "./validate/issue.js";
export { resolveReferences, type UddfReferences, type UddfTarget } from "./validate/references.js";
export { type UddfValidation, type ValidateUddfOptions, validateUddf } from "./validate/validate.js";
export type {
  UddfXml,
  XmlAttribute,
  XmlContent,
  XmlElement,
  XmlNode,
  XmlSpelling,
  XmlText,
} from "./xml/nodes.js";
