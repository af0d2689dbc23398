import { wallClockFromCalendar } from "@dive/core";
import type { ByteReader } from "../../backend/bytes/byte-reader.js";
import type { ParseContext } from "../../backend/family.js";
import type { FieldCache } from "../../backend/field-cache.js";
import { DENSITIES, HEADER, INTERVALS } from "./log/format.js";
import { Profile } from "./log/profile.js";
import { walkRecords } from "./log/records.js";
import type { LiquivisionSpec } from "./models.js";

const MODE_NAMES = ["Deco", "Gauge", "Tec", "Rec"];
const DECO_MODELS = ["Bühlmann ZHL-16 GF", "RGBM"];

function readModes(data: ByteReader, fields: FieldCache): void {
  const name = MODE_NAMES[data.u8(HEADER.mode) & 0x0f];
  if (name) fields.set({ mode: name === "Gauge" ? "gauge" : "oc" });
  fields.setText("Dive mode", name);
  if (name !== "Gauge") fields.setText("Deco model", DECO_MODELS[data.u8(HEADER.decoModel)]);
}

export function parse(data: ByteReader, fields: FieldCache, { spec }: ParseContext<LiquivisionSpec>): void {
  data.require(0, spec.headerSize);
  const interval = INTERVALS[data.u8(HEADER.interval)];
  if (!interval) throw data.error(`has the interval code ${data.u8(HEADER.interval)}; expected 0 to 5`);
  fields.set({
    start: wallClockFromCalendar({
      year: data.u16le(HEADER.year),
      month: data.u16le(HEADER.month) + 1,
      day: data.u16le(HEADER.day) + 1,
      hour: data.u16le(HEADER.hour),
      minute: data.u16le(HEADER.minute),
      second: data.u16le(HEADER.second),
    }),
    duration: data.u32le(HEADER.duration),
    maxDepth: data.u16le(HEADER.maxDepth) / 100,
    avgDepth: data.u16le(HEADER.avgDepth) / 100 || undefined,
    minTemperature: data.i16le(HEADER.minTemperature) / 10,
    maxTemperature: data.i16le(HEADER.maxTemperature) / 10,
    surfacePressure: data.u16le(HEADER.surfacePressure) / 1000 || undefined,
    waterDensity: DENSITIES[data.u8(HEADER.water)],
  });
  if (spec.hasModes) readModes(data, fields);
  else fields.set({ mode: "gauge" });

  const profile = new Profile(data, fields, interval);
  walkRecords(data, spec.headerSize, profile);
  profile.reportNotices();
}
