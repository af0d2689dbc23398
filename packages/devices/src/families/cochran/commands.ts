import { DiveError } from "@dive/core";
import type { IoStream } from "@dive/iostream";
import { concatBytes, expectBytes } from "../../backend/bytes/byte-arrays.js";
import { readLong } from "../../backend/read-long.js";
import type { ReportProgress } from "../../backend/session.js";
import type { ReadCommand } from "./models.js";

export const LINE = { baudRate: 9600, stopBits: 2 } as const;
export const HEARTBEAT = 0xaa;
export const CONFIGURATION_COMMAND = 0x96;
export const PAGE_SIZE = 512;
export const IDENTIFICATION = { size: 0x43, notice: "(C)", built: 0x2b, builtSize: 18, model: 0x3d } as const;

// Milliseconds.
const BREAK_TIME = 16;
const BYTE_GAP = 16;
const PAUSE_BEFORE_READ = 550;
const PAUSE_BEFORE_RATE_CHANGE = 45;

export async function wake(stream: IoStream): Promise<void> {
  await stream.configure(LINE);
  await stream.setBreak(true);
  try {
    await stream.sleep(BREAK_TIME);
  } finally {
    await stream.setBreak(false);
  }
  // Old heartbeats may be waiting.
  await stream.purge();
  expectBytes(await stream.read(1), [HEARTBEAT], "the heartbeat");
}

/** The device ignores a command that is sent at once. */
async function send(stream: IoStream, command: readonly number[]): Promise<void> {
  for (const [index, byte] of command.entries()) {
    if (index > 0) await stream.sleep(BYTE_GAP);
    // Answers have no frame, so a stray byte ahead of one would shift it unnoticed.
    if (index === command.length - 1 && (await stream.poll(0))) {
      throw new DiveError("protocol", "It sent data before the command was complete");
    }
    await stream.write(Uint8Array.of(byte));
  }
}

const littleEndian = (value: number, size: number) =>
  Array.from({ length: size }, (_, index) => (value >>> (8 * index)) & 0xff);

/** One read command, to a device that is awake. */
export async function readOnce(
  stream: IoStream,
  { code, addressBytes, sizeBytes, rate }: ReadCommand,
  address: number,
  size: number,
  progress?: ReportProgress,
): Promise<Uint8Array> {
  const fields = [...littleEndian(address, addressBytes), ...littleEndian(size, sizeBytes)];
  await send(stream, rate ? [code, ...fields, rate.code] : [code, ...fields]);
  if (rate) {
    await stream.sleep(PAUSE_BEFORE_RATE_CHANGE);
    await stream.configure({ ...LINE, baudRate: rate.baud });
  }
  return readLong(stream, size, progress);
}

/** Any run of memory. A size of 0 would return 32 KB, so none is ever sent, nor one that overflows to it. */
export async function readMemory(
  stream: IoStream,
  command: ReadCommand,
  address: number,
  size: number,
  progress?: ReportProgress,
): Promise<Uint8Array> {
  const most = 256 ** command.sizeBytes - 1;
  const pieces: Uint8Array[] = [];
  for (let done = 0; done < size; done += most) {
    await stream.sleep(PAUSE_BEFORE_READ);
    await wake(stream);
    const report = (bytes: number) => progress?.(done + bytes, size);
    pieces.push(await readOnce(stream, command, address + done, Math.min(most, size - done), report));
  }
  return concatBytes(pieces);
}

/** The configuration's pages, from a device that is awake. Where there is only one, it has no number. */
export async function readConfiguration(stream: IoStream, size: number): Promise<Uint8Array[]> {
  const count = size / PAGE_SIZE;
  const pages: Uint8Array[] = [];
  for (let page = 0; page < count; page++) {
    await send(stream, count > 1 ? [CONFIGURATION_COMMAND, page] : [CONFIGURATION_COMMAND]);
    pages.push(await stream.read(PAGE_SIZE));
  }
  return pages;
}
