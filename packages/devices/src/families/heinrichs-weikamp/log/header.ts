import {
  type Seconds,
  type WallClock,
  wallClockFromCalendar,
  wallClockFromSeconds,
  wallClockToSeconds,
} from "@dive/core";
import { hoursAndMinutes } from "../../../backend/calendar.js";
import type { FieldCache } from "../../../backend/field-cache.js";
import type { Log } from "./log.js";

const UNKNOWN_CHARGE = 0xff;
const DENSITIES = [1000, 1010, 1020, 1030, 1040];

function start({ data, layout }: Log, diveTime: Seconds): WallClock | undefined {
  const { date, dateOrder, totalTime } = layout;
  const stored = wallClockFromCalendar({
    year: 2000 + data.u8(date + dateOrder.indexOf("year")),
    month: data.u8(date + dateOrder.indexOf("month")),
    day: data.u8(date + dateOrder.indexOf("day")),
    hour: data.u8(date + 3),
    minute: data.u8(date + 4),
    second: 0,
  });
  if (stored === undefined || layout.dated === "start") return stored;
  const elapsed = totalTime === undefined ? diveTime : 60 * Math.floor(data.u16le(totalTime) / 60);
  return wallClockFromSeconds(wallClockToSeconds(stored) - elapsed);
}

function readDecoModel({ data, layout, decoModel }: Log, fields: FieldCache): void {
  if (layout.decoSettings === undefined) return;
  const [first, second] = data.bytes(layout.decoSettings, 2);
  fields.setText("Deco model", decoModel === "ZH-L16-GF" ? `GF ${first}/${second}` : decoModel);
  if (decoModel === "ZH-L16")
    fields.setText("Deco model info", `Saturation ${first}%, desaturation ${second}%`);
}

function readBattery({ data, layout }: Log, fields: FieldCache): void {
  const millivolts = data.u16le(layout.battery);
  if (millivolts > 0) fields.setText("Battery at end", `${(millivolts / 1000).toFixed(2)} V`);
  const charge = layout.batteryCharge === undefined ? UNKNOWN_CHARGE : data.u8(layout.batteryCharge);
  if (charge !== UNKNOWN_CHARGE) fields.setText("Battery charge at end", `${Math.min(100, charge)}%`);
}

export function readHeader(log: Log, fields: FieldCache): void {
  const { data, layout } = log;
  const duration = 60 * data.u16le(layout.diveTime) + data.u8(layout.diveTime + 2);
  fields.set({
    start: start(log, duration),
    duration,
    maxDepth: data.u16le(layout.maxDepth) / 100,
    avgDepth: (layout.avgDepth !== undefined && data.u16le(layout.avgDepth) / 100) || undefined,
    mode: log.mode,
    minTemperature: data.i16le(layout.minTemperature) / 10,
    surfacePressure: data.u16le(layout.surfacePressure) / 1000 || undefined,
    waterDensity: DENSITIES[data.u8(layout.density) - layout.freshWater],
    firmware: log.firmware.spell(log.version),
  });

  readDecoModel(log, fields);
  readBattery(log, fields);
  const minutes = data.u16le(layout.desaturation);
  fields.setText("Desat time", hoursAndMinutes(60 * minutes));
}
