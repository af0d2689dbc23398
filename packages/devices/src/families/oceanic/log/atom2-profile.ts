import type { Seconds } from "@dive/core";
import type { ByteReader } from "../../../backend/bytes/byte-reader.js";
import { fahrenheitToCelsius, feetToMeters, psiToBar } from "../../../backend/conversions.js";
import type { FieldCache, SampleDraft } from "../../../backend/field-cache.js";
import { bcd, readField, sum, times } from "../bit-field.js";
import { readDeco } from "./deco.js";
import type { Atom2Layout, PressureFormat } from "./layouts.js";
import { isPadding, readInterval } from "./records.js";

export const TANK_SWITCH_MARKER = 0xaa;
export const SURFACE_RECORD = { marker: 0xbb, size: 16, seconds: sum(times(60, bcd(1)), bcd(2)) };
/** The start pressure, in psi, of a dive without a transmitter. */
export const NO_TRANSMITTER = 10_000;

/** Decodes the records of a scuba dive, many of whose values run on from the record before. */
export class ScubaProfile {
  readonly #data: ByteReader;
  readonly #fields: FieldCache;
  readonly #layout: Atom2Layout;
  readonly #gasOfSlot: readonly (number | undefined)[];
  readonly #interval: Seconds;
  readonly #pressureFormat?: PressureFormat;
  #time: Seconds = 0;
  #surfaceTime: Seconds = 0;
  #fahrenheit: number;
  #psi: number;
  #tankNumber = 1;
  #tankCount = 0;
  #gasNumber?: number;

  constructor(
    data: ByteReader,
    fields: FieldCache,
    layout: Atom2Layout,
    gasOfSlot: readonly (number | undefined)[],
  ) {
    this.#data = data;
    this.#fields = fields;
    this.#layout = layout;
    this.#gasOfSlot = gasOfSlot;
    this.#interval = readInterval(data, layout.intervalCode, layout.intervals);
    this.#fahrenheit = data.u8(layout.headerSize - 1);
    this.#psi = layout.pressure ? readField(data, layout.pressure.start) : NO_TRANSMITTER;
    if (this.#psi !== NO_TRANSMITTER) this.#pressureFormat = layout.pressure;
  }

  readUpTo(footer: number): void {
    const { headerSize, sampleSize } = this.#layout;
    for (let offset = headerSize; offset + sampleSize <= footer; ) {
      const marker = this.#data.u8(offset);
      if (marker === SURFACE_RECORD.marker) {
        if (offset + SURFACE_RECORD.size > footer) throw this.#data.error("ends within a surface record");
        this.#readSurface(offset);
        offset += SURFACE_RECORD.size;
        continue;
      }
      if (marker === TANK_SWITCH_MARKER) this.#readTankSwitch(offset);
      else if (!isPadding(this.#data, offset, sampleSize)) this.#readSample(offset);
      offset += sampleSize;
    }
  }

  #readSurface(offset: number): void {
    const pause = readField(this.#data, SURFACE_RECORD.seconds, offset);
    this.#surfaceTime += pause;
    for (let passed = this.#interval; passed <= pause; passed += this.#interval) {
      this.#time += this.#interval;
      this.#fields.addSample(this.#time).depth = 0;
    }
  }

  #readTankSwitch(offset: number): void {
    const format = this.#pressureFormat;
    if (format?.tank) this.#tankNumber = readField(this.#data, format.tank, offset);
    if (format?.afterSwitch) this.#psi = readField(this.#data, format.afterSwitch, offset);
  }

  #readSample(offset: number): void {
    const data = this.#data;
    const { clock, depth, deco, rbt, gas, bookmark } = this.#layout;
    const time = clock ? readField(data, clock, offset) + this.#surfaceTime : this.#time + this.#interval;
    if (time < this.#time) throw data.error(`has a sample at ${time} s after one at ${this.#time} s`);
    if (time === this.#time) return;
    this.#time = time;

    const sample = this.#fields.addSample(time);
    sample.depth = feetToMeters(readField(data, depth, offset));
    sample.temperature = fahrenheitToCelsius(this.#readFahrenheit(offset));
    if (this.#pressureFormat) this.#readPressure(offset, this.#pressureFormat, sample);
    if (deco) readDeco(data, offset, deco, sample);
    if (rbt) sample.rbt = 60 * readField(data, rbt, offset);
    if (gas) this.#noteGas(readField(data, gas, offset), sample);
    if (bookmark && readField(data, bookmark, offset)) {
      this.#fields.addEvent({ time, name: "Bookmark", severity: "info", type: "bookmark" });
    }
  }

  #readFahrenheit(offset: number): number {
    const { value, sign } = this.#layout.temperature;
    const degrees = readField(this.#data, value, offset);
    if (!sign) return degrees;
    this.#fahrenheit += readField(this.#data, sign.field, offset) === sign.whenFalling ? -degrees : degrees;
    return this.#fahrenheit;
  }

  #readPressure(offset: number, format: PressureFormat, sample: SampleDraft): void {
    const value = readField(this.#data, format.value, offset);
    this.#psi = format.afterSwitch ? this.#psi - value : value;
    if (this.#psi <= 0 || this.#tankNumber === 0) return;
    for (; this.#tankCount < this.#tankNumber; this.#tankCount++) this.#fields.addTank();
    this.#fields.addPressure(sample, this.#tankNumber - 1, psiToBar(this.#psi));
  }

  #noteGas(gasNumber: number, sample: SampleDraft): void {
    if (gasNumber === this.#gasNumber) return;
    this.#gasNumber = gasNumber;
    if (gasNumber < 1 || gasNumber > this.#gasOfSlot.length) {
      throw this.#data.error(`switches at ${sample.time} s to gas ${gasNumber}, which it does not have`);
    }
    const gas = this.#gasOfSlot[gasNumber - 1];
    if (gas !== undefined) sample.gas = gas;
  }
}
