import { type Computer, type Dive, diveId } from "@dive/core";
import { FieldCache } from "../backend/field-cache.js";
import type { Model } from "../models/model.js";

/** What a download knew about a raw dive. A stored dive's `computer` can be passed as it is. */
export type ParseDiveOptions = Pick<Computer, "serial" | "firmware" | "fingerprint" | "clock">;

/** Every format has its date and counters within this many bytes of one end. Ids are stored, so it must not change. */
const IDENTIFYING_BYTES = 1024;

function rawDiveId(raw: Uint8Array): string {
  return diveId(raw.length, raw.subarray(0, IDENTIFYING_BYTES), raw.subarray(-IDENTIFYING_BYTES));
}

/**
 * Decodes a raw dive, from a download or as an app built on libdivecomputer stored it. It is pure: the host's
 * clock and time zone take no part. Bytes that make no sense throw a `format` error.
 *
 * @example
 * const dive = parseDive(findModel("Shearwater Teric"), bytes);
 * dive.maxDepth; // metres
 */
export function parseDive(model: Model, data: Uint8Array, options: ParseDiveOptions = {}): Dive {
  const { serial, firmware, clock } = options;
  const raw = new Uint8Array(data);
  const fields = new FieldCache();
  model.backend.parse(raw, fields, clock);
  const fingerprint = options.fingerprint ?? model.backend.fingerprint(raw);
  const { vendor } = model;
  const product = model.product.trim();
  return fields.toDive(rawDiveId(raw), { vendor, product, serial, firmware, fingerprint, raw, clock });
}
