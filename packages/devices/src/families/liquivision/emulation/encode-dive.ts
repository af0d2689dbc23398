import { wallClockToCalendar } from "@dive/core";
import { concatBytes } from "../../../backend/bytes/byte-arrays.js";
import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import { ringAdvance } from "../../../backend/ring-buffer.js";
import { simulateDive } from "../../../emulator/simulation/simulate-dive.js";
import type { SimulatedDive, SimulatedSample } from "../../../emulator/simulation/simulated-dive.js";
import { DENSITIES, flashFormat, HEADER, INTERVALS } from "../log/format.js";
import { EVENT, EVENT_HEAD, eventDataSize, IS_EVENT } from "../log/records.js";
import { PROFILE_RING } from "../memory.js";
import type { LiquivisionSpec } from "../models.js";

/** The flash version that each model is emulated with, by model number. */
const VERSIONS = [0x83328401, 0x17485623, 0x67488405, 0x37488402];
/** The top byte of the Lynx's flash versions. It alone has transmitters. */
const LYNX_SERIES = 0x67;
/** So close to the ring's end that even a short logbook wraps. */
export const FIRST_PROFILE = PROFILE_RING.end - 2501;
const NOTICE = { bookmark: 1, ascent: 4, bailout: 9 } as const;
/** Each dive has one of these, so that a logbook has them all. */
const RARE_NOTICES = [2, 3, 6, 10, 11, 12, 13, 14, 0];

type LoggedEvent = readonly [type: number, ...data: number[]];

const word = (value: number) => [...new ByteWriter(2).u16le(0, value).data];

export const usualVersion = ({ model }: LiquivisionSpec): number => VERSIONS[model] ?? 0;

function gasEvents(dive: SimulatedDive, sample: SimulatedSample, before?: SimulatedSample): LoggedEvent[] {
  const events: LoggedEvent[] = [];
  const { o2 = 0, he = 0 } = dive.gases[sample.gas] ?? {};
  if (sample.gas !== before?.gas) events.push([EVENT.gas, Math.round(o2 * 100), Math.round(he * 100)]);
  if (sample.isOnLoop && sample.setpoint !== before?.setpoint) {
    events.push([EVENT.setpoint, Math.round(sample.setpoint * 10)]);
  }
  if (before?.isOnLoop && !sample.isOnLoop) events.push([NOTICE.bailout]);
  if (sample.stopDepth !== (before?.stopDepth ?? 0))
    events.push([EVENT.stop, ...word(sample.stopDepth * 100)]);
  return events;
}

function pressureEvents({ pressures }: SimulatedSample, index: number): LoggedEvent[] {
  const transmitter = (tank: number) => word(4100 + tank);
  const list: LoggedEvent[] = [[EVENT.transmitters, ...pressures.flatMap((_, tank) => transmitter(tank))]];
  const readings = pressures.map(
    (bar, tank): LoggedEvent => [EVENT.pressure, ...transmitter(tank), ...word(bar * 100)],
  );
  return [...(index === 0 ? list : []), ...(index % 6 === 0 ? readings : [])];
}

function encodeProfile(dive: SimulatedDive, version: number) {
  const format = flashFormat(version);
  const records: Uint8Array[] = [];
  for (const [index, sample] of dive.samples.entries()) {
    const events = dive.mode === "gauge" ? [] : gasEvents(dive, sample, dive.samples[index - 1]);
    if (version >>> 24 === LYNX_SERIES) events.push(...pressureEvents(sample, index));
    if (sample.event) events.push([sample.event === "bookmark" ? NOTICE.bookmark : NOTICE.ascent]);
    if (index === 30) events.push([RARE_NOTICES[dive.number % RARE_NOTICES.length] ?? 0]);
    for (const [type, ...data] of events) {
      const record = new ByteWriter(EVENT_HEAD + eventDataSize(type, format));
      records.push(
        record
          .u16le(0, IS_EVENT + type)
          .u32le(2, sample.time)
          .bytes(EVENT_HEAD, data).data,
      );
    }
    records.push(
      new ByteWriter(format.sampleSize).u16le(0, sample.depth * 100).u16le(2, sample.temperature * 10).data,
    );
  }
  return { bytes: concatBytes(records), eventCount: records.length - dive.samples.length };
}

/** The dive with this index, in a flash version, with its profile at an address. */
export function encodeDive(
  spec: LiquivisionSpec,
  index: number,
  version: number,
  address: number,
): Uint8Array {
  const dive = simulateDive(index, {
    interval: index % 4 === 3 ? 5 : 10,
    modes: spec.hasModes ? ["oc", "ccr", "gauge"] : ["gauge"],
  });
  const { year, month, day, hour, minute, second } = wallClockToCalendar(dive.start);
  const profile = encodeProfile(dive, version);
  const header = new ByteWriter(spec.headerSize)
    .u32le(HEADER.version, version)
    .u32le(HEADER.duration, dive.duration)
    .u32le(HEADER.sampleCount, dive.samples.length)
    .u32le(HEADER.eventCount, profile.eventCount)
    .u32le(HEADER.profile, address)
    .u16le(HEADER.surfacePressure, dive.surfacePressure * 1000)
    .u16le(HEADER.maxDepth, dive.maxDepth * 100)
    .u16le(HEADER.avgDepth, dive.avgDepth * 100)
    .u16le(HEADER.minTemperature, dive.minTemperature * 10)
    .u16le(HEADER.maxTemperature, dive.maxTemperature * 10)
    .u8(HEADER.water, index % 8 === 5 ? 1 : DENSITIES.indexOf(dive.waterDensity))
    .u8(HEADER.interval, INTERVALS.indexOf(dive.interval))
    .u16le(HEADER.second, second)
    .u16le(HEADER.minute, minute)
    .u16le(HEADER.hour, hour)
    .u16le(HEADER.day, day - 1)
    .u16le(HEADER.month, month - 1)
    .u16le(HEADER.year, year);
  if (spec.hasModes) {
    header
      .u8(HEADER.mode, dive.mode === "gauge" ? 1 : ([3, 2, 0][index % 3] ?? 0))
      .u8(HEADER.decoModel, index % 2);
  }
  return concatBytes([header.data, profile.bytes]);
}

/** A header holds its profile's address, which depends on all older dives. These are remembered by model. */
const addresses = /* @__PURE__ */ new Map<LiquivisionSpec, number[]>();

export function generateDive(spec: LiquivisionSpec, index: number): Uint8Array {
  const known = addresses.get(spec) ?? [FIRST_PROFILE];
  addresses.set(spec, known);
  const encode = (at: number) => encodeDive(spec, at, usualVersion(spec), known[at] ?? FIRST_PROFILE);
  for (let older = known.length - 1; older < index; older++) {
    known.push(
      ringAdvance(PROFILE_RING, known[older] ?? FIRST_PROFILE, encode(older).length - spec.headerSize),
    );
  }
  return encode(index);
}
