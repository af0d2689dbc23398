import { toHex } from "@dive/core/text";
import { hasBytesAt } from "../../../backend/bytes/byte-arrays.js";
import { damagedEntry } from "../../../backend/failures.js";
import type { DiveEntry } from "../../../backend/session.js";
import { hwos3Version } from "../firmware.js";
import {
  CLASSIC_LAYOUT,
  DATE_SIZE,
  END_MARKER,
  HEADER_END_MARKER,
  LAYOUTS,
  SAMPLE,
  START_MARKER,
} from "../log/format.js";

export const PREAMBLE = [0xaa, 0xaa, 0xaa, 0xaa, 0xaa, 0x55];
export const CLASSIC_MEMORY = { serial: 6, firmware: 264, profiles: 266 } as const;

export function profileAreaSize(firmware: number): number {
  return firmware > hwos3Version(1, 90) ? 0x10000 : 0x8000;
}

/** The offset of the first sample, if a whole header is at `start`. */
function endOfHeader(area: Uint8Array, start: number): number | undefined {
  if (!hasBytesAt(area, START_MARKER, start)) return undefined;
  const size = LAYOUTS.get(area[start + START_MARKER.length] ?? 0)?.headerSize;
  const isWhole = size && hasBytesAt(area, HEADER_END_MARKER, start + size - HEADER_END_MARKER.length);
  return isWhole ? start + size : undefined;
}

function findOffset(from: number, to: number, matches: (offset: number) => boolean): number | undefined {
  for (let offset = from; offset < to; offset++) if (matches(offset)) return offset;
  return undefined;
}

/** The offset of the end marker. Stepping from sample to sample passes over values that look like a marker. */
function walkSamples(area: Uint8Array, first: number): number | undefined {
  const bound = findOffset(first, area.length, (at) => endOfHeader(area, at) !== undefined) ?? area.length;
  for (let at = first; at < bound; at += SAMPLE.size + ((area[at + SAMPLE.flags] ?? 0) & SAMPLE.countMask)) {
    if (hasBytesAt(area, END_MARKER, at)) return at;
  }
  return undefined;
}

function unfinishedDive(header: Uint8Array): DiveEntry {
  const fingerprint = toHex(header.subarray(CLASSIC_LAYOUT.date, CLASSIC_LAYOUT.date + DATE_SIZE));
  return damagedEntry(`Dive ${fingerprint} has no end marker in the computer's memory`, fingerprint);
}

/** The dives in the profile area, newest first. What comes before the first start marker is an overwritten one. */
export function cutDives(area: Uint8Array): DiveEntry[] {
  const isStart = (at: number) =>
    hasBytesAt(area, START_MARKER, at) && !hasBytesAt(area, START_MARKER, at + 1);
  const nextStart = (from: number) => findOffset(from, area.length, isStart) ?? area.length;
  const entries: DiveEntry[] = [];
  for (let start = nextStart(0); start < area.length; ) {
    const samples = endOfHeader(area, start);
    const bound = nextStart(start + 1);
    const end =
      (samples === undefined ? undefined : walkSamples(area, samples)) ??
      findOffset(start, bound, (at) => hasBytesAt(area, END_MARKER, at));
    if (end !== undefined) {
      const data = area.subarray(start, end + END_MARKER.length);
      entries.push({ fetch: () => data });
    } else if (samples !== undefined) {
      entries.push(unfinishedDive(area.subarray(start)));
    }
    start = end === undefined ? bound : nextStart(end);
  }
  return entries.reverse();
}
