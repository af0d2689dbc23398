import type { ByteReader } from "../../backend/bytes/byte-reader.js";
import type { ParseContext } from "../../backend/family.js";
import type { FieldCache } from "../../backend/field-cache.js";
import { GasTracker } from "./log/gases.js";
import { readHeader } from "./log/header.js";
import { openLog } from "./log/log.js";
import { ProfileReader } from "./log/profile.js";
import type { OstcSpec } from "./models.js";

export function parse(data: ByteReader, fields: FieldCache, { spec }: ParseContext<OstcSpec>): void {
  const log = openLog(data, spec);
  readHeader(log, fields);
  const gases = new GasTracker(log, fields);
  if (log.hasProfile) new ProfileReader(log, fields, gases).read();
  gases.finish();
}
