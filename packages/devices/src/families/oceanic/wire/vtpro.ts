import { DiveError } from "@dive/core";
import { concatBytes, expectBytes } from "../../../backend/bytes/byte-arrays.js";
import type { Link, Session } from "../../../backend/session.js";
import type { Memory } from "../logbook.js";
import { type DiveStore, MEMORY_LAYOUTS, PAGE } from "../models/memory-layouts.js";
import { matchVersion } from "../models/spec.js";
import { VTPRO_MODELS, type VtProSpec } from "../models/vtpro.js";
import { startSession } from "../protocol.js";
import { ask, PC_MODE_ADVICE, resetCable, withRetries } from "./line.js";
import { checkedRecords, EARLY_LINE, LONGEST_RUN, nibbleSum, readBehind, sum8 } from "./page-runs.js";

export const VTPRO_COMMANDS = {
  wake: [0x88, 0x00],
  versionHalves: [
    [0x72, 0x03, 0x00, 0x00],
    [0x72, 0x03, 0x10, 0x00],
  ],
  calibrate: [0x18, 0x00],
  keepAlive: [0x6a, 0x08, 0x00, 0x00],
  quit: [0x6a, 0x05, 0xa5, 0x00],
  read: 0x34,
  logbook: 0x52,
} as const;
export const END = 0x51;
export const HALF_VERSION = 8;
/** The address of the oldest entry's index, and after it the newest's, where a command gives the logbook. */
export const LOGBOOK_INDEXES = 0x112;

/** Calibration takes about 6 s. */
const CALIBRATION_TIMEOUT = 9000;

async function setUpCable(link: Link, { cable }: VtProSpec): Promise<void> {
  await link.write(Uint8Array.from(cable.request));
  const expected = new TextEncoder().encode(cable.answer);
  expectBytes(await link.read(expected.length), expected, "the cable's answer");
}

async function wake(link: Link): Promise<void> {
  checkedRecords(await ask(link, VTPRO_COMMANDS.wake, HALF_VERSION + 1), HALF_VERSION, nibbleSum);
}

async function askForVersion(link: Link): Promise<Uint8Array> {
  const halves: Uint8Array[] = [];
  for (const command of VTPRO_COMMANDS.versionHalves) {
    const half = await link.retry("the version request", async () => {
      const answer = await ask(link, command, HALF_VERSION + 2);
      expectBytes(answer.subarray(-1), [END], "the last byte of the answer");
      return checkedRecords(answer.subarray(0, -1), HALF_VERSION, nibbleSum);
    });
    halves.push(half);
  }
  return concatBytes(halves);
}

async function calibrate(link: Link): Promise<void> {
  const answer = await ask(link, VTPRO_COMMANDS.calibrate, 2, CALIBRATION_TIMEOUT);
  expectBytes(answer.subarray(1), [0], "the result of the calibration");
}

async function tell(link: Link, command: readonly number[]): Promise<void> {
  expectBytes(await ask(link, command, 1), [END], "the last byte of the answer");
}

async function askForLogbook(link: Link, memory: Memory, { entrySize }: DiveStore): Promise<Uint8Array> {
  const [oldest = 0, newest = 0] = await memory.read(LOGBOOK_INDEXES, 2);
  if (newest < oldest) {
    throw new DiveError("format", `The newest logbook entry, ${newest}, lies before the oldest, ${oldest}`);
  }
  return link.retry("the logbook request", async () => {
    const size = (newest - oldest + 1) * (entrySize + 1);
    return checkedRecords(
      await ask(link, [VTPRO_COMMANDS.logbook, oldest, newest, 0], size),
      entrySize,
      nibbleSum,
    );
  });
}

const bigEndian = (page: number) => [page >> 8, page & 0xff];

export async function connectVtPro(link: Link, named: VtProSpec): Promise<Session<VtProSpec>> {
  link.setTimeout(EARLY_LINE.timeout);
  await resetCable(link, EARLY_LINE.baudRate, named.cable.startUp);
  await link.retry("the set-up of its cable", () => setUpCable(link, named), {
    advice: "Is this the right port?",
  });
  await link.retry("the request for download mode", () => wake(link), { advice: PC_MODE_ADVICE });
  const version = named.version === undefined ? undefined : await askForVersion(link);
  await link.retry("the calibration", () => calibrate(link));
  const recognized = version ? matchVersion(VTPRO_MODELS, version)?.spec : named;

  async function read(address: number, pages: number): Promise<Uint8Array> {
    const first = address / PAGE;
    const command = [VTPRO_COMMANDS.read, ...bigEndian(first), ...bigEndian(first + pages - 1), 0];
    return checkedRecords(await ask(link, command, pages * (PAGE + 1)), PAGE, sum8);
  }

  const readRun = withRetries(link, read, () => tell(link, VTPRO_COMMANDS.keepAlive));
  return startSession(link, VTPRO_MODELS, named, {
    version,
    layout: recognized?.memory ?? MEMORY_LAYOUTS["vt-32k-a"],
    readBlock: (address) => readRun(address, LONGEST_RUN),
    openMemory: () => readBehind(readRun),
    askForLogbook: (memory, store) => askForLogbook(link, memory, store),
    quit: () => tell(link, VTPRO_COMMANDS.quit),
  });
}
