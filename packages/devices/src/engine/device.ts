import type { ClockPair, Dive, DiveError, DiveWarning, Fraction } from "@dive/core";
import type { CancelOptions } from "@dive/iostream";
import type { HostTime, MemoryImage } from "../backend/session.js";
import type { Model } from "../models/model.js";

/** A dive as the computer stores it. Keep it: a later parser can read it again. */
export interface RawDive {
  /** The bytes, in libdivecomputer's layout. */
  readonly data: Uint8Array;
  /** Lower-case hex that tells this dive from the computer's others. */
  readonly fingerprint: string;
  /**
   * Present if `hostTime` was given and the computer's dives lack part of their date. Keep it with the bytes:
   * without it a dive with a tick count has no start, and one with no decade (some Oceanics) keeps its stored year.
   */
  readonly clock?: ClockPair;
}

/** One step of a download: a dive, or why there is none. */
export type DownloadResult =
  | {
      /** The dive as it was downloaded. */
      readonly raw: RawDive;
      /** The decoded dive. */
      readonly dive: Dive;
      /** What is doubtful about it. */
      readonly warnings: readonly DiveWarning[];
      /** Absent. */
      readonly error?: undefined;
    }
  | {
      /** Present if the dive was fetched but could not be decoded. */
      readonly raw?: RawDive;
      /** Absent. */
      readonly dive?: undefined;
      /** Absent. */
      readonly warnings?: undefined;
      /** What went wrong with this dive. The download goes on. */
      readonly error: DiveError;
    };

/** How far a download or dump is. */
export interface Progress {
  /** From 0 to 1 over the whole job. It never falls. */
  readonly fraction: Fraction;
  /** Dives delivered or given up so far. */
  readonly divesDone: number;
  /** Dives to fetch, once that is known. */
  readonly divesTotal?: number;
}

/** Options of a long transfer. */
export interface TransferOptions extends CancelOptions {
  /** Called as the transfer advances. */
  readonly onProgress?: (progress: Progress) => void;
}

/** Fingerprints to skip: a `Set`, or what `knownFingerprints` returns. */
export interface KnownFingerprints {
  /** Whether the application has this dive. */
  has(fingerprint: string): boolean;
}

/** Options of {@link Device.download}. */
export interface DownloadOptions extends TransferOptions {
  /** Dives to skip. Older unknown ones are still fetched, so an interrupted download heals on the next run. */
  readonly known?: KnownFingerprints;
  /** Ends the download before this fingerprint. It is faster where a protocol cannot skip, but heals nothing. */
  readonly stopAt?: string;
}

/** What a device says of itself. */
export interface DeviceInfo {
  /** The model that it reports, or else the one it was opened as. */
  readonly model: Model;
  /** The serial number as the vendor writes it. */
  readonly serial?: string;
  /** The firmware version as the vendor writes it. */
  readonly firmware?: string;
}

/** A connected dive computer. It does one thing at a time; a second call meanwhile rejects with `busy`. */
export interface Device {
  /** Computers that keep this in their memory complete it during a download, before the first dive. */
  readonly info: DeviceInfo;
  /** Whether `dump` works on this model. */
  readonly canDump: boolean;
  /** Whether `syncTime` works on this model. */
  readonly canSyncTime: boolean;
  /**
   * Yields the dives, newest first. A bad dive is a result with `error` and costs no other dive. A lost or
   * silent link and a cancellation end the loop with a thrown `DiveError`.
   */
  download(options?: DownloadOptions): AsyncGenerator<DownloadResult, void>;
  /** Reads the whole memory. */
  dump(options?: TransferOptions): Promise<MemoryImage>;
  /** Sets the computer's clock, usually to `systemTime()`. */
  syncTime(time: HostTime, options?: CancelOptions): Promise<void>;
  /** Ends the session, and cancels what is running. It leaves the stream open, and a lost link is no error here. */
  close(): Promise<void>;
}
