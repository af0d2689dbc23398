import type { ByteReader } from "../../backend/bytes/byte-reader.js";
import type { ParseContext } from "../../backend/family.js";
import type { FieldCache } from "../../backend/field-cache.js";
import type { MaresSpec } from "./models.js";
import { objectFingerprint } from "./objects/logbook.js";
import { parseObjectDive } from "./objects/parse.js";
import { Footer } from "./ring/footer.js";
import { parseRingDive } from "./ring/parse.js";

export function parse(data: ByteReader, fields: FieldCache, { spec }: ParseContext<MaresSpec>): void {
  if (spec.storage) parseRingDive(data, fields, spec.storage.format);
  else parseObjectDive(data, fields);
}

export function fingerprint(data: ByteReader, { storage }: MaresSpec): string {
  return storage ? Footer.of(data, storage.format).fingerprint : objectFingerprint(data);
}
