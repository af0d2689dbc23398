import { type Dive, diveId, type Sample, wallClockFromSeconds, wallClockToSeconds } from "@dive/core";

interface Shape {
  readonly depth?: number;
  readonly duration?: number;
  readonly interval?: number;
}

export const TERIC = { vendor: "Shearwater", product: "Teric", serial: "4a1b2c3d" };
export const EON = { vendor: "Suunto", product: "EON Steel", serial: "1234567890" };

/** A quick descent and a slow, uneven ascent. */
export function profile({ depth = 20, duration = 2400, interval = 10 }: Shape = {}): Sample[] {
  return Array.from({ length: Math.floor(duration / interval) + 1 }, (_, index) => {
    const share = (index * interval) / duration;
    const level = Math.min(share * 10, (1 - share) / 0.9) * (0.95 + 0.05 * Math.cos((share - 0.1) * 40));
    return { time: index * interval, depth: Math.round(depth * level * 100) / 100 };
  });
}

export function later(seconds: number, start = "2026-05-03T10:00:00"): string {
  return wallClockFromSeconds(wallClockToSeconds(start) + seconds);
}

export function makeDive(name: string, details: Partial<Dive> = {}, shape: Shape = {}): Dive {
  const { depth = 20, duration = 2400 } = shape;
  const recording = { duration, maxDepth: depth, samples: profile(shape), events: [], fields: {} };
  return { id: diveId(name), start: later(0), gases: [], tanks: [], ...recording, ...details };
}
