import type { Seconds } from "@dive/core";
import type { ByteReader } from "../../../backend/bytes/byte-reader.js";
import { fahrenheitToCelsius, feetToMeters } from "../../../backend/conversions.js";
import { depthChange, movesCeiling, type Timeline } from "./timeline.js";

const FIRST_TEMPERATURE_CHANGE = 0x80;
const FIRST_EVENT = 0xa0;
const COLDER = 0x10;

/** The Commander TM's profile: a temperature and a depth in halves of °F and ft, then their changes. */
export function readChanges(profile: ByteReader, interval: Seconds, timeline: Timeline): void {
  if (profile.length < 2) return;
  let temperature = profile.u8(0);
  let depth = profile.u8(1);
  timeline.begin(feetToMeters(depth / 2), fahrenheitToCelsius(temperature / 2));
  for (const byte of profile.bytes(2)) {
    if (byte < FIRST_TEMPERATURE_CHANGE) {
      depth += depthChange(byte);
      timeline.step(feetToMeters(depth / 2), interval);
    } else if (byte < FIRST_EVENT) {
      temperature += byte & COLDER ? -(byte & 0x0f) : byte & 0x0f;
      timeline.setTemperature(fahrenheitToCelsius(temperature / 2));
    } else if (movesCeiling(byte)) {
      timeline.moveCeiling(byte);
    } else {
      timeline.addEvent(byte);
    }
  }
}
