import { DiveError } from "@dive/core";
import type { ByteReader } from "../../backend/bytes/byte-reader.js";
import type { FieldCache } from "../../backend/field-cache.js";
import { hasNamePrefix, NAME_SIZE } from "./file-names.js";
import { diveMode, otherContent, recorder } from "./fit/activity.js";
import { FitFile } from "./fit/fit-file.js";
import { MESSAGE } from "./fit/profile.js";
import { readSamples } from "./fit/samples.js";
import { readSummary } from "./fit/summary.js";

/** Decodes a raw dive or a plain FIT file. */
export function parse({ data }: ByteReader, fields: FieldCache): void {
  const file = new FitFile(hasNamePrefix(data) ? data.subarray(NAME_SIZE) : data, Object.values(MESSAGE));
  const content = otherContent(file);
  if (content) throw new DiveError("format", `The FIT file is not a dive: it holds ${content}`);
  const mode = diveMode(file);
  fields.set({ mode, ...recorder(file) });
  readSummary(file, mode, fields);
  readSamples(file, mode, fields);
}
