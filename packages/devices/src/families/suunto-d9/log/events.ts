import type { ByteReader } from "../../../backend/bytes/byte-reader.js";
import type { FieldCache, SampleDraft } from "../../../backend/field-cache.js";
import type { Gases } from "./gases.js";
import { ON_LOOP } from "./layouts.js";
import { NOTICE_ENDS, NOTICES, type Stop } from "./notices.js";

export const EVENT = { marker: 1, surface: 2, notice: 3, bookmark: 4, nitrox: 5, gas: 6 } as const;
export const NO_HEADING = 0xffff;

export interface EventContext {
  readonly gases: Gases;
  readonly hasSetpoint: boolean;
  readonly isRebreather: boolean;
}

/** Reads the blocks of events between the samples, and keeps the state that they set. */
export class Events {
  /** The next block follows the sample with this number, from 1. */
  marker: number;
  readonly #data: ByteReader;
  readonly #fields: FieldCache;
  readonly #context: EventContext;
  readonly #stops = new Set<Stop>();
  #isOnLoop = true;

  constructor(data: ByteReader, fields: FieldCache, context: EventContext, firstMarker: number) {
    this.#data = data;
    this.#fields = fields;
    this.#context = context;
    this.marker = firstMarker;
  }

  /** Notes what is breathed on the first sample. */
  begin(sample: SampleDraft): void {
    const { first, startsOnLoop } = this.#context.gases;
    if (first !== undefined) sample.gas = first;
    this.#setLoop(sample, startsOnLoop);
  }

  /** Returns the offset after the block. */
  readBlock(start: number, sample: SampleDraft): number {
    const data = this.#data;
    let offset = start;
    while (offset < data.length) {
      const code = data.u8(offset++);
      if (code === EVENT.marker) {
        const stated = data.u16le(offset);
        if (stated !== this.marker) throw data.error(`has the marker ${stated} after sample ${this.marker}`);
        this.marker += data.u16le(offset + 2);
        return offset + 4;
      }
      offset += this.#readEvent(code, offset, sample);
    }
    return offset;
  }

  markStop(sample: SampleDraft): void {
    const stops = this.#stops;
    if (stops.size === 0) return;
    const isRequired = stops.has("deco") || stops.has("mandatory");
    if (isRequired) sample.extra = { stopRequired: true };
    if (stops.has("deep")) sample.stopKind = "deep";
    else if (!isRequired) sample.stopKind = "safety";
  }

  /** Returns the number of bytes after the code. */
  #readEvent(code: number, offset: number, sample: SampleDraft): number {
    const data = this.#data;
    switch (code) {
      case EVENT.surface:
        this.#fields.addEvent({ time: sample.time + data.u8(offset + 1), name: "Surface", type: "surface" });
        return 2;
      case EVENT.notice:
        this.#addNotice(data.u8(offset), sample.time + data.u8(offset + 1));
        return 2;
      case EVENT.bookmark: {
        const heading = data.u16le(offset + 2);
        const time = sample.time + data.u8(offset + 1);
        if (heading === NO_HEADING) this.#fields.addEvent({ time, name: "Bookmark", type: "bookmark" });
        else sample.bearing = heading >> 1;
        return 4;
      }
      case EVENT.nitrox: {
        data.require(offset, 2);
        const gas = this.#context.gases.nitrox(data.u8(offset));
        if (gas !== undefined) sample.gas = gas;
        return 2;
      }
      case EVENT.gas:
        return this.#switchGas(offset, sample);
      default:
        return 0;
    }
  }

  #addNotice(byte: number, time: number): void {
    const number = byte & ~NOTICE_ENDS;
    const { stop, ...event } = NOTICES[number] ?? { name: `Notice ${number}` };
    const hasEnded = (byte & NOTICE_ENDS) !== 0;
    this.#fields.addEvent({ time, ...event, phase: hasEnded ? "end" : "begin" });
    if (stop && hasEnded) this.#stops.delete(stop);
    else if (stop) this.#stops.add(stop);
  }

  #switchGas(offset: number, sample: SampleDraft): number {
    const { gases, hasSetpoint } = this.#context;
    const size = hasSetpoint ? 5 : 4;
    const [selector = 0, helium = 0, oxygen = 0, decibar = 0] = this.#data.bytes(offset, size);
    const isOnLoop = (selector & ON_LOOP) !== 0;
    const gas = gases.numbered(selector & 0x0f, isOnLoop, { oxygen, helium });
    if (gas !== undefined) sample.gas = gas;
    if (isOnLoop && hasSetpoint && decibar > 0) sample.setpoint = decibar / 10;
    this.#setLoop(sample, isOnLoop);
    return size;
  }

  #setLoop(sample: SampleDraft, isOnLoop: boolean): void {
    if (!this.#context.isRebreather || isOnLoop === this.#isOnLoop) return;
    this.#isOnLoop = isOnLoop;
    sample.mode = isOnLoop ? "ccr" : "oc";
  }
}
