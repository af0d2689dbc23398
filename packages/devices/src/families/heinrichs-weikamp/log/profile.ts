import { hasBytesAt } from "../../../backend/bytes/byte-arrays.js";
import type { ByteReader } from "../../../backend/bytes/byte-reader.js";
import type { FieldCache, SampleDraft } from "../../../backend/field-cache.js";
import { isAmong } from "../firmware.js";
import { EventReader } from "./events.js";
import { CHANNEL, END_MARKER, EVENT, SAMPLE } from "./format.js";
import type { GasTracker } from "./gases.js";
import type { Log } from "./log.js";
import { type Channel, readSampling } from "./sampling.js";

/** Turns the bytes after the header into samples and events. */
export class ProfileReader {
  readonly #log: Log;
  readonly #data: ByteReader;
  readonly #fields: FieldCache;
  readonly #gases: GasTracker;
  readonly #events: EventReader;
  readonly #mayLackCells: boolean;
  readonly #hasWrongStops: boolean;
  readonly #stepsPerBar: number;
  /** The next unread byte of the present sample, and the first of the next sample. */
  #offset = 0;
  #end = 0;

  constructor(log: Log, fields: FieldCache, gases: GasTracker) {
    const { data, version, firmware } = log;
    this.#log = log;
    this.#data = data;
    this.#fields = fields;
    this.#gases = gases;
    this.#events = new EventReader(data, fields);
    this.#mayLackCells = isAmong(version, firmware.missingCells);
    this.#hasWrongStops = isAmong(version, firmware.wrongStops);
    this.#stepsPerBar = isAmong(version, firmware.finePressure) ? 10 : 1;
  }

  read(): void {
    const data = this.#data;
    const { interval, channels, begin } = readSampling(this.#log);
    const { chainsEvents } = this.#log.layout;
    let next = begin;
    for (let time = interval; next + SAMPLE.size <= data.length; time += interval) {
      const sample = this.#fields.addSample(time);
      sample.depth = data.u16le(next) / 100;
      if (next === begin) this.#readInitialValues(sample);
      const flags = data.u8(next + SAMPLE.flags);
      this.#offset = next + SAMPLE.size;
      next = this.#offset + (flags & SAMPLE.countMask);
      this.#end = next;

      const events = flags & SAMPLE.hasEvents ? this.#readEvents(sample) : 0;
      for (const channel of channels) {
        if (--channel.countdown === 0) this.#readChannel(sample, channel);
      }
      if (events !== 0 && !chainsEvents) this.#readLoopEvents(sample, events, EVENT.continued);
    }
    if (!hasBytesAt(data.data, END_MARKER, next)) throw data.error(`has no end marker at offset ${next}`);
  }

  /** The offset of the sample's next `size` bytes. */
  #take(size: number): number {
    const offset = this.#offset;
    if (offset + size > this.#end) {
      throw this.#data.error(`has a sample that ends at offset ${this.#end}, before all its values`);
    }
    this.#offset = offset + size;
    return offset;
  }

  #readInitialValues(sample: SampleDraft): void {
    const { data, layout, isLoop } = this.#log;
    this.#gases.begin(sample);
    if (layout.initialCns !== undefined) sample.cns = data.u16le(layout.initialCns) / 100;
    if (layout.firstSetpoint !== undefined && isLoop) sample.setpoint = data.u8(layout.firstSetpoint) / 100;
  }

  /** Reads the event bytes and the event data that comes before the channels. Returns the event bits. */
  #readEvents(sample: SampleDraft): number {
    const data = this.#data;
    const { chainsEvents } = this.#log.layout;
    let byte = data.u8(this.#take(1));
    let events = byte;
    for (let count = 1; chainsEvents && byte & EVENT.continued; count++) {
      byte = data.u8(this.#take(1));
      // No event is known beyond the second byte.
      if (count === 1) events |= byte << 8;
    }

    if (events & EVENT.alarmMask) this.#events.readAlarm(sample, events & EVENT.alarmMask);
    if (events & EVENT.manualGas) this.#gases.enterMix(sample, this.#take(2), "diluent");
    if (events & EVENT.gasChange) this.#gases.changeSlot(sample, data.u8(this.#take(1)));
    if (chainsEvents) this.#readLoopEvents(sample, events, EVENT.bailout);
    if (events & EVENT.compass) this.#events.readCompass(sample, this.#take(2));
    if (events & EVENT.position) this.#events.readPosition(this.#take(8));
    if (events & EVENT.scrubber) this.#events.readScrubber(sample, this.#take(2));
    return events;
  }

  #readLoopEvents(sample: SampleDraft, events: number, bailoutBit: number): void {
    if (events & EVENT.setpoint) sample.setpoint = this.#data.u8(this.#take(1)) / 100;
    if (events & bailoutBit) this.#gases.enterMix(sample, this.#take(2), "bailout");
  }

  #readChannel(sample: SampleDraft, channel: Channel): void {
    const data = this.#data;
    const { type, size } = channel;
    // With its countdown left at 0, the channel is never due again.
    if (type === CHANNEL.cells && this.#mayLackCells && this.#offset + size > this.#end) return;
    channel.countdown = channel.divisor;
    const at = this.#take(size);

    switch (type) {
      case CHANNEL.temperature:
        sample.temperature = data.i16le(at) / 10;
        break;
      case CHANNEL.stop:
        if (!this.#hasWrongStops) this.#readStop(sample, at);
        break;
      case CHANNEL.gradientFactor:
        if (size === 1) sample.gradientFactor = data.u8(at) / 100;
        break;
      case CHANNEL.cells:
        this.#readCells(sample, at, size / 3);
        break;
      case CHANNEL.cns:
        sample.cns = (size === 1 ? data.u8(at) : data.u16le(at)) / 100;
        break;
      case CHANNEL.pressure:
        if (data.u16le(at) !== 0) this.#gases.addPressure(sample, data.u16le(at) / this.#stepsPerBar);
        break;
    }
  }

  #readStop(sample: SampleDraft, at: number): void {
    const depth = this.#data.u8(at);
    const seconds = this.#data.u8(at + 1) * 60;
    if (depth === 0) {
      sample.ndl = seconds;
    } else {
      sample.stopDepth = depth;
      sample.stopTime = seconds;
    }
  }

  #readCells(sample: SampleDraft, at: number, stride: number): void {
    const first = this.#data.u8(at);
    const second = this.#data.u8(at + stride);
    const third = this.#data.u8(at + 2 * stride);
    if (first + second + third > 0) sample.cells = [first / 100, second / 100, third / 100];
  }
}
