import { AIR, type DiveMode, wallClockToCalendar } from "@dive/core";
import { concatBytes } from "../../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../../backend/bytes/byte-reader.js";
import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import { crc16Ccitt } from "../../../backend/bytes/checksums.js";
import { simulateDive } from "../../../emulator/simulation/simulate-dive.js";
import type { SimulatedDive, SimulatedSample } from "../../../emulator/simulation/simulated-dive.js";
import {
  type Bits,
  type Field,
  HEADER,
  HEADER_TYPE,
  HORIZON_FORMAT,
  headerSizeOf,
  INTERVAL,
  MIX,
  MODES,
  PROFILE_HEAD_SIZE,
  RECORD_OVERHEAD,
  RECORDS,
  type RecordType,
  type SampleFormat,
  SETTINGS,
  SLOT,
  START,
  STATUS,
  SUMMARY,
  summaryShift,
} from "../objects/format.js";
import { writeTank } from "./encode-tank.js";
import { withSurfaceTime } from "./surface-samples.js";

const ALARM = { fastAscent: 1 << 2, halfTank: 1 << 17, decoRequired: 1 << 19 };
const GAS_STATE = { off: 0, ready: 1, inUse: 2 };
const PRESSURE_EVERY = 4;
const OPEN_CIRCUIT = { air: 0, nitrox: 1, severalMixes: 2, trimix: 3, horizon: 7 };

/** Joins values into a word, each cut to its field. */
const pack = (...parts: (readonly [Bits, number])[]) =>
  parts.reduce(
    (word, [[shift, width], value]) => word | (Math.min(Math.round(value), 2 ** width - 1) << shift),
    0,
  ) >>> 0;

export function encodeRecord({ tag, size }: RecordType, fill?: (body: ByteWriter) => void): Uint8Array {
  const body = new ByteWriter(size - RECORD_OVERHEAD);
  fill?.(body);
  const end = tag.length + body.data.length;
  return new ByteWriter(size)
    .ascii(0, tag)
    .bytes(tag.length, body.data)
    .u16le(end, crc16Ccitt(body.data, 0))
    .ascii(end + 2, tag).data;
}

function writeSample(body: ByteWriter, sample: SimulatedSample, format: SampleFormat, alarms: number): void {
  const words = new Map<number, number>();
  const put = ([offset, bits]: Field, value: number) =>
    words.set(offset, (words.get(offset) ?? 0) | pack([bits, value]));
  put([format.status, STATUS.gas], sample.gas);
  put([format.status, STATUS.bookmark], Number(sample.event === "bookmark"));
  if (sample.stopDepth > 0) {
    put(format.isInDeco, 1);
    put(format.stopDepth, sample.stopDepth);
    put(format.stopTime, sample.stopTime / 60);
    if (format.tts) put(format.tts, sample.tts);
  } else {
    put(format.ndl, sample.ndl / 60);
  }
  for (const [offset, word] of words) body.u32le(offset, word);
  body
    .u16le(format.depth, sample.depth * 10)
    .u16le(format.temperature, sample.temperature * 10)
    .u32le(format.alarms, alarms);
}

function encodeRecords(samples: readonly SimulatedSample[], isHorizon: boolean): Uint8Array[] {
  const type = isHorizon ? RECORDS.horizonSample : RECORDS.sample;
  const records = samples.flatMap((sample, index) => {
    const pressure = sample.pressures[sample.gas] ?? 0;
    const alarms =
      (sample.event === "fast-ascent" ? ALARM.fastAscent : 0) |
      (sample.stopDepth > 0 ? ALARM.decoRequired : 0) |
      (pressure < 100 ? ALARM.halfTank : 0);
    const record = encodeRecord(type, (body) => writeSample(body, sample, type.sample, alarms));
    if (index % PRESSURE_EVERY !== 0) return [record];
    return [record, encodeRecord(RECORDS.pressure, (body) => body.u16le(0, pressure * 100))];
  });
  return [encodeRecord(RECORDS.start), encodeRecord(RECORDS.tissues), ...records, encodeRecord(RECORDS.end)];
}

