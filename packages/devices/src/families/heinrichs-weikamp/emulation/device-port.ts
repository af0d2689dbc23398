import { wallClockFromCalendar } from "@dive/core";
import { splitBytes } from "../../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../../backend/bytes/byte-reader.js";
import type { EmulatorLink } from "../../../emulator/family-emulator.js";
import { BAUD_RATE, CLOCK_SIZE } from "../wire/commands.js";

/** Milliseconds for which the device waits for the rest of a command. */
const PATIENCE = 1000;
const NOTIFICATION_SIZE = 244;
const WRITE_SIZE = 16_384;

/** The next command byte, or `undefined` if it came at a speed that the device cannot read. */
export async function readCommand(link: EmulatorLink): Promise<number | undefined> {
  const [command] = await link.read(1);
  const line = link.transport === "serial" ? link.hostLine() : undefined;
  return line && line.settings?.baudRate !== BAUD_RATE ? undefined : command;
}

export async function readParameters(link: EmulatorLink, size: number): Promise<ByteReader> {
  return new ByteReader(await link.read(size, { timeout: PATIENCE }), "command", "protocol");
}

export async function send(link: EmulatorLink, bytes: ArrayLike<number>): Promise<void> {
  const size = link.transport === "ble" ? NOTIFICATION_SIZE : WRITE_SIZE;
  for (const piece of splitBytes(new Uint8Array(bytes), size)) await link.write(piece);
}

export async function takeClock(link: EmulatorLink): Promise<void> {
  const bytes = await readParameters(link, CLOCK_SIZE);
  const local = wallClockFromCalendar({
    hour: bytes.u8(0),
    minute: bytes.u8(1),
    second: bytes.u8(2),
    month: bytes.u8(3),
    day: bytes.u8(4),
    year: 2000 + bytes.u8(5),
  });
  if (local) link.noteClockSet(local);
}
