/**
 * The kinds of fault. Later versions may add more.
 *
 * - `missing`: a required element or attribute is absent
 * - `empty`: an element that should hold a number or a time holds nothing
 * - `invalid-value`: a value is not the number, time or word that it should be
 * - `loose-value`: a value can be read, but is not spelt as the schema demands
 * - `out-of-range`: a value is impossible, such as a latitude of 151°
 * - `wrong-unit`: a value is plainly not in SI units
 * - `unknown`: UDDF has no such element or attribute here
 * - `extension`, `other-version`: it is a common extension, or belongs to another version of UDDF
 * - `repeated`, `order`, `conflict`: an element comes twice, out of order, or with one that excludes it
 * - `invalid-id`: an id is not an XML name
 * - `duplicate-id`, `dangling-reference`, `wrong-kind`: an id is used twice, or a reference leads nowhere or astray
 * - `version`: the version or namespace is not one of UDDF's
 * - `dive-data`: a dive's instruction is damaged, or from a later version of this library
 */
export type UddfIssueCode =
  | "missing"
  | "empty"
  | "invalid-value"
  | "loose-value"
  | "out-of-range"
  | "wrong-unit"
  | "unknown"
  | "extension"
  | "other-version"
  | "repeated"
  | "order"
  | "conflict"
  | "invalid-id"
  | "duplicate-id"
  | "dangling-reference"
  | "wrong-kind"
  | "version"
  | "dive-data";

/** One fault in a document. */
export interface UddfIssue {
  /** The kind of fault. */
  readonly code: UddfIssueCode;
  /** Where it is, counting from 1: `/uddf/gasdefinitions/mix[2]/o2`. */
  readonly path: string;
  /** What was expected, and what is there. */
  readonly message: string;
}

/** An error makes data wrong or unreadable. A warning departs from the schema, but can be read. */
export type Report = (
  severity: "error" | "warning",
  code: UddfIssueCode,
  path: string,
  message: string,
) => void;

export function quote(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}
