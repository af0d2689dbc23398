import { type DiveMode, type WallClock, wallClockFromCalendar } from "@dive/core";
import type { ByteReader } from "../../backend/bytes/byte-reader.js";
import type { ParseContext } from "../../backend/family.js";
import type { FieldCache } from "../../backend/field-cache.js";
import { Gases } from "./log/gases.js";
import { channelsOffset, FORMAT_TAG, type HeaderLayout, MAX_DEPTH } from "./log/layouts.js";
import { readProfile } from "./log/profile.js";
import type { D9Spec } from "./models.js";

/** By the mode byte. */
const MODES: readonly (readonly [string, DiveMode])[] = [
  ["Air", "oc"],
  ["Nitrox", "oc"],
  ["Gauge", "gauge"],
  ["Free", "freedive"],
  ["Mixed", "oc"],
  ["CCR", "ccr"],
];

function readStart(data: ByteReader, { start, date, timeOfDay }: HeaderLayout): WallClock | undefined {
  const [hour = 0, minute = 0, second = 0] = data.bytes(start + timeOfDay, 3);
  const [month = 0, day = 0] = data.bytes(start + date + 2, 2);
  return wallClockFromCalendar({ year: data.u16le(start + date), month, day, hour, minute, second });
}

export function parse(data: ByteReader, fields: FieldCache, { spec }: ParseContext<D9Spec>): void {
  const { header } = spec;
  const tag = data.u32le(FORMAT_TAG);
  const slots = spec.gases.find((row) => row.tag === tag) ?? spec.gases[0];
  const interval = data.u8(header.interval);
  if (interval === 0) throw data.error("has a sample interval of 0 s");
  const modeByte = data.u8(header.mode);
  const [modeName, mode] = MODES[modeByte] ?? [];

  fields.set({
    start: readStart(data, header),
    duration: data.u16le(header.duration) * header.durationUnit,
    maxDepth: data.u16le(MAX_DEPTH) / 100,
    mode,
  });
  fields.setText("Dive mode", modeName);
  if (mode !== "gauge" && mode !== "freedive") {
    fields.setText("Deco model", "RGBM");
    fields.setText("Personal adjustment", `P${data.u8(header.personal) - header.neutralPersonal}`);
  }
  readProfile(data, fields, {
    channels: channelsOffset(header, slots),
    interval,
    gases: new Gases(data, fields, slots, modeByte),
    hasSetpoint: slots.hasSetpoint === true,
    isRebreather: mode === "ccr",
  });
}
