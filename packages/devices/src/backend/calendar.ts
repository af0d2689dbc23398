import { type Seconds, wallClockFromSeconds, wallClockToCalendar } from "@dive/core";
import type { HostTime } from "./session.js";

/** The host's local date and time of day, for a device whose clock is set field by field. */
export function localCalendar({ unixTime, utcOffset }: HostTime) {
  return wallClockToCalendar(wallClockFromSeconds(unixTime + utcOffset));
}

/** Seconds as `h:mm`, rounded down, for a string field. */
export function hoursAndMinutes(seconds: Seconds): string {
  const minutes = Math.floor(seconds / 60);
  return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")}`;
}
