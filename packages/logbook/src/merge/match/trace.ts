import {
  type Dive,
  isWallClock,
  type Meters,
  type Recording,
  type Seconds,
  wallClockToSeconds,
} from "@dive/core";
import { type Point, profileOf, surfacingTime } from "./profiles.js";

export function recordingsOf(dive: Dive): Recording[] {
  return [dive, ...(dive.otherRecordings ?? [])];
}

/** One recording of a dive, as the search sees it. Its samples are read only once it is a candidate. */
export class Trace {
  /** Seconds after 1970 on the clock at the site. */
  readonly start: Seconds | undefined;
  #profile: readonly Point[] | undefined;

  constructor(
    readonly dive: Dive,
    readonly diveIndex: number,
    readonly recording: Recording,
    /** 0 for the dive's main recording. */
    readonly recordingIndex: number,
  ) {
    const { start = "" } = dive;
    this.start = isWallClock(start) ? wallClockToSeconds(start) + (recording.startOffset ?? 0) : undefined;
  }

  get utcStart(): Seconds | undefined {
    const { utcOffset } = this.dive;
    return this.start === undefined || utcOffset === undefined ? undefined : this.start - utcOffset;
  }

  get profile(): readonly Point[] {
    this.#profile ??= profileOf(this.recording);
    return this.#profile;
  }

  get hasProfile(): boolean {
    return this.profile.length > 1;
  }

  get duration(): Seconds | undefined {
    return this.recording.duration ?? surfacingTime(this.recording);
  }

  get maxDepth(): Meters | undefined {
    if (this.recording.maxDepth !== undefined || !this.hasProfile) return this.recording.maxDepth;
    return this.profile.reduce((deepest, { depth }) => Math.max(deepest, depth), 0);
  }
}

export function tracesOf(dives: readonly Dive[]): Trace[] {
  return dives.flatMap((dive, diveIndex) =>
    recordingsOf(dive).map((recording, index) => new Trace(dive, diveIndex, recording, index)),
  );
}
