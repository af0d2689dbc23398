import type { ByteReader } from "../../backend/bytes/byte-reader.js";
import type { ParseContext } from "../../backend/family.js";
import type { FieldCache } from "../../backend/field-cache.js";
import { readChanges } from "./log/change-profile.js";
import { isUnfinished, readGases, readOpening, readSummary } from "./log/entry.js";
import { readRecords } from "./log/record-profile.js";
import { Timeline } from "./log/timeline.js";
import type { CochranSpec } from "./models.js";

/** Decodes a log entry and the profile behind it. An entry alone is a dive whose profile was overwritten. */
export function parse(data: ByteReader, fields: FieldCache, { spec }: ParseContext<CochranSpec>): void {
  const { format } = spec.layout;
  data.require(0, format.entrySize);
  readOpening(data, format, fields);
  const timeline = new Timeline(fields, readGases(data, format, fields));
  if (format.profile === "changes") {
    const interval = format.interval === undefined ? 1 : data.u8(format.interval);
    if (interval === 0 && data.length > format.entrySize) throw data.error("has a sample interval of 0 s");
    readChanges(data.slice(format.entrySize), interval, timeline);
  } else {
    readRecords(data, format, format.profile, timeline);
  }

  const wasCutShort = isUnfinished(data, format);
  if (wasCutShort) fields.setText("Log entry", "unfinished");
  fields.set(wasCutShort ? timeline.summary() : readSummary(data, format));
}