function modeCode({ mode, gases }: SimulatedDive, isHorizon: boolean): number {
  if (mode !== "oc") return MODES.indexOf(mode);
  if (isHorizon) return OPEN_CIRCUIT.horizon;
  if (gases.some(({ he }) => he > 0)) return OPEN_CIRCUIT.trimix;
  if (gases.length > 1) return OPEN_CIRCUIT.severalMixes;
  return gases[0]?.o2 === 0.21 ? OPEN_CIRCUIT.air : OPEN_CIRCUIT.nitrox;
}

function writeSummary(header: ByteWriter, shift: number, dive: SimulatedDive, isMetric: boolean): void {
  header
    .u16le(shift + SUMMARY.maxDepth, dive.maxDepth * 10)
    .u16le(shift + SUMMARY.maxTemperature, dive.maxTemperature * 10)
    .u16le(shift + SUMMARY.minTemperature, dive.minTemperature * 10)
    .u8(shift + SUMMARY.isMetric, Number(isMetric))
    .u16le(shift + SUMMARY.surfacePressure, dive.surfacePressure * 1000);
  for (let index = 0; index < SLOT.count; index++) {
    const slot = shift + SUMMARY.slots + index * SLOT.size;
    const gas = dive.gases[index];
    writeTank(header, [slot + SLOT.pressures, slot + SLOT.tankSize], dive.tanks[index], isMetric);
    const [o2, he] = [(gas ?? AIR).o2 * 100, (gas ?? AIR).he * 100];
    const stateIfSet = index === 0 ? GAS_STATE.inUse : GAS_STATE.ready;
    const state = gas ? stateIfSet : GAS_STATE.off;
    header.u32le(slot, pack([MIX.o2, o2], [MIX.n2, 100 - o2 - he], [MIX.he, he], [MIX.state, state]));
  }
}

export function generateObjectDive(isHorizon: boolean, index: number): Uint8Array {
  const modes: DiveMode[] = isHorizon ? ["oc", "scr", "gauge"] : ["oc", "gauge", "freedive"];
  const dive = simulateDive(index, { modes, interval: INTERVAL });
  // Versions 0.2, 1.0 and 2.0 take turns.
  const major = index % 3;
  const version = major === 0 ? 0x0002 : major << 8;
  const surfaceMinutes = major === 0 || isHorizon ? 3 : 1;
  const samples = withSurfaceTime(dive, surfaceMinutes * 60);
  const { year, month, day, hour, minute } = wallClockToCalendar(dive.start);
  const water = dive.waterDensity > 1000 ? 1 + (index % 2) : 0;

  const head = new ByteWriter(HEADER.format + 1)
    .u16le(HEADER.type, HEADER_TYPE)
    .u16le(HEADER.minor, version)
    .u32le(
      HEADER.start,
      pack(
        [START.year, year],
        [START.month, month],
        [START.day, day],
        [START.hour, hour],
        [START.minute, minute],
      ),
    )
    .u32le(
      HEADER.settings,
      pack([SETTINGS.mode, modeCode(dive, isHorizon)], [SETTINGS.water, water], [SETTINGS.surfaceMinutes, 1]),
    )
    .u8(HEADER.format, isHorizon ? HORIZON_FORMAT : 0);
  const reader = new ByteReader(head.data, "header");
  const shift = summaryShift(reader);
  const header = new ByteWriter(headerSizeOf(reader))
    .bytes(0, head.data)
    .u16le(shift + SUMMARY.count, samples.length);
  writeSummary(header, shift, dive, index % 3 !== 1);

  const profileHead = new ByteWriter(PROFILE_HEAD_SIZE)
    .u16le(0, Number(isHorizon))
    .u16le(2, isHorizon ? 0x0002 : version);
  return concatBytes([header.data, profileHead.data, ...encodeRecords(samples, isHorizon)]);
}
