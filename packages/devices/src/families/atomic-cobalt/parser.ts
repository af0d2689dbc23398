import {
  pressureToDepth,
  SEA_LEVEL_PRESSURE,
  type Tank,
  Volume,
  type Water,
  wallClockFromCalendar,
} from "@dive/core";
import type { ByteReader } from "../../backend/bytes/byte-reader.js";
import { fahrenheitToCelsius, psiToBar } from "../../backend/conversions.js";
import type { FieldCache } from "../../backend/field-cache.js";
import { GAS, HEADER, MODES, OWN_SENSOR, SAMPLE, SIZE_KIND, SWITCH_SIZE } from "./format.js";
import { readProfile, type Supplies } from "./profile.js";

export function fingerprint(data: ByteReader): string {
  return data.hex(HEADER.year, 6);
}

/** The eight digits at an offset, as `1234-5678`. */
export function readSerial(data: ByteReader, offset: number): string | undefined {
  return data.ascii(offset, 8).replace(/^(.{4})(.{4})$/, "$1-$2") || undefined;
}

function readHeader(data: ByteReader, fields: FieldCache, water: Water): void {
  const version = (offset: number) =>
    data.u16le(offset) ? (data.u16le(offset) / 100).toFixed(2) : undefined;
  const [month = 0, day = 0, hour = 0, minute = 0] = data.bytes(HEADER.monthToMinute, 4);
  const maxPressure = data.u16le(HEADER.maxPressure) / 1000;
  fields.set({
    start: wallClockFromCalendar({ year: data.u16le(HEADER.year), month, day, hour, minute, second: 0 }),
    duration: data.u16le(HEADER.duration) * 60 || undefined,
    maxDepth: maxPressure ? pressureToDepth(maxPressure, water) : undefined,
    mode: MODES[data.u8(HEADER.mode)],
    airTemperature: fahrenheitToCelsius(data.u8(HEADER.airTemperature)),
    surfacePressure: water.surfacePressure,
    serial: readSerial(data, HEADER.serial),
    firmware: version(HEADER.programVersion),
  });
  fields.setText("Boot version", version(HEADER.bootVersion));
  const noFlyMinutes = String(data.u8(HEADER.noFlyTime + 1)).padStart(2, "0");
  fields.setText("No-fly time", `${data.u8(HEADER.noFlyTime)}:${noFlyMinutes}`);
}

const pressureAt = (record: ByteReader, offset: number) => psiToBar(record.u16le(offset)) || undefined;

function tankSize(record: ByteReader): Tank {
  const [kind, size] = [record.u8(GAS.sizeKind), record.u16le(GAS.tankSize)];
  if (kind === SIZE_KIND.deciliters) return { volume: size / 10 || undefined };
  const workPressure = pressureAt(record, GAS.workPressure);
  const isGasVolume = kind === SIZE_KIND.cubicFeetAtPsi || kind === SIZE_KIND.cubicFeetAtBar;
  if (!isGasVolume || !workPressure) return {};
  const volume = (Volume.fromCubicFeet(size).liters * SEA_LEVEL_PRESSURE) / workPressure;
  return { volume: volume || undefined, workPressure };
}

function readSupplies(data: ByteReader, fields: FieldCache): Supplies {
  const gasById = new Map<number, number>();
  let sensedTank: number | undefined;
  for (let index = 0; index < data.u8(HEADER.gasCount); index++) {
    const record = data.slice(HEADER.size + GAS.size * index, GAS.size);
    const gas = fields.addGas({ o2: record.u8(GAS.o2) / 100, he: record.u8(GAS.he) / 100 });
    const tank = fields.addTank({
      ...tankSize(record),
      startPressure: pressureAt(record, GAS.startPressure),
      endPressure: pressureAt(record, GAS.endPressure),
      gas,
    });
    if (!gasById.has(record.u8(GAS.id))) gasById.set(record.u8(GAS.id), gas);
    if (record.u16le(GAS.sensor) === OWN_SENSOR) sensedTank ??= tank;
  }
  return { gasById, sensedTank };
}

export function parse(data: ByteReader, fields: FieldCache): void {
  data.require(0, HEADER.size);
  const profile =
    HEADER.size + GAS.size * data.u8(HEADER.gasCount) + SWITCH_SIZE * data.u8(HEADER.switchCount);
  data.require(profile, SAMPLE.size * data.u16le(HEADER.sampleCount));
  // The dive holds pressures and no density, so depths are those of sea water and `waterDensity` stays absent.
  const water = { surfacePressure: data.u16le(HEADER.surfacePressure) / 1000 || undefined };
  readHeader(data, fields, water);
  readProfile(data, profile, { water, ...readSupplies(data, fields) }, fields);
}
