import { fromHex } from "@dive/core/text";
import { expectBytes } from "../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../backend/bytes/byte-reader.js";
import { damagedEntry } from "../../backend/failures.js";
import { detectModel } from "../../backend/family.js";
import { prepareLine } from "../../backend/line.js";
import type { DiveEntry, Link, ListOptions, Session } from "../../backend/session.js";
import { cutLog, type Stretch } from "./logbook.js";
import { MODELS, type UwatecSpec } from "./models.js";
import { ADVICE, ask, BAUD_RATE, COMMAND, HANDSHAKE_ANSWER, TRAILER } from "./wire/commands.js";
import { framingOf } from "./wire/framings.js";
import { Transfer } from "./wire/transfer.js";

const TIMEOUT = 5000;

async function shakeHands(link: Link): Promise<void> {
  expectBytes((await ask(link, COMMAND.greet, 1)).data, [HANDSHAKE_ANSWER], "the handshake's answer");
  const answer = await ask(link, COMMAND.confirm, 1, TRAILER);
  expectBytes(answer.data, [HANDSHAKE_ANSWER], "the handshake's second answer");
}

/** The device leaves out the dive with this timestamp and all older ones. */
function timestampToStopAt(fingerprint = ""): number {
  return /^[0-9a-f]{8}$/.test(fingerprint) ? new ByteReader(fromHex(fingerprint), "fingerprint").u32le(0) : 0;
}

function entryOf({ isDive, data }: Stretch): DiveEntry {
  if (isDive) return { fetch: () => data };
  return damagedEntry(`${data.length} bytes of the log lack the mark that starts a dive`);
}

async function* listDives(link: Link, { stopAt, progress }: ListOptions): AsyncGenerator<DiveEntry> {
  const transfer = new Transfer(link, timestampToStopAt(stopAt), progress);
  let log: Uint8Array;
  try {
    log = await transfer.run();
  } catch (error) {
    for (const data of transfer.finishedDives().reverse()) yield entryOf({ isDive: true, data });
    throw error;
  }
  yield* cutLog(log).reverse().map(entryOf);
}

export async function connect(link: Link, spec: UwatecSpec): Promise<Session<UwatecSpec>> {
  const { needsHandshake } = framingOf(link.transport);
  const query = (name: "model" | "hardware" | "firmware" | "serial" | "clock", size: number) =>
    link.retry(`the ${name} request`, () => ask(link, COMMAND[name], size), { advice: ADVICE });

  await prepareLine(link, { baudRate: BAUD_RATE, timeout: TIMEOUT });
  if (needsHandshake) await link.retry("the handshake", () => shakeHands(link), { advice: ADVICE });

  // Hardware and clock are not used, but this is the sequence that devices are known to accept.
  const model = detectModel(MODELS, spec, (await query("model", 1)).u8(0));
  await query("hardware", 1);
  const firmware = String((await query("firmware", 1)).bcd(0));
  const serial = String((await query("serial", 4)).u32le(0));
  await query("clock", 4);

  return {
    identity: { model, firmware, serial },
    listDives: (options) => listDives(link, options),
    dump: async (progress) => ({ memory: await new Transfer(link, 0, progress).run() }),
  };
}
