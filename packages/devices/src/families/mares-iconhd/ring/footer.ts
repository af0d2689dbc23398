import { type Seconds, type WallClock, wallClockFromCalendar } from "@dive/core";
import type { ByteReader } from "../../../backend/bytes/byte-reader.js";
import {
  FINGERPRINT_SIZE,
  INTERVALS,
  type Layout,
  LENGTH_SIZE,
  layoutOf,
  PRESSURE_BLOCK,
  type RingFormat,
  readTail,
  SETTING,
} from "./layouts.js";

/** The end of a ring model's dive. It is enough to know the dive and to find its start. */
export class Footer {
  readonly data: ByteReader;
  readonly layout: Layout;
  readonly mode: number;
  /** Samples, or the descents of a freedive session. */
  readonly count: number;
  readonly settings: number;

  /** `tail` is any bytes that end where the dive does. */
  constructor(tail: ByteReader, format: RingFormat) {
    const { type, count } = readTail(tail, format);
    this.layout = layoutOf(format, type);
    this.data = tail.slice(tail.length - this.layout.footerSize);
    this.mode = type & 3;
    this.count = count;
    this.settings = this.data.u16le(this.layout.settings);
  }

  /** Bytes after the dive's stated length are not part of it. */
  static of(dive: ByteReader, format: RingFormat): Footer {
    return new Footer(dive.slice(0, dive.u32le(0)), format);
  }

  get fingerprint(): string {
    return this.data.hex(this.layout.start, FINGERPRINT_SIZE);
  }

  get start(): WallClock | undefined {
    const word = (index: number) => this.data.u16le(this.layout.start + 2 * index);
    const [hour, minute, day, month, year] = [word(0), word(1), word(2), word(3) + 1, word(4) + 1900];
    return wallClockFromCalendar({ year, month, day, hour, minute, second: 0 });
  }

  get interval(): Seconds {
    return INTERVALS[(this.settings >> SETTING.intervalShift) & 3] ?? 1;
  }

  /** Depths a second in the profile of a descent; 0 if there is none. */
  get rate(): number {
    return this.layout.hasDescentProfiles ? 1 << ((this.settings >> SETTING.rateShift) & 3) : 0;
  }

  get timeUnderWater(): Seconds | undefined {
    const { timeUnderWater, hasDescentProfiles } = this.layout;
    if (timeUnderWater === undefined) return undefined;
    return hasDescentProfiles ? this.data.u32le(timeUnderWater) : this.data.u16le(timeUnderWater);
  }

  /** The size of the whole dive. */
  get diveSize(): number {
    const { sampleSize, footerSize, tanks } = this.layout;
    const blocks = tanks === undefined ? 0 : Math.floor(this.count / PRESSURE_BLOCK.every);
    const depths = this.rate * (this.timeUnderWater ?? 0);
    return LENGTH_SIZE + this.count * sampleSize + blocks * PRESSURE_BLOCK.size + 2 * depths + footerSize;
  }
}
