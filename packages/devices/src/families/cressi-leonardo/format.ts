import type { Ring } from "../../backend/ring-buffer.js";

export const MEMORY = {
  size: 32_000,
  model: 0,
  serial: 1,
  diveCount: 0x62,
  newestEntry: 0x64,
  profilesEnd: 0x66,
} as const;
export const LOGBOOK_RING: Ring = { begin: 0x100, end: 0x1438 };
export const PROFILE_RING: Ring = { begin: 0x1438, end: 0x7d00 };
export const ENTRY_COUNT = 60;
/** Bytes of the address that stands before a profile, and of the one after it. */
export const ADDRESS_SIZE = 2;

/** A logbook entry, which is also the header of a raw dive. */
export const ENTRY = {
  size: 82,
  opening: 0x02,
  closing: 0x04,
  duration: 0x06,
  start: 0x08,
  startSize: 5,
  interval: 0x17,
  oxygen: 0x19,
  maxDepth: 0x20,
  minTemperature: 0x22,
} as const;

/** Seconds between the samples of a scuba dive. */
export const SCUBA_INTERVAL = 20;
export const DEPTH_RECORD = { size: 2, depthMask: 0x7ff, ascentShift: 14 } as const;
export const SURFACE_RECORD = { size: 4, minutesMask: 0x07, markerOffset: 2, marker: [0x00, 0xff] } as const;
