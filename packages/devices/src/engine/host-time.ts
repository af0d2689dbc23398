import { DiveError } from "@dive/core";
import type { HostTime } from "../backend/session.js";

const YEAR_2000 = 946_684_800;
const YEAR_2100 = 4_102_444_800;
const GREATEST_OFFSET = 18 * 3600;

/** Reads the host's clock and time zone. Pass it to `openDevice`, or its result to `device.syncTime`. */
export function systemTime(): HostTime {
  const now = new Date();
  return { unixTime: now.getTime() / 1000, utcOffset: 0 - now.getTimezoneOffset() * 60 };
}

/** Rounds to whole seconds. A wrong clock would misdate every later dive, so doubtful input is refused. */
export function checkHostTime({ unixTime, utcOffset }: HostTime): HostTime {
  if (!(unixTime >= YEAR_2000 && unixTime < YEAR_2100)) {
    const message = `Expected seconds since 1970 in the years 2000 to 2099, got ${unixTime}`;
    throw new DiveError("invalid-input", message, { field: "unixTime" });
  }
  if (!(Math.abs(utcOffset) <= GREATEST_OFFSET && utcOffset % 60 === 0)) {
    const message = `Expected a UTC offset in seconds, of whole minutes up to 18 hours, got ${utcOffset}`;
    throw new DiveError("invalid-input", message, { field: "utcOffset" });
  }
  return { unixTime: Math.round(unixTime), utcOffset };
}
