import { DiveError } from "@dive/core";
import { concatBytes } from "../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../backend/bytes/byte-reader.js";
import { damagedEntry } from "../../backend/failures.js";
import { pointsIntoRing, type Span } from "../../backend/ring-buffer.js";
import type { DiveEntry, Link, ListOptions, ReportProgress, Session } from "../../backend/session.js";
import { IDENTIFICATION, readConfiguration, readMemory, readOnce, wake } from "./commands.js";
import { fingerprintOf } from "./log/entry.js";
import { type LogState, locateDives } from "./logbook.js";
import {
  COCHRAN_MODELS,
  type CochranSpec,
  type ConfigurationLayout,
  IDENTIFICATION_ADDRESSES,
  type Layout,
  SLOW_READ,
} from "./models.js";
import { ProfileBlocks, totalSize } from "./profile-blocks.js";

const TIMEOUT = 5000;
const ADVICE = "Is it switched on and seated on its cable?";

async function identify(link: Link): Promise<ByteReader> {
  await wake(link);
  for (const address of Object.values(IDENTIFICATION_ADDRESSES)) {
    const block = new ByteReader(
      await readOnce(link, SLOW_READ, address, IDENTIFICATION.size),
      "identification",
    );
    if (block.ascii(0, IDENTIFICATION.notice.length) === IDENTIFICATION.notice) return block;
  }
  throw new DiveError("protocol", `Expected an identification that starts with "${IDENTIFICATION.notice}"`);
}

function modelOf(identification: ByteReader): CochranSpec {
  const code = identification.hex(IDENTIFICATION.model, 3);
  const model = COCHRAN_MODELS.find(({ codes }) => codes.includes(code));
  if (!model)
    throw new DiveError("unsupported", `This Cochran has the model code ${code}, which is not known`);
  return model;
}

function decodeConfiguration(pages: readonly Uint8Array[], layout: ConfigurationLayout) {
  const data = new ByteReader(concatBytes(pages), "configuration");
  const word = (offset: number) => (layout.isLittleEndian ? data.u16le(offset) : data.u16be(offset));
  const long = (offset: number) => word(offset) + word(offset + 2) * 0x10000;
  return {
    count: word(layout.diveCount),
    writePointer: long(layout.writePointer),
    serial: long(layout.serial),
  };
}

/** Reads at an address that counts from the log's start, as the stored pointers do. */
const readSpan = (link: Link, { read, base }: Layout, { address, size }: Span, progress: ReportProgress) =>
  readMemory(link, read, base + address, size, progress);

/** They have neither a fingerprint nor bytes worth keeping, but the diver should know. */
function lostEntries(count: number): DiveEntry {
  const subject = count === 1 ? "One entry of the log is" : `${count} entries of the log are`;
  return damagedEntry(`${subject} noise, as after a flat battery`);
}

async function listDives(
  link: Link,
  layout: Layout,
  state: LogState,
  options: ListOptions,
): Promise<DiveEntry[]> {
  const { format, ring } = layout;
  if (state.count === 0) return [];
  if (!pointsIntoRing(ring, state.writePointer)) {
    throw new DiveError(
      "protocol",
      `The write pointer ${state.writePointer.toString(16)} is outside the profile memory`,
    );
  }
  const used = { address: 0, size: Math.min(state.count, layout.entries) * format.entrySize };
  const log = await link.retry("the log request", () => readSpan(link, layout, used, options.progress));
  const { dives, noisy } = locateDives(new ByteReader(log, "log"), layout, state);

  const all = dives.map((dive) => ({ ...dive, fingerprint: fingerprintOf(dive.entry, format) }));
  const stop = all.findIndex(({ fingerprint }) => fingerprint === options.stopAt);
  const wanted = all
    .slice(0, stop < 0 ? undefined : stop)
    .filter(({ fingerprint }) => !options.isKnown(fingerprint));
  const blocks = new ProfileBlocks(
    layout,
    state.writePointer,
    wanted.flatMap(({ spans }) => spans),
    (span, progress) => readSpan(link, layout, span, progress),
  );
  const entries = wanted.map(
    ({ entry, spans, fingerprint }): DiveEntry => ({
      fingerprint,
      size: totalSize(spans),
      fetch: async (progress) => concatBytes([entry.data, await blocks.read(spans, progress)]),
    }),
  );
  // Noise stays for years, so it is reported only until the application has a dive that is newer.
  const newestHeld = all.findIndex((dive) => !wanted.includes(dive));
  const lost = noisy.filter((newer) => newestHeld < 0 || newer <= newestHeld).length;
  return lost > 0 ? [...entries, lostEntries(lost)] : entries;
}

export async function connect(link: Link): Promise<Session<CochranSpec>> {
  link.setTimeout(TIMEOUT);
  const identification = await link.retry("the identification request", () => identify(link), {
    advice: ADVICE,
  });
  const model = modelOf(identification);
  const { layout } = model;
  const pages = await link.retry(
    "the configuration request",
    () => readConfiguration(link, layout.configuration.size),
    {
      recover: () => wake(link),
    },
  );
  const { serial, ...state } = decodeConfiguration(pages, layout.configuration);
  // The firmware has no version but its build time.
  const firmware = identification.ascii(IDENTIFICATION.built, IDENTIFICATION.builtSize).replace(/ +/g, " ");

  return {
    identity: { model, serial: String(serial), firmware: firmware || undefined },
    listingShare: 0.1,
    listDives: (options) => listDives(link, layout, state, options),
    async dump(progress) {
      const everything = { address: 0, size: layout.ring.end };
      const memory = await link.retry("the memory request", () =>
        readSpan(link, layout, everything, progress),
      );
      const configuration = Object.fromEntries(pages.map((page, index) => [`config${index}`, page]));
      return { memory, id: identification.data, ...configuration };
    },
  };
}
