import { type DiveMode, type Seconds, type Site, wallClockFromSeconds } from "@dive/core";
import { feetToMeters } from "../../../backend/conversions.js";
import type { FieldCache } from "../../../backend/field-cache.js";
import type { Layout } from "../models.js";
import { CLOSING, FINAL, HEADER, RECORD, SINCE, STATUS } from "./format.js";
import type { Log } from "./log.js";

export const MODES: ReadonlyMap<number | undefined, DiveMode> = new Map([
  [0, "ccr"],
  [1, "oc"],
  [2, "gauge"],
  [3, "gauge"],
  [4, "scr"],
  [5, "ccr"],
  [6, "oc"],
  [7, "freedive"],
  [12, "oc"],
]);

const BATTERY_TYPES = [undefined, "1.5V Alkaline", "1.5V Lithium", "1.2V NiMH", "3.6V Saft", "3.7V Li-Ion"];
const FIXES_WITH_POSITION: readonly unknown[] = [2, 3];

export const isImperial = (log: Log) => log.byte(HEADER.units) === 1;

export function diveMode(log: Log): DiveMode | undefined {
  if (log.version >= SINCE.mode) return MODES.get(log.byte(HEADER.mode));
  let mode: DiveMode = "oc";
  for (const offset of log.profile) {
    if (log.typeAt(offset) === RECORD.freedive) mode = "freedive";
    const sample = log.sampleAt(offset);
    const status = sample === undefined ? STATUS.openCircuit : log.statusAt(offset, sample);
    if (!(status & STATUS.openCircuit)) mode = status & STATUS.semiClosed ? "scr" : "ccr";
  }
  return mode;
}

function decoModel(log: Log): string | undefined {
  const conservatism = log.byte(HEADER.conservatism);
  const names = [
    `GF ${log.byte(HEADER.gfLow)}/${log.byte(HEADER.gfHigh)}`,
    `VPM-B +${conservatism}`,
    `VPM-B/GFS +${conservatism} ${log.byte(HEADER.surfacingGf)}%`,
    "DCIEM",
  ];
  return names[log.byte(HEADER.decoModel) ?? -1];
}

function utcOffset(log: Log, { hasTimeZone }: Layout): Seconds | undefined {
  const minutes = log.field(HEADER.utcOffset)?.i32be(0);
  if (!hasTimeZone || log.version < SINCE.utcOffset || minutes === undefined) return undefined;
  const offset = minutes * 60 + (log.byte(HEADER.daylightSaving) ?? 0) * 3600;
  return Math.abs(offset) <= 18 * 3600 ? offset : undefined;
}

function site(log: Log): Site | undefined {
  if (log.version < SINCE.position || !FIXES_WITH_POSITION.includes(log.byte(HEADER.satelliteFix))) {
    return undefined;
  }
  const degrees = (place: typeof HEADER.latitude | typeof HEADER.longitude) =>
    (log.field(place)?.i32be(0) ?? 0) / 100_000;
  return { latitude: degrees(HEADER.latitude), longitude: degrees(HEADER.longitude) };
}

export function readHeader(log: Log, layout: Layout, fields: FieldCache): void {
  const { closing, isNative, version } = log;
  const maxDepth = closing.u16be(CLOSING.maxDepth) / (isNative ? 10 : 1);
  const start = log.field(HEADER.start)?.u32be(0);
  const millibar = log.field(HEADER.surfacePressure)?.u16be(0);
  fields.set({
    number: log.field(HEADER.number)?.u16be(0) || undefined,
    start: start === undefined ? undefined : wallClockFromSeconds(start),
    utcOffset: utcOffset(log, layout),
    site: site(log),
    duration: isNative ? closing.u24be(CLOSING.duration) : closing.u16be(CLOSING.duration) * 60,
    maxDepth: isImperial(log) ? feetToMeters(maxDepth) : maxDepth,
    surfacePressure: millibar ? millibar / 1000 : undefined,
    waterDensity: log.field(HEADER.waterDensity)?.u16be(0) || undefined,
    displayUnits: isImperial(log) ? "imperial" : "metric",
    serial: log.final?.hex(FINAL.serial, 4),
    firmware: log.field(HEADER.firmware)?.bcd(0).toString(),
  });

  const decivolts = log.byte(HEADER.battery);
  fields.setText("Log version", isNative ? `${version} (PNF)` : `${version}`);
  fields.setText("Deco model", decoModel(log));
  fields.setText("Battery at end", decivolts ? `${(decivolts / 10).toFixed(1)} V` : undefined);
  if (version >= SINCE.batteryType)
    fields.setText("Battery type", BATTERY_TYPES[log.byte(HEADER.batteryType) ?? 0]);
}
