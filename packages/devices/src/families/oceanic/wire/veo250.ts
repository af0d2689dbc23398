import { expectBytes } from "../../../backend/bytes/byte-arrays.js";
import type { Link, Session } from "../../../backend/session.js";
import { PAGE } from "../models/memory-layouts.js";
import type { OceanicSpec } from "../models/spec.js";
import { VEO250_MODELS } from "../models/veo250.js";
import { startSession } from "../protocol.js";
import { ask, NAK, PC_MODE_ADVICE, resetCable, withRetries } from "./line.js";
import { checkedRecords, EARLY_LINE, LONGEST_RUN, readBehind, sum8 } from "./page-runs.js";

export const VEO250_CABLE = { request: [0x55, 0x00], answer: "PPS--OK_V2.00" } as const;
export const VEO250_COMMANDS = { version: 0x90, read: 0x20, keepAlive: 0x91, quit: 0x98 } as const;

const CABLE_SETTLING = 100;

async function setUpCable(link: Link): Promise<void> {
  await link.write(Uint8Array.from(VEO250_CABLE.request));
  // Some cables work without ever answering.
  if (!(await link.poll(EARLY_LINE.timeout))) return;
  const expected = new TextEncoder().encode(VEO250_CABLE.answer);
  expectBytes(await link.read(expected.length), expected, "the cable's answer");
}

async function askForPages(link: Link, command: readonly number[], pages: number): Promise<Uint8Array> {
  await link.purge();
  const answer = await ask(link, command, pages * (PAGE + 1) + 1);
  expectBytes(answer.subarray(-1), [NAK], "the last byte of the answer");
  return checkedRecords(answer.subarray(0, -1), PAGE, sum8);
}

const littleEndian = (page: number) => [page & 0xff, page >> 8];

export async function connectVeo250(link: Link, named: OceanicSpec): Promise<Session<OceanicSpec>> {
  link.setTimeout(EARLY_LINE.timeout);
  await resetCable(link, EARLY_LINE.baudRate);
  await link.retry("the set-up of its cable", () => setUpCable(link));
  await link.sleep(CABLE_SETTLING);
  const askForVersion = () => askForPages(link, [VEO250_COMMANDS.version, 0], 1);
  const version = await link.retry("the version request", askForVersion, { advice: PC_MODE_ADVICE });

  function read(address: number, pages: number): Promise<Uint8Array> {
    const first = address / PAGE;
    const command = [VEO250_COMMANDS.read, ...littleEndian(first), ...littleEndian(first + pages - 1), 0];
    return askForPages(link, command, pages);
  }

  const readRun = withRetries(link, read, async () =>
    expectBytes(await askForVersion(), version, "the version"),
  );
  return startSession(link, VEO250_MODELS, named, {
    version,
    layout: named.memory,
    readBlock: (address) => readRun(address, LONGEST_RUN),
    openMemory: () => readBehind(readRun),
    quit: () => link.write(Uint8Array.of(VEO250_COMMANDS.quit, 0)),
  });
}
