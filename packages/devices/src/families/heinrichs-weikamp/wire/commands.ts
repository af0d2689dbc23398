import { localCalendar } from "../../../backend/calendar.js";
import { prepareLine } from "../../../backend/line.js";
import type { HostTime, Link } from "../../../backend/session.js";

export const BAUD_RATE = 115_200;

export const COMMAND = {
  readMemory: 0x20,
  longHardware: 0x60,
  /** The classic OSTC answers it with its whole memory. */
  headers: 0x61,
  clock: 0x62,
  dive: 0x66,
  identity: 0x69,
  shortHardware: 0x6a,
  compactHeaders: 0x6d,
  start: 0xbb,
  exit: 0xff,
} as const;

/** The byte that ends an exchange, by the mode of the session. */
export const READY = { download: 0x4d, service: 0x4c } as const;
export const SERVICE_REQUEST = [0xaa, 0xab, 0xcd, 0xef];
export const SERVICE_ANSWER = [0x4b, 0xab, 0xcd, 0xef, 0x4c];

export const IDENTITY = { serial: 0, firmware: 2, frogSize: 17, hwosSize: 64 } as const;
export const CLOCK_SIZE = 6;
export const ADVICE = "Is it connected, and in its download or Bluetooth mode?";

/** Both times are in milliseconds. */
export function openLine(link: Link, timeout: number, settlingTime: number): Promise<void> {
  return prepareLine(link, { baudRate: BAUD_RATE, timeout, settlingTime });
}

export function clockBytes(time: HostTime): Uint8Array {
  const { year, month, day, hour, minute, second } = localCalendar(time);
  return Uint8Array.of(hour, minute, second, month, day, year - 2000);
}
