import { wallClockToSeconds } from "@dive/core";
import { concatBytes } from "../../../backend/bytes/byte-arrays.js";
import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import { simulateDive } from "../../../emulator/simulation/simulate-dive.js";
import type { SimulatedDive, SimulatedSample } from "../../../emulator/simulation/simulated-dive.js";
import { APOS4, isApos4, recordFormat } from "../firmware.js";
import {
  APOS4_STOP_FIELDS,
  EPOCH,
  HEADER,
  MODES,
  NO_BEARING,
  OLD_STOP_FIELDS,
  POSITION,
  RECORD_KIND,
  SAMPLE,
  type StopFields,
  TRANSMITTER,
  ZONES,
} from "../log/format.js";
import type { IdiveSpec } from "../models.js";

export const FIRMWARE = { old: 30_302_001, apos4: 40_126_016 } as const;

/** Every record costs a request, so generated dives have few. */
const INTERVAL = { scuba: 60, freedive: 5 };
const LONGEST_NDL = 99 * 60;
const LOST_LINK_SAMPLES = [6, 7];
const UNKNOWN_KIND = 2;

/** The first iX3M line runs the firmware that it was sold with, so that each layout has models. */
export function usualFirmware({ generation, product }: IdiveSpec): number {
  return generation.canRunApos4 && !product.startsWith("iX3M GPS") ? FIRMWARE.apos4 : FIRMWARE.old;
}

function writeStop(
  record: ByteWriter,
  sample: SimulatedSample,
  { ascent, stopTime, unlimited }: StopFields,
): void {
  const ndl = sample.ndl >= LONGEST_NDL ? unlimited : sample.ndl;
  record
    .u16le(SAMPLE.stopDepth, sample.stopDepth * 10)
    .u16le(ascent, sample.stopDepth > 0 ? sample.tts : ndl);
  if (stopTime !== undefined) record.u16le(stopTime, sample.stopTime);
}

/** The first tank has a 300 bar transmitter, and the numbers run against the order of the gases. */
function writeSensors(record: ByteWriter, dive: SimulatedDive, sample: SimulatedSample, index: number): void {
  const isDoubled = sample.gas === 0;
  let status = (dive.gases.length - sample.gas) | (isDoubled ? TRANSMITTER.doubled : 0);
  if (LOST_LINK_SAMPLES.includes(index)) status |= TRANSMITTER.lost;
  if (dive.mode === "freedive") status = TRANSMITTER.absent;
  record
    .u8(SAMPLE.transmitter, status)
    .u8(SAMPLE.pressure, index === 0 ? 0 : (sample.pressures[sample.gas] ?? 0) / (isDoubled ? 2 : 1))
    .u16le(SAMPLE.bearing, index % 4 === 1 ? sample.bearing : NO_BEARING);
}

function encodeSample(dive: SimulatedDive, sample: SimulatedSample, size: number): ByteWriter {
  const hasBailedOut = !sample.isOnLoop && (dive.mode === "ccr" || dive.mode === "scr");
  const { o2 = 0, he = 0 } = dive.gases[sample.gas] ?? {};
  return new ByteWriter(size)
    .u32le(SAMPLE.time, sample.time)
    .u16le(SAMPLE.depth, sample.depth * 10)
    .u16le(SAMPLE.temperature, sample.temperature * 10)
    .u8(SAMPLE.o2, o2 * 100)
    .u8(SAMPLE.he, he * 100)
    .u8(SAMPLE.gfHigh, 80)
    .u8(SAMPLE.gfLow, 30)
    .u8(SAMPLE.mode, MODES.indexOf(hasBailedOut ? "oc" : dive.mode))
    .u16le(SAMPLE.setpoint, sample.setpoint * 1000)
    .u16le(SAMPLE.cns, sample.cns * 100);
}

function otherRecords(dive: SimulatedDive, size: number): Uint8Array[] {
  const position = new ByteWriter(size)
    .u16le(RECORD_KIND.offset, RECORD_KIND.position)
    .u32le(POSITION.altitude, 2000)
    .u32le(POSITION.longitude, dive.longitude * 1e7)
    .u32le(POSITION.latitude, dive.latitude * 1e7);
  return [position.data, new ByteWriter(size).u16le(RECORD_KIND.offset, UNKNOWN_KIND).data];
}

export function generate(spec: IdiveSpec, index: number): Uint8Array {
  const { generation, algorithms } = spec;
  const usual = simulateDive(index, { interval: INTERVAL.scuba });
  const dive = usual.mode === "freedive" ? simulateDive(index, { interval: INTERVAL.freedive }) : usual;
  const size = recordFormat(generation, usualFirmware(spec)).recordSize;
  // One dive in five was recorded before the last firmware update.
  const firmware = index % 5 === 4 ? FIRMWARE.old : usualFirmware(spec);
  const wasApos4 = isApos4(generation, firmware);

  const records = dive.samples.map((sample, at) => {
    const record = encodeSample(dive, sample, size).u8(SAMPLE.algorithm, index % algorithms.length);
    writeStop(record, sample, wasApos4 ? APOS4_STOP_FIELDS : OLD_STOP_FIELDS);
    if (size === APOS4.recordSize) writeSensors(record, dive, sample, at);
    return record.data;
  });
  if (generation.hasRecordKinds) records.splice(1, 0, ...otherRecords(dive, size));

  const header = new ByteWriter(generation.headerSize)
    .u16le(HEADER.records, records.length)
    .u32le(HEADER.start, wallClockToSeconds(dive.start) - dive.utcOffset - EPOCH)
    .u16le(HEADER.surfacePressure, dive.surfacePressure * generation.surfaceStepsPerBar)
    .u8(HEADER.water, dive.waterDensity > 1000 ? 0 : 1)
    .u32le(generation.firmwareOffset, firmware);
  if (wasApos4) header.u8(HEADER.zone, 2 * ZONES.indexOf(dive.utcOffset));
  return concatBytes([header.data, ...records]);
}
