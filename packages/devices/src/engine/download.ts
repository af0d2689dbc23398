import { DiveError, type DiveWarning, diveId, isDiveError, omitAbsent } from "@dive/core";
import type { IoStream } from "@dive/iostream";
import { isRetriable } from "../backend/failures.js";
import type { DiveEntry, Link, ReportProgress, Session } from "../backend/session.js";
import type { DeviceInfo, DownloadOptions, DownloadResult, RawDive } from "./device.js";
import { type LinkState, throwIfCancelled } from "./link.js";
import { parseDive } from "./parse-dive.js";
import { ProgressScale } from "./progress-scale.js";

export interface Connection {
  readonly stream: IoStream;
  readonly link: Link;
  readonly state: LinkState;
  readonly session: Session;
  info(): DeviceInfo;
}

interface Job {
  readonly entry: DiveEntry;
  readonly progress: ReportProgress;
}

const LISTING_SHARE = 0.05;
/** A pulled serial cable shows only as silence. This many silent dives in a row mean a lost link. */
const MOST_SILENT_DIVES = 3;
/** Far above any computer's memory. It ends a listing that runs in circles. */
const MOST_DIVES = 100_000;

const UNDATED: DiveWarning = {
  code: "no-host-time",
  message: "This computer has no calendar. Pass hostTime to openDevice, or its dives cannot be dated.",
};

/** The entries that have to be fetched, each with its stretch of the progress scale. */
async function* planJobs(
  session: Session,
  options: DownloadOptions,
  scale: ProgressScale,
): AsyncGenerator<Job> {
  const { stopAt, known } = options;
  const isKnown = (fingerprint?: string) => fingerprint !== undefined && known?.has(fingerprint) === true;
  const isStop = ({ fingerprint }: DiveEntry) => stopAt !== undefined && fingerprint === stopAt;
  let share = session.listingShare ?? LISTING_SHARE;
  const progress: ReportProgress = (done, total) => scale.step(0, share)(done, total);
  const listing = session.listDives({ stopAt, isKnown, progress });

  if (Symbol.asyncIterator in listing) {
    share = 1;
    let count = 0;
    for await (const entry of listing) {
      if (isStop(entry)) return;
      if (++count > MOST_DIVES) throw new DiveError("limit", `The device lists over ${MOST_DIVES} dives`);
      if (!isKnown(entry.fingerprint)) yield { entry, progress: () => {} };
    }
    return;
  }

  const entries = await listing;
  const stop = entries.findIndex(isStop);
  const wanted = entries.slice(0, stop < 0 ? undefined : stop).filter((entry) => !isKnown(entry.fingerprint));
  const sizeOf = ({ size = 1 }: DiveEntry) => Math.max(1, size);
  const scalePerSize = (1 - share) / wanted.reduce((sum, entry) => sum + sizeOf(entry), 0);
  scale.expectDives(wanted.length);
  let from = share;
  for (const entry of wanted) {
    const to = from + sizeOf(entry) * scalePerSize;
    yield { entry, progress: scale.step(from, to) };
    from = to;
  }
}

/** A failure that need not be the next dive's too. */
function concernsOneDive(error: unknown): error is DiveError {
  return isRetriable(error) || isDiveError(error, "format", "not-found", "permission", "io");
}

/** If this fails, so will the next fetch, and that reports it. */
async function tryToRecover({ link, session }: Connection): Promise<void> {
  try {
    await link.drain();
    await session.recover?.();
  } catch (error) {
    if (!isRetriable(error)) throw error;
  }
}

function fingerprintOf(info: DeviceInfo, data: Uint8Array): string {
  try {
    const fingerprint = info.model.backend.fingerprint(data);
    if (fingerprint !== undefined) return fingerprint;
  } catch (error) {
    if (!isDiveError(error, "format")) throw error;
  }
  // A dive too damaged to name itself is still worth keeping, and skipping next time.
  return diveId(data).slice(1);
}

function decode({ info, state }: Connection, raw: RawDive): DownloadResult {
  const { model, serial, firmware } = info();
  try {
    const dive = parseDive(model, raw.data, {
      serial,
      firmware,
      fingerprint: raw.fingerprint,
      clock: raw.clock,
    });
    const isUndated = state.needsClock && !raw.clock && dive.start === undefined;
    return { raw, dive, warnings: isUndated ? [UNDATED] : [] };
  } catch (cause) {
    // Even a bug in a parser must not cost the raw dive or the dives behind it.
    const message = `Cannot decode dive ${raw.fingerprint}: ${cause instanceof Error ? cause.message : cause}`;
    return { raw, error: new DiveError("format", message, { cause }) };
  }
}

export async function* download(
  connection: Connection,
  options: DownloadOptions,
): AsyncGenerator<DownloadResult, void> {
  const { link, state, session } = connection;
  const scale = new ProgressScale(options.onProgress);
  const recover = async () => session.recover?.();
  let silentDives = 0;

  for await (const { entry, progress } of planJobs(session, options, scale)) {
    throwIfCancelled(state.signal);
    const subject = `the request for ${entry.fingerprint ? `dive ${entry.fingerprint}` : "a dive"}`;
    let data: Uint8Array;
    try {
      data = await link.retry(subject, async () => entry.fetch(progress), { recover });
    } catch (error) {
      if (!concernsOneDive(error)) throw error;
      silentDives = error.code === "timeout" ? silentDives + 1 : 0;
      if (silentDives >= MOST_SILENT_DIVES) throw error;
      scale.countDive();
      yield { error };
      if (isRetriable(error)) await tryToRecover(connection);
      continue;
    }
    silentDives = 0;
    progress(1, 1);
    const fingerprint = entry.fingerprint ?? fingerprintOf(connection.info(), data);
    if (fingerprint === options.stopAt) break;
    if (options.known?.has(fingerprint)) continue;
    scale.countDive();
    yield decode(connection, omitAbsent({ data: new Uint8Array(data), fingerprint, clock: state.clock }));
  }
  scale.finish();
}
