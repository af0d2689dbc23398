import { type DiveMode, wallClockToSeconds } from "@dive/core";
import type { SimulatedDive } from "../../../emulator/simulation/simulated-dive.js";
import {
  ACTIVITY,
  DEVICE,
  DIVE_SETTINGS,
  DIVING,
  FILE_ID,
  FIT_EPOCH,
  GARMIN,
  GAS,
  MESSAGE,
  MESSAGE_INDEX,
  PRESSURE_UNITS,
  SENSOR,
  SESSION,
  SETPOINTS,
  SPORT,
  SUMMARY,
  TANK_SUMMARY,
  TANK_TRANSMITTER,
} from "../fit/profile.js";
import { encodeProfile, sensorId } from "./encode-profile.js";
import {
  enumeration,
  f32,
  type MessageDraft,
  position,
  s8,
  text,
  timestamp,
  u8,
  u16,
  u32,
  u32z,
  writeFit,
} from "./fit-writer.js";

const SERIAL = 3_389_991_357;
const ACTIVITY_FILE = 4;
const SUB_SPORTS: Partial<Record<DiveMode, number>> = { gauge: 55, freedive: 56, ccr: 63 };
const [SINGLE_GAS, MULTI_GAS] = [53, 54];
const [FRESH_WATER, SALT_WATER] = [0, 1];
const MK1 = 2859;

function settings(dive: SimulatedDive): MessageDraft {
  return [
    MESSAGE.diveSettings,
    f32(DIVE_SETTINGS.density, dive.waterDensity),
    enumeration(DIVE_SETTINGS.model, 0),
    u8(DIVE_SETTINGS.gfLow, 40),
    u8(DIVE_SETTINGS.gfHigh, 85),
    enumeration(DIVE_SETTINGS.water, dive.waterDensity > 1000 ? SALT_WATER : FRESH_WATER),
    u8(DIVE_SETTINGS.ppO2Warning, 140),
    u8(DIVE_SETTINGS.ppO2Critical, 160),
    u8(DIVE_SETTINGS.ppO2Deco, 160),
    ...Object.entries(SETPOINTS).flatMap(([level, { setpoint, switchMode, switchDepth }]) => [
      enumeration(switchMode, 1),
      u8(setpoint, level === "low" ? 70 : 130),
      u32(switchDepth, 12_000),
    ]),
  ];
}

function gases(dive: SimulatedDive): MessageDraft[] {
  if (dive.mode === "freedive" || dive.mode === "gauge") return [];
  // The last slot is disabled.
  return [...dive.gases, { o2: 0.8, he: 0, use: undefined }].map(({ o2, he, use }, slot) => [
    MESSAGE.gas,
    u16(MESSAGE_INDEX, slot),
    u8(GAS.helium, he * 100),
    u8(GAS.oxygen, o2 * 100),
    enumeration(GAS.status, Number(slot < dive.gases.length)),
    enumeration(GAS.mode, Number(use === "diluent")),
  ]);
}

function summary(dive: SimulatedDive, subject: number, end: number): MessageDraft {
  return [
    MESSAGE.summary,
    timestamp(end),
    u16(SUMMARY.subject, subject),
    u32(SUMMARY.avgDepth, dive.avgDepth * 1000),
    u32(SUMMARY.maxDepth, dive.maxDepth * 1000),
    u32(SUMMARY.surfaceInterval, 14_400),
    u32(SUMMARY.bottomTime, (dive.duration - dive.interval) * 1000 + 250),
    u32(SUMMARY.number, subject === MESSAGE.session && dive.mode !== "freedive" ? dive.number : undefined),
    u8(SUMMARY.endCns, (dive.samples.at(-1)?.cns ?? 0) * 100),
  ];
}

/** The FIT file that the product with this id would write. */
export function encodeDive(dive: SimulatedDive, productId: number): Uint8Array {
  const start = wallClockToSeconds(dive.start) - dive.utcOffset - FIT_EPOCH;
  const end = start + dive.duration;
  const isRecent = productId !== MK1;
  const tanks = isRecent && dive.mode !== "freedive" ? dive.tanks : [];
  const subSport = SUB_SPORTS[dive.mode] ?? (dive.gases.length > 1 ? MULTI_GAS : SINGLE_GAS);
  return writeFit([
    [
      MESSAGE.fileId,
      enumeration(FILE_ID.type, ACTIVITY_FILE),
      u16(FILE_ID.manufacturer, GARMIN),
      u16(FILE_ID.product, productId),
      u32z(FILE_ID.serial, SERIAL),
    ],
    [
      MESSAGE.device,
      timestamp(start),
      u8(DEVICE.index, 0),
      u16(DEVICE.manufacturer, GARMIN),
      u32z(DEVICE.serial, SERIAL),
      u16(DEVICE.product, productId),
      u16(DEVICE.firmware, isRecent ? 2800 : 840),
    ],
    ...tanks.map(
      ({ volume, workPressure }, tank): MessageDraft => [
        MESSAGE.sensor,
        u32z(SENSOR.id, sensorId(tank)),
        text(SENSOR.name, `Tank ${tank + 1}`),
        enumeration(SENSOR.enabled, 1),
        enumeration(SENSOR.kind, TANK_TRANSMITTER),
        enumeration(SENSOR.units, PRESSURE_UNITS.bar),
        u16(SENSOR.workPressure, workPressure),
        u16(SENSOR.size, volume * 10),
      ],
    ),
    [MESSAGE.sport, enumeration(SPORT.sport, DIVING), enumeration(SPORT.subSport, subSport)],
    settings(dive),
    ...gases(dive),
    ...encodeProfile(dive, { start, transmitters: tanks.length, isRecent }),
    summary(dive, MESSAGE.lap, end),
    summary(dive, MESSAGE.session, end),
    [
      MESSAGE.session,
      timestamp(end),
      u32(SESSION.start, start),
      position(SESSION.entry, dive.latitude, dive.longitude),
      position(SESSION.exit, dive.latitude + 0.001, dive.longitude),
      s8(SESSION.maxTemperature, dive.maxTemperature),
      s8(SESSION.minTemperature, dive.minTemperature),
    ],
    ...tanks.map(
      ({ startPressure, endPressure }, tank): MessageDraft => [
        MESSAGE.tankSummary,
        timestamp(end),
        u32z(TANK_SUMMARY.sensor, sensorId(tank)),
        u16(TANK_SUMMARY.startPressure, startPressure * 100),
        u16(TANK_SUMMARY.endPressure, endPressure * 100),
      ],
    ),
    [MESSAGE.activity, timestamp(end), u32(ACTIVITY.localTime, end + dive.utcOffset)],
  ]);
}
