import { wallClockFromSeconds } from "@dive/core";
import type { ByteReader } from "../../backend/bytes/byte-reader.js";
import type { ParseContext } from "../../backend/family.js";
import type { FieldCache } from "../../backend/field-cache.js";
import type { ModelSpec } from "../../models/model.js";
import { Events } from "./log/events.js";
import { GAS_LIST, GasList } from "./log/gases.js";
import { reportHeader } from "./log/header.js";
import { Profile } from "./log/profile.js";
import { readRecords } from "./log/records.js";
import { Values } from "./log/values.js";

const EVENT_PREFIX = /^Samples\.Sample\.Events[.+]/;
const SAMPLE_PREFIX = /^Samples[.+]Sample\./;

export function parse(data: ByteReader, fields: FieldCache, { spec }: ParseContext<ModelSpec>): void {
  const header = new Values();
  const gasList = new GasList();
  const profile = new Profile(fields);
  const events = new Events(fields, () => profile.current());

  const isWhole = readRecords(data, (path) => {
    if (EVENT_PREFIX.test(path)) return events.sink(path.replace(EVENT_PREFIX, ""));
    if (SAMPLE_PREFIX.test(path)) return profile.sink(path.replace(SAMPLE_PREFIX, ""));
    return path.startsWith(GAS_LIST) ? gasList.sink(path.slice(GAS_LIST.length)) : header.sink(path);
  });
  profile.finishSample();

  events.resolve({ header, gases: gasList.report(fields, profile.tankCount) });
  reportHeader(header, fields, spec);
  fields.set({
    start: wallClockFromSeconds(data.u32le(0)),
    duration: profile.duration,
    maxDepth: Math.max(profile.deepest, header.number("Header.Depth.Max") ?? 0) || undefined,
  });
  if (!isWhole) fields.setText("Log entry", "unfinished");
}
