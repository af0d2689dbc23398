import { DiveError, isDiveError } from "@dive/core";
import { concatBytes } from "../../backend/bytes/byte-arrays.js";
import type { ByteReader } from "../../backend/bytes/byte-reader.js";
import { ByteWriter } from "../../backend/bytes/byte-writer.js";
import { failedEntry, isRetriable } from "../../backend/failures.js";
import { detectModel } from "../../backend/family.js";
import { prepareLine } from "../../backend/line.js";
import type {
  DiveEntry,
  HostTime,
  Link,
  ListOptions,
  ReportProgress,
  Session,
} from "../../backend/session.js";
import { firmwareName, recordFormat } from "./firmware.js";
import { EPOCH, HEADER, ZONES } from "./log/format.js";
import { type Generation, type IdiveSpec, MODELS } from "./models.js";
import { Client } from "./wire/client.js";
import { BAUD_RATE, KEEP_TRAVEL_ZONE, KEY, REFUSAL, SET_CLOCK } from "./wire/frames.js";

const TIMEOUT = 1000;
const SETTLING_TIME = 300;

export const fingerprint = (header: ByteReader) => header.hex(HEADER.start, 4);

const numbered = (command: number, number: number) => [command, number & 0xff, number >> 8];

/** Asking for a header selects the dive whose records follow, so listing and fetching take turns. */
class Logbook {
  readonly #client: Client;
  readonly #generation: Generation;
  readonly #firmware: number;

  constructor(client: Client, generation: Generation, firmware: number) {
    this.#client = client;
    this.#generation = generation;
    this.#firmware = firmware;
  }

  async *list({ progress }: ListOptions): AsyncGenerator<DiveEntry> {
    const range = await this.#client.range();
    if (!range) return;
    const { oldest, newest } = range;
    for (let number = newest; number >= oldest; number--) {
      const report: ReportProgress = (done, total) =>
        progress(newest - number + done / total, newest - oldest + 1);
      report(0, 1);
      yield await this.#entry(number, report);
    }
  }

  async #entry(number: number, progress: ReportProgress): Promise<DiveEntry> {
    let header: ByteReader;
    try {
      header = await this.#select(number);
    } catch (error) {
      if (!isRetriable(error) && !isDiveError(error, "format")) throw error;
      return failedEntry(error);
    }
    let tries = 0;
    return {
      fingerprint: fingerprint(header),
      fetch: async () =>
        this.#readRecords(number, tries++ === 0 ? header : await this.#select(number), progress),
    };
  }

  #select(number: number): Promise<ByteReader> {
    const { commands, headerSize } = this.#generation;
    const subject = `the request for dive ${number}`;
    return this.#client.ask({ subject, body: numbered(commands.header, number), size: headerSize });
  }

  async #readRecords(number: number, header: ByteReader, progress: ReportProgress): Promise<Uint8Array> {
    const { recordSize, recordsPerAnswer } = recordFormat(this.#generation, this.#firmware);
    const count = header.u16le(HEADER.records);
    const parts = [header.data];
    for (let done = 0; done < count; done += recordsPerAnswer) {
      const answer = await this.#client.ask({
        subject: `the request for record ${done + 1} of dive ${number}`,
        body: numbered(this.#generation.commands.records, done + 1),
        size: recordSize * recordsPerAnswer,
      });
      // The last answer is padded.
      parts.push(answer.data.subarray(0, recordSize * (count - done)));
      progress(done, count);
    }
    return concatBytes(parts);
  }
}

async function setClock(client: Client, { unixTime, utcOffset }: HostTime): Promise<void> {
  const zone = ZONES.indexOf(utcOffset);
  if (zone < 0) {
    throw new DiveError("unsupported", `The computer has no time zone ${utcOffset / 60} minutes from UTC`);
  }
  if (unixTime < EPOCH) throw new DiveError("invalid-input", "The computer's calendar starts in 2008");
  const body = [SET_CLOCK, ...new ByteWriter(4).u32le(0, Math.floor(unixTime) - EPOCH).data, zone];
  const request = { subject: "the request to set its clock", body, size: 0 };
  // Firmware that has no travel zone refuses the longer form.
  const longer = { ...request, body: [...body, KEEP_TRAVEL_ZONE] };
  const answer = await client.askUnlessRefused(longer, [REFUSAL.wrongLength, REFUSAL.wrongData]);
  if (!answer) await client.ask(request);
}

export async function connect(link: Link, spec: IdiveSpec): Promise<Session<IdiveSpec>> {
  const { generation } = spec;
  await prepareLine(link, { baudRate: BAUD_RATE, timeout: TIMEOUT, settlingTime: SETTLING_TIME });

  const client = new Client(link, generation);
  const identity = await client.ask({
    subject: "the identity request",
    body: [generation.commands.identity, KEY.identity],
    size: generation.identitySize,
  });
  const firmware = identity.u32le(2);
  const logbook = new Logbook(client, generation, firmware);
  return {
    identity: {
      model: detectModel(MODELS, spec, identity.u16le(0)),
      firmware: firmwareName(firmware),
      serial: String(identity.u32le(6)),
    },
    listDives: (options) => logbook.list(options),
    syncTime: generation.canSetClock ? (time) => setClock(client, time) : undefined,
  };
}
