import type { ByteReader } from "../../../backend/bytes/byte-reader.js";
import { crc16Ccitt } from "../../../backend/bytes/checksums.js";
import type { FieldCache, SampleDraft } from "../../../backend/field-cache.js";
import {
  ALARMS,
  bitsOf,
  type Field,
  INTERVAL,
  PROFILE_HEAD_SIZE,
  RECORD_OVERHEAD,
  RECORDS,
  type RecordType,
  type SampleFormat,
  STATUS,
  TAG_SIZE,
} from "./format.js";

const NO_TIME = 0xffff;

const tagNumber = (tag: string) => [...tag].reduce((word, letter) => word * 256 + letter.charCodeAt(0), 0);
const TYPES = new Map<number, RecordType>(Object.values(RECORDS).map((type) => [tagNumber(type.tag), type]));

/** Reads the records of a profile object. A damaged one is counted and costs no other. */
export class ProfileReader {
  readonly #data: ByteReader;
  readonly #fields: FieldCache;
  readonly #gasCount: number;
  readonly #tankCount: number;
  #time = 0;
  #sample?: SampleDraft;
  /** The index that the last sample named, and the last one that was a gas. */
  #slot = 0;
  #gas?: number;
  #alarms = 0;
  #bookmark = 0;
  #damaged = 0;

  constructor(data: ByteReader, fields: FieldCache, gasCount: number, tankCount: number) {
    this.#data = data;
    this.#fields = fields;
    this.#gasCount = gasCount;
    this.#tankCount = tankCount;
  }

  read(): void {
    let lastEnd = PROFILE_HEAD_SIZE;
    for (let offset = lastEnd; offset < this.#data.length; ) {
      const type = this.#intactRecordAt(offset);
      if (!type) {
        offset++;
        continue;
      }
      if (offset > lastEnd) this.#skip(lastEnd, offset);
      if (type.sample) this.#readSample(offset + TAG_SIZE, type.sample);
      else if (type === RECORDS.pressure) this.#readPressure(offset + TAG_SIZE);
      offset += type.size;
      lastEnd = offset;
    }
    if (this.#data.length > lastEnd) this.#skip(lastEnd, this.#data.length);
    if (this.#damaged > 0) this.#fields.setText("Damaged records", String(this.#damaged));
  }

  #typeAt(offset: number): RecordType | undefined {
    return offset + TAG_SIZE <= this.#data.length ? TYPES.get(this.#data.u32be(offset)) : undefined;
  }

  #intactRecordAt(offset: number): RecordType | undefined {
    const type = this.#typeAt(offset);
    if (!type || this.#typeAt(offset + type.size - TAG_SIZE) !== type) return undefined;
    const body = this.#data.bytes(offset + TAG_SIZE, type.size - RECORD_OVERHEAD);
    return crc16Ccitt(body, 0) === this.#data.u16le(offset + TAG_SIZE + body.length) ? type : undefined;
  }

  /** Samples carry no time, so a damaged one must still take up its interval. Either of its tags shows it. */
  #skip(from: number, to: number): void {
    this.#sample = undefined;
    for (let offset = from; offset < to; ) {
      const closesHere = (type: RecordType) => this.#typeAt(offset + type.size - TAG_SIZE) === type;
      const type = this.#typeAt(offset) ?? [...TYPES.values()].find(closesHere);
      this.#damaged++;
      if (!type || offset + type.size > to) return;
      if (type.sample) this.#time += INTERVAL;
      offset += type.size;
    }
  }

  #readSample(body: number, format: SampleFormat): void {
    const data = this.#data;
    this.#time += INTERVAL;
    const sample = this.#fields.addSample(this.#time);
    const status = data.u32le(body + format.status);
    sample.depth = data.u16le(body + format.depth) / 10;
    sample.temperature = data.i16le(body + format.temperature) / 10;
    this.#sample = sample;
    this.#slot = bitsOf(status, STATUS.gas);
    if (this.#slot < this.#gasCount) {
      if (this.#slot !== this.#gas) sample.gas = this.#slot;
      this.#gas = this.#slot;
    } else if (this.#gasCount > 0) {
      this.#damaged++;
    }
    this.#readStop(sample, body, format);
    this.#readEvents(data.u32le(body + format.alarms), bitsOf(status, STATUS.bookmark));
  }

  #field(body: number, [offset, bits]: Field): number {
    return bitsOf(this.#data.u32le(body + offset), bits);
  }

  #readStop(sample: SampleDraft, body: number, format: SampleFormat): void {
    if (!this.#field(body, format.isInDeco)) {
      const ndl = this.#field(body, format.ndl);
      if (ndl !== NO_TIME) sample.ndl = ndl * 60;
      return;
    }
    const stopDepth = this.#field(body, format.stopDepth);
    const stopTime = this.#field(body, format.stopTime);
    const tts = format.tts ? this.#field(body, format.tts) : 0;
    if (stopDepth > 0) sample.stopDepth = stopDepth;
    if (stopTime > 0 && stopTime !== NO_TIME) sample.stopTime = stopTime * 60;
    if (tts > 0) sample.tts = tts;
  }

  #readEvents(alarms: number, bookmark: number): void {
    const time = this.#time;
    const risen = alarms & ~this.#alarms;
    if (risen !== 0) {
      for (const [bit, event] of ALARMS) if (risen & (1 << bit)) this.#fields.addEvent({ time, ...event });
    }
    if (bookmark !== 0 && bookmark !== this.#bookmark) {
      this.#fields.addEvent({ time, name: "Bookmark", severity: "info", type: "bookmark", value: bookmark });
    }
    this.#alarms = alarms;
    this.#bookmark = bookmark;
  }

  #readPressure(body: number): void {
    if (!this.#sample || this.#slot >= this.#tankCount) return;
    this.#fields.addPressure(this.#sample, this.#slot, this.#data.u16le(body) / 100);
  }
}
