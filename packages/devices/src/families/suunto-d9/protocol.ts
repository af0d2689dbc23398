import { DiveError, isDiveError } from "@dive/core";
import type { ByteReader } from "../../backend/bytes/byte-reader.js";
import { localCalendar } from "../../backend/calendar.js";
import { detectModel } from "../../backend/family.js";
import { readBlocks } from "../../backend/read-blocks.js";
import type { HostTime, Link, ReportProgress, Session } from "../../backend/session.js";
import { COMMAND, exchange, LONGEST_READ, readMemory } from "./commands.js";
import { listDives } from "./logbook.js";
import { BAUD_RATES, D9_MODELS, type D9Spec } from "./models.js";

/** The serial number has four bytes, but no shorter read than this is known to work. */
const SERIAL_READ = 8;
const CLOCK_ACCEPTED = 1;

function requestVersion(link: Link, rates: string): Promise<ByteReader> {
  const advice = "Is the cable seated on clean, dry contacts?";
  return link.retry(`the version request at ${rates} baud`, () => exchange(link, COMMAND.version, [], 4), {
    advice,
  });
}

/** Tries both rates, so that it does not matter which of the models the user has named. */
async function probe(link: Link, { baudRate }: D9Spec): Promise<ByteReader> {
  await link.configure({ baudRate });
  link.setTimeout(3000);
  // DTR powers the cable.
  await link.setDtr(true);
  await link.sleep(100);
  await link.purge();
  try {
    return await requestVersion(link, String(baudRate));
  } catch (error) {
    if (!isDiveError(error, "timeout", "protocol")) throw error;
  }
  const other = BAUD_RATES.find((rate) => rate !== baudRate) ?? baudRate;
  await link.configure({ baudRate: other });
  await link.drain();
  return requestVersion(link, `${baudRate} or ${other}`);
}

/** Each byte is two digits. */
function serialOf(bytes: Uint8Array): string | undefined {
  const pairs = [...bytes.subarray(0, 4)];
  return pairs.every((pair) => pair < 100)
    ? pairs.map((pair) => String(pair).padStart(2, "0")).join("")
    : undefined;
}

function readAll(link: Link, size: number, progress: ReportProgress): Promise<Uint8Array> {
  return readBlocks(size, LONGEST_READ, (address, count) => readMemory(link, address, count), progress);
}

async function setClock(link: Link, time: HostTime): Promise<void> {
  const { year, month, day, hour, minute, second } = localCalendar(time);
  const body = [year >> 8, year & 0xff, month, day, hour, minute, second];
  const result = (await link.retry("the new time", () => exchange(link, COMMAND.setClock, body, 1))).u8(0);
  if (result !== CLOCK_ACCEPTED) {
    throw new DiveError("refused", `Expected ${CLOCK_ACCEPTED} in answer to the new time, got ${result}`);
  }
}

export async function connect(link: Link, named: D9Spec): Promise<Session<D9Spec>> {
  const version = await probe(link, named);
  const model = detectModel(D9_MODELS, named, version.u8(0));
  const spec = model ?? named;
  const serial = serialOf(await readMemory(link, spec.memory.serial, SERIAL_READ));
  return {
    identity: { model, serial, firmware: version.bytes(1).join(".") },
    listingShare: 0.2,
    listDives: (options) => listDives(link, spec, options),
    dump: async (progress) => ({ memory: await readAll(link, spec.memory.size, progress) }),
    syncTime: (time) => setClock(link, time),
  };
}
