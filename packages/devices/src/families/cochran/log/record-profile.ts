import type { Seconds } from "@dive/core";
import type { ByteReader } from "../../../backend/bytes/byte-reader.js";
import { fahrenheitToCelsius, feetToMeters } from "../../../backend/conversions.js";
import { halfDegrees, isUnfinished } from "./entry.js";
import { CODE } from "./events.js";
import type { DiveFormat } from "./formats.js";
import { depthChange, movesCeiling, type Timeline } from "./timeline.js";

const IS_EVENT = 0x80;
const CEILING_EVENT_SIZE = 5;
const ERASED = 0xff;
const UNLIMITED = 0xffff;

/** The third bytes of an EMC's records repeat every 24 s. Two 16-bit times start at these seconds. */
export const CYCLE = { length: 24, firstTime: 20, totalTime: 22 } as const;

/** Times are stored as minutes less one. */
const seconds = (stored: number): Seconds | undefined =>
  stored === UNLIMITED ? undefined : (stored + 1) * 60;

/** The profile's size without the between-dive events at its tail. Their codes also occur as data, so every chain is followed. */
function sizeWithoutTail(profile: ByteReader, { betweenDives }: DiveFormat): number {
  const sizes = [...new Set(Object.values(betweenDives))];
  const reached = new Set([profile.length]);
  let lowest = profile.length;
  for (let position = lowest; position >= lowest; position--) {
    if (!reached.has(position)) continue;
    for (const size of sizes) {
      const start = position - size;
      if (start < 0 || betweenDives[profile.u8(start)] !== size) continue;
      reached.add(start);
      lowest = Math.min(lowest, start);
    }
  }
  return lowest;
}

/** Erased flash, the surface, or the events with which the next dive opens. */
function endsUnfinishedDive(byte: number, time: Seconds): boolean {
  const opensDive = byte === CODE.fixedOxygen || byte === CODE.firstGas;
  return byte === ERASED || byte === CODE.surface || (opensDive && time > 1);
}

function readCycle(cycle: DataView, byte: number, timeline: Timeline): void {
  const second = timeline.time % CYCLE.length;
  cycle.setUint8(second, byte);
  if (second !== (timeline.isInDeco ? CYCLE.totalTime : CYCLE.firstTime) + 1) return;
  const first = seconds(cycle.getUint16(CYCLE.firstTime, true));
  if (timeline.isInDeco) timeline.markStop(first, seconds(cycle.getUint16(CYCLE.totalTime, true)));
  else if (first !== undefined && timeline.sample.stopDepth === undefined) timeline.sample.ndl = first;
}

/** The profile of a Commander I, II or EMC: one record a second, with events in between. */
export function readRecords(
  data: ByteReader,
  format: DiveFormat,
  recordSize: number,
  timeline: Timeline,
): void {
  const profile = data.slice(format.entrySize);
  const runsOn = isUnfinished(data, format);
  const end = runsOn ? sizeWithoutTail(profile, format) : profile.length;
  if (end === 0) return;
  const cycle = new DataView(new ArrayBuffer(CYCLE.length));
  let feet = format.startDepth ? data.u16le(format.startDepth.offset) / format.startDepth.perFoot : 0;
  timeline.begin(feetToMeters(feet), fahrenheitToCelsius(data.u8(format.startTemperature)));

  for (let at = 0; at < end; ) {
    const byte = profile.u8(at);
    const eventSize = movesCeiling(byte) ? CEILING_EVENT_SIZE : 1;
    const next = at + (byte & IS_EVENT ? eventSize : recordSize);
    if (next > end || (runsOn && endsUnfinishedDive(byte, timeline.time))) return;
    if (movesCeiling(byte)) {
      timeline.moveCeiling(byte, seconds(profile.u16le(at + 1)), seconds(profile.u16le(at + 3)));
    } else if (byte & IS_EVENT) {
      timeline.addEvent(byte);
    } else {
      if (timeline.time % 2 === 1) timeline.setTemperature(halfDegrees(profile.u8(at + 1)));
      if (recordSize > 2) readCycle(cycle, profile.u8(at + 2), timeline);
      feet += depthChange(byte) / 4;
      timeline.step(feetToMeters(feet), 1);
    }
    at = next;
  }
}
