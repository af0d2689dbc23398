import type { DiveError, Seconds } from "@dive/core";
import type { IoStream } from "@dive/iostream";
import type { ModelSpec } from "../models/model.js";

/** The host's clock and time zone at one moment. */
export interface HostTime {
  /** Seconds since 1970 UTC. */
  readonly unixTime: Seconds;
  /** Seconds by which local time is ahead of UTC, daylight saving included. */
  readonly utcOffset: Seconds;
}

/** A computer's memory by part. Most have the one part `memory`. An emulator can serve it again. */
export type MemoryImage = Readonly<Record<string, Uint8Array>>;

/** Tells how far a piece of work is, in any unit. The engine puts it on the scale of the whole download. */
export type ReportProgress = (done: number, total: number) => void;

/** The stream as a backend gets it. Every wait already obeys the application's `AbortSignal`. */
export interface Link extends IoStream {
  /**
   * Runs one whole exchange, again after a `timeout`, `protocol` or `refused` error. Stale input is drained
   * in between and afterwards, so the device must be silent once `exchange` has its answer.
   *
   * @param subject - Words for the error: `"the manifest request"`.
   */
  retry<T>(subject: string, exchange: () => Promise<T>, options?: RetryOptions): Promise<T>;
  /** Discards input until the device has been silent for a moment. */
  drain(): Promise<void>;
  /**
   * Call on reading the tick counter of a device that has no calendar, or with 0 if its dives need only the
   * host's date, as for a year without a decade. Later dives carry the clock pair, if `hostTime` was given.
   */
  noteDeviceClock(ticks: number): void;
}

/** Options of {@link Link.retry}. */
export interface RetryOptions {
  /** Attempts in all. The default is 3. */
  readonly tries?: number;
  /** What the diver can do about silence: `"Is it in Bluetooth mode?"`. */
  readonly advice?: string;
  /** Brings the device back to idle before a further attempt. Input has been drained by then. */
  readonly recover?: (failure: DiveError) => Promise<void>;
}

/** A dive that the device has, and the way to get it. */
export interface DiveEntry {
  /** Lower-case hex, where the listing tells it. The engine then skips a known dive without fetching it. */
  readonly fingerprint?: string;
  /** The dive's share of the work, in any unit. It only weighs progress. */
  readonly size?: number;
  /**
   * Gets the raw dive. The engine calls it again after a `timeout`, `protocol` or `refused` error. Throw
   * `format` for a dive that is damaged on the device.
   */
  fetch(progress: ReportProgress): Promise<Uint8Array> | Uint8Array;
}

/** What a backend is told when it lists dives. */
export interface ListOptions {
  /** The engine ends at this fingerprint, so nothing older has to be listed. */
  readonly stopAt?: string;
  /** Whether the engine will skip this fingerprint. Older dives must still be listed. */
  isKnown(fingerprint: string): boolean;
  /** Progress of the listing. For a listing that is an async iterable, progress of the whole download. */
  readonly progress: ReportProgress;
}

/** What a device says of itself. */
export interface Identity<Spec> {
  /** The serial number as the vendor writes it. */
  serial?: string;
  /** The firmware version as the vendor writes it. */
  firmware?: string;
  /** The true model, from the family's table, if the device names it. */
  model?: Spec;
}

/** A conversation with one device. Retries per dive, skipping, progress and parsing are the engine's. */
export interface Session<Spec = ModelSpec> {
  /** A family that learns this from the memory fills it in before it lists the first dive. */
  readonly identity: Identity<Spec>;
  /** The listing's share of a download, from 0 to 1. The default is 0.05; use 1 if it reads the whole memory. */
  readonly listingShare?: number;
  /** The dives, newest first. Return an async iterable where listing and fetching must take turns. */
  listDives(options: ListOptions): Promise<readonly DiveEntry[]> | AsyncIterable<DiveEntry>;
  /** Brings the device back to idle after a failed fetch or a cancelled call. Input has been drained by then. */
  recover?(): Promise<void>;
  /** Reads the whole memory. */
  dump?(progress: ReportProgress): Promise<MemoryImage>;
  /** Sets the device's clock. */
  syncTime?(time: HostTime): Promise<void>;
  /** Says goodbye. It does not close the stream. */
  close?(): Promise<void>;
}
