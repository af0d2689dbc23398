import { depthToPressure } from "@dive/core";
import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import { barToPsi, celsiusToFahrenheit, metersToFeet } from "../../../backend/conversions.js";
import type { SimulatedDive, SimulatedSample } from "../../../emulator/simulation/simulated-dive.js";
import {
  EVENT,
  FREEDIVE_SAMPLE,
  MORE_PRESSURES,
  RECORD,
  RECORD_SIZE,
  SAMPLE,
  SINCE,
  STATUS,
} from "../log/format.js";

/** How one dive is logged. */
export interface LogStyle {
  readonly isNative: boolean;
  readonly version: number;
  readonly isImperial: boolean;
  readonly cellFactor: number;
}

/** In 0.00001 bar per millivolt. */
export const CALIBRATIONS = [1950, 2010, 2040];
const TRANSMITTER_OFF = 0xffff;
const GAS_TIME_IN_DECO = 0xfc;
const FREEDIVE_SAMPLES_PER_RECORD = 4;

export const inDepthUnit = (meters: number, { isImperial }: LogStyle) =>
  isImperial ? metersToFeet(meters) : meters;

const pressureWord = (bar: number | undefined) => (bar === undefined ? TRANSMITTER_OFF : barToPsi(bar) / 2);

function statusOf(dive: SimulatedDive, { isOnLoop, setpoint }: SimulatedSample): number {
  if (!isOnLoop) return STATUS.openCircuit | STATUS.noCells;
  return (dive.mode === "scr" ? STATUS.semiClosed : 0) | (setpoint > 1 ? STATUS.highSetpoint : 0);
}

/** A sample of 32 bytes as the block format has it. The Predator keeps the first 16. */
export function encodeSample(dive: SimulatedDive, sample: SimulatedSample, style: LogStyle): Uint8Array {
  const gas = dive.gases[sample.gas];
  const bytes = new ByteWriter(RECORD_SIZE)
    .u16be(SAMPLE.depth, inDepthUnit(sample.depth, style) * 10)
    .u16be(SAMPLE.stopDepth, inDepthUnit(sample.stopDepth, style))
    .u16be(SAMPLE.tts, sample.tts / 60)
    .u8(SAMPLE.ppO2, sample.ppO2 * 100)
    .u8(SAMPLE.o2, (gas?.o2 ?? 0) * 100)
    .u8(SAMPLE.he, (gas?.he ?? 0) * 100)
    .u8(SAMPLE.minutes, (sample.stopTime || sample.ndl) / 60)
    .u8(SAMPLE.status, statusOf(dive, sample))
    .u8(SAMPLE.temperature, style.isImperial ? celsiusToFahrenheit(sample.temperature) : sample.temperature)
    .u8(SAMPLE.setpoint, sample.setpoint * 100)
    .u8(SAMPLE.cns, sample.cns * 100);
  for (const [cell, offset] of SAMPLE.cells.entries()) {
    const barPerMillivolt = ((CALIBRATIONS[cell] ?? 0) * style.cellFactor) / 100_000;
    if (sample.isOnLoop) bytes.u8(offset, (sample.cells[cell] ?? 0) / barPerMillivolt);
  }
  if (style.version >= SINCE.transmitters) {
    bytes
      .u16be(SAMPLE.firstPressure, pressureWord(sample.pressures[0]))
      .u16be(SAMPLE.secondPressure, pressureWord(sample.pressures[1]))
      .u8(SAMPLE.gasTime, sample.stopDepth > 0 ? GAS_TIME_IN_DECO : sample.rbt / 60);
  }
  return bytes.data;
}

export const newRecord = (type: number) => new ByteWriter(RECORD_SIZE).u8(0, type);

function morePressures(
  dive: SimulatedDive,
  { time, pressures }: SimulatedSample,
  style: LogStyle,
): ByteWriter {
  const record = newRecord(RECORD.morePressures)
    .u16be(MORE_PRESSURES.transmitters[0], pressureWord(pressures[2]))
    .u16be(MORE_PRESSURES.transmitters[1], TRANSMITTER_OFF);
  const hasWiredOxygen = dive.mode === "ccr" && style.version >= SINCE.wiredSensors;
  return hasWiredOxygen ? record.u16be(MORE_PRESSURES.wired[1], pressureWord(190 - time / 150)) : record;
}

function freediveRecords(dive: SimulatedDive): ByteWriter[] {
  const records: ByteWriter[] = [];
  for (const [index, { depth, temperature }] of dive.samples.entries()) {
    const at = (index % FREEDIVE_SAMPLES_PER_RECORD) * FREEDIVE_SAMPLE.size;
    if (at === 0) records.push(newRecord(RECORD.freedive));
    records
      .at(-1)
      ?.u16be(at + FREEDIVE_SAMPLE.pressure, depthToPressure(depth, dive) * 1000)
      .u16be(at + FREEDIVE_SAMPLE.temperature, temperature * 10);
  }
  return records;
}

export function encodeNativeProfile(dive: SimulatedDive, style: LogStyle): ByteWriter[] {
  if (dive.mode === "freedive") return freediveRecords(dive);
  return dive.samples.flatMap((sample) => {
    const records = [newRecord(RECORD.sample).bytes(1, encodeSample(dive, sample, style).subarray(0, -1))];
    if (style.version >= SINCE.fourTransmitters) records.push(morePressures(dive, sample, style));
    if (sample.event === "bookmark") {
      const tag = newRecord(RECORD.event).u8(EVENT.code, EVENT.tagCode);
      records.push(tag.u32be(EVENT.bearing, sample.bearing).u32be(EVENT.kind, 1));
    }
    return records;
  });
}
