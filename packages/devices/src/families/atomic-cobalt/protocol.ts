import { DiveError, diveId } from "@dive/core";
import { ByteReader } from "../../backend/bytes/byte-reader.js";
import { failedEntry, isRetriable } from "../../backend/failures.js";
import { detectModel } from "../../backend/family.js";
import type { DiveEntry, Link, ReportProgress, Session } from "../../backend/session.js";
import { HEADER } from "./format.js";
import { COBALT_MODELS, type CobaltSpec } from "./models.js";
import { fingerprint, readSerial } from "./parser.js";
import { REQUEST, receiveAnswer, sendRequest, TIMEOUT, VERSION } from "./requests.js";

/** So many unreadable dives in a row are a fault of the link. Each costs several passes over all newer dives. */
const MOST_FAILURES = 8;
/** More bare headers than either model's memory holds. */
const MOST_DIVES = 12_000;

/** The device can only start at the newest dive and step on, so a repeat means reading all newer dives again. */
class DiveCursor {
  readonly #link: Link;
  /** The ids of the dives that were read, by position from the newest. */
  readonly #ids = new Map<number, string>();
  /** The position that the device sends next. After a failure that is not known, and it has to start again. */
  #next = 0;

  constructor(link: Link) {
    this.#link = link;
  }

  async read(position: number): Promise<Uint8Array | undefined> {
    const from = this.#next === position ? position : 0;
    this.#next = 0;
    for (let passed = from; passed < position; passed++) await this.#pass(passed);
    await this.#request(position);
    const data = await receiveAnswer(this.#link);
    if (data) this.#ids.set(position, diveId(data));
    this.#next = position + 1;
    return data;
  }

  #request(position: number): Promise<void> {
    return sendRequest(this.#link, position === 0 ? REQUEST.newestDive : REQUEST.nextDive);
  }

  async #pass(position: number): Promise<void> {
    const id = this.#ids.get(position);
    // A request that fails has not moved the device on, so only a failed answer can be passed.
    await this.#request(position);
    try {
      const data = await receiveAnswer(this.#link);
      // A late answer would put the count out of step, and a dive would be missed.
      if (diveId(data) !== id) throw new DiveError("protocol", "It sent other dives after starting again");
    } catch (error) {
      // A dive without an id has been reported as unreadable. It must not hide older ones.
      if (id !== undefined || !isRetriable(error)) throw error;
      await this.#link.drain();
    }
  }
}

function diveEntry(data: Uint8Array): DiveEntry {
  const hasHeader = data.length >= HEADER.size;
  return {
    fingerprint: hasHeader ? fingerprint(new ByteReader(data, "dive")) : undefined,
    fetch: () => data,
  };
}

/** Only reading a dive tells that it exists, so each is read before it is listed. */
async function* listDives(link: Link, spec: CobaltSpec, progress: ReportProgress): AsyncGenerator<DiveEntry> {
  const cursor = new DiveCursor(link);
  let bytes = 0;
  let failures = 0;
  for (let position = 0; position < MOST_DIVES; position++) {
    let data: Uint8Array | undefined;
    try {
      data = await link.retry(`the request for dive ${position + 1} from the newest`, () =>
        cursor.read(position),
      );
    } catch (error) {
      if (!isRetriable(error) || ++failures >= MOST_FAILURES) throw error;
      yield failedEntry(error);
      continue;
    }
    if (!data) return;
    failures = 0;
    bytes += data.length;
    progress(bytes, spec.memorySize);
    yield diveEntry(data);
  }
  throw new DiveError("limit", `The device sends over ${MOST_DIVES} dives`);
}

export async function connect(link: Link, spec: CobaltSpec): Promise<Session<CobaltSpec>> {
  link.setTimeout(TIMEOUT);
  const identify = async () => {
    await sendRequest(link, REQUEST.version);
    const data = (await receiveAnswer(link)) ?? new Uint8Array();
    const version = new ByteReader(data, "version answer", "protocol");
    // A dive that an earlier session asked for and left unread has a sound checksum too.
    if (data.length >= HEADER.size) throw version.error("is a dive");
    return {
      serial: readSerial(version, VERSION.serial),
      firmware: `${version.u16le(VERSION.firmware)}.${version.u16le(VERSION.firmware + 2)}`,
      model: detectModel(COBALT_MODELS, spec, version.u16le(VERSION.model)),
    };
  };
  const identity = await link.retry("the version request", identify, { advice: "Is it switched on?" });
  return { identity, listDives: ({ progress }) => listDives(link, identity.model ?? spec, progress) };
}
