import { concatBytes } from "../../../backend/bytes/byte-arrays.js";
import { PAGE } from "../models/memory-layouts.js";

/** An encoded dive that has no place in memory yet. */
export interface DiveParts {
  /** It begins with the logbook entry. */
  readonly header: Uint8Array;
  readonly records: readonly Uint8Array[];
  readonly footer: Uint8Array;
  /** Writes what is addressed from the start of the dive but may lie beyond the header. */
  finish?(data: Uint8Array): void;
}

/** Joins the parts, with padding after the records so that the profile fills whole pages. */
export function joinParts({ header, records, footer, finish }: DiveParts, entrySize: number, fill: number) {
  const body = concatBytes([header, ...records]);
  const spare = (PAGE - ((body.length - entrySize) % PAGE)) % PAGE;
  const data = concatBytes([body, new Uint8Array(spare).fill(fill), footer]);
  finish?.(data);
  return data;
}
