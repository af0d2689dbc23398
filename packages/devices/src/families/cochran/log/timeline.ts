import type { Celsius, Meters, Seconds } from "@dive/core";
import { feetToMeters } from "../../../backend/conversions.js";
import type { FieldCache, SampleDraft, TypedFields } from "../../../backend/field-cache.js";
import { CODE, describeEvent } from "./events.js";

const FEET_PER_STOP = 10;

/** The state that both kinds of profile keep: the clock, the ceiling and the gas. */
export class Timeline {
  time: Seconds = 0;
  isInDeco = false;
  readonly #fields: FieldCache;
  readonly #gases: readonly (number | undefined)[];
  #sample?: SampleDraft;
  #stops = 0;
  #gas?: number;
  #depthSum = 0;
  #depthCount = 0;
  #coldest = Number.POSITIVE_INFINITY;
  #warmest = Number.NEGATIVE_INFINITY;

  constructor(fields: FieldCache, gases: readonly (number | undefined)[]) {
    this.#fields = fields;
    this.#gases = gases;
  }

  /** The sample at the present time. */
  get sample(): SampleDraft {
    if (this.#sample?.time !== this.time) this.#sample = this.#fields.addSample(this.time);
    return this.#sample;
  }

  /** Fills the sample at 0 s. The profile's first depth replaces this one. */
  begin(depth: Meters, temperature: Celsius): void {
    this.sample.depth = depth;
    this.setTemperature(temperature);
    this.#breathe(0);
  }

  /** Sets the present depth, and moves the clock on. */
  step(depth: Meters, interval: Seconds): void {
    this.sample.depth = depth;
    this.#depthSum += depth;
    this.#depthCount++;
    this.time += interval;
  }

  setTemperature(temperature: Celsius): void {
    this.sample.temperature = temperature;
    this.#coldest = Math.min(this.#coldest, temperature);
    this.#warmest = Math.max(this.#warmest, temperature);
  }

  /** Puts the ceiling on the present sample, with the time at that stop and at all stops where they are known. */
  markStop(first?: Seconds, total?: Seconds): void {
    const { sample } = this;
    if (this.#stops === 0) {
      // An earlier event of this second may have set them.
      delete sample.stopDepth;
      delete sample.stopTime;
      delete sample.extra;
      return;
    }
    sample.stopDepth = feetToMeters(this.#stops * FEET_PER_STOP);
    if (first !== undefined) sample.stopTime = first;
    if (total !== undefined) sample.extra = { totalStopTime: total };
  }

  moveCeiling(code: number, first?: Seconds, total?: Seconds): void {
    this.#stops = Math.max(0, this.#stops + (code === CODE.ceilingDeeper ? 1 : -1));
    this.markStop(first, total);
  }

  /** Any event but a move of the ceiling. */
  addEvent(code: number): void {
    if (code === CODE.firstGas) this.#breathe(0);
    else if (code === CODE.secondGas || code === CODE.decoGas) this.#breathe(1);
    else this.#fields.addEvent({ time: this.time, ...describeEvent(code) });
    if (code === CODE.decoBegins || code === CODE.decoEnds) this.isInDeco = code === CODE.decoBegins;
  }

  /** What stands in for the summary of an unfinished dive. */
  summary(): TypedFields {
    return {
      avgDepth: this.#depthSum / this.#depthCount,
      minTemperature: this.#coldest,
      maxTemperature: this.#warmest,
    };
  }

  #breathe(slot: number): void {
    const gas = this.#gases[slot];
    if (gas === undefined || gas === this.#gas) return;
    this.#gas = gas;
    this.sample.gas = gas;
  }
}

export const movesCeiling = (code: number) => code === CODE.ceilingDeeper || code === CODE.ceilingShallower;

/** Bits 0 to 5 are the size of a change of depth, and bit 6 is set on the way up. */
export const depthChange = (byte: number) => (byte & 0x40 ? -(byte & 0x3f) : byte & 0x3f);
