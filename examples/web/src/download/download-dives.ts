import { type Dive, isDiveError } from "@dive/core";
import {
  type Device,
  knownFingerprints,
  type Model,
  openDevice,
  type Progress,
  type RawDive,
  systemTime,
} from "@dive/devices";
import type { IoStream } from "@dive/iostream";
import { messageOf } from "../controls/attempt.js";
import type { Connection } from "./connections.js";

/** All that a download brought, however it ended. */
export interface Harvest {
  readonly dives: Dive[];
  /** Dives that arrived but could not be decoded. */
  readonly undecoded: RawDive[];
  readonly warnings: { readonly message: string }[];
  /** How many dives could not be fetched or decoded. */
  failures: number;
  isCancelled?: boolean;
  /** Why it ended early, if it was not cancelled. */
  error?: string;
}

interface DownloadJob {
  readonly model: Model;
  readonly connection: Connection;
  /** The logbook's dives, which are not fetched again. */
  readonly held: readonly Dive[];
  readonly signal: AbortSignal;
  readonly onProgress: (progress: Progress) => void;
}

/** Some computers send their whole memory before the first dive, so pauses between dives are not enough. */
function withPauses(stream: IoStream, pause: () => Promise<void>): IoStream {
  return {
    ...stream,
    read: (size, options) => pause().then(() => stream.read(size, options)),
    readPacket: (options) => pause().then(() => stream.readPacket(options)),
  };
}

/** Never rejects: a cancelled or failed download still gives the dives that were finished. */
export async function downloadDives(job: DownloadJob): Promise<Harvest> {
  const { model, connection, held, signal } = job;
  const harvest: Harvest = { dives: [], undecoded: [], warnings: [], failures: 0 };
  let fraction = 0;
  const onProgress = (progress: Progress) => {
    fraction = progress.fraction;
    job.onProgress(progress);
  };
  const pause = async () => connection.pace?.(fraction);
  let stream: IoStream | undefined;
  let device: Device | undefined;
  try {
    stream = await connection.open(signal);
    const link = connection.pace ? withPauses(stream, pause) : stream;
    device = await openDevice(model, link, { signal, hostTime: systemTime });
    for await (const result of device.download({
      known: knownFingerprints(held, device),
      signal,
      onProgress,
    })) {
      if (result.dive) harvest.dives.push(result.dive);
      else if (result.raw) harvest.undecoded.push(result.raw);
      if (result.error) harvest.failures++;
      harvest.warnings.push(...(result.error ? [result.error] : result.warnings));
      await pause();
    }
  } catch (error) {
    if (isDiveError(error, "cancelled")) harvest.isCancelled = true;
    else harvest.error = messageOf(error);
  }
  const warn = (error: unknown) => harvest.warnings.push({ message: messageOf(error) });
  await device?.close().catch(warn);
  await stream?.close().catch(warn);
  return harvest;
}
