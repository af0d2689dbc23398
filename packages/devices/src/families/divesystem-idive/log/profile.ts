import type { DiveMode } from "@dive/core";
import type { ByteReader } from "../../../backend/bytes/byte-reader.js";
import type { FieldCache, SampleDraft } from "../../../backend/field-cache.js";
import { MODES, NO_BEARING, SAMPLE, type StopFields, TRANSMITTER } from "./format.js";

export interface SampleFormat {
  readonly stopFields: StopFields;
  /** Whether there is room for the transmitter and the compass. */
  readonly isLong: boolean;
}

/** Turns sample records into samples. Gases and tanks are listed as they appear. */
export class ProfileReader {
  readonly #data: ByteReader;
  readonly #fields: FieldCache;
  readonly #format: SampleFormat;
  readonly #gases = new Map<number, number>();
  readonly #tanks = new Map<number, number>();
  #mix?: number;
  #mode?: DiveMode;
  #isLinkLost = false;
  #hasCompass = false;

  constructor(data: ByteReader, fields: FieldCache, format: SampleFormat) {
    this.#data = data;
    this.#fields = fields;
    this.#format = format;
  }

  read(offset: number): void {
    const data = this.#data;
    const sample = this.#fields.addSample(data.u32le(offset + SAMPLE.time));
    sample.depth = data.u16le(offset + SAMPLE.depth) / 10;
    sample.temperature = data.i16le(offset + SAMPLE.temperature) / 10;
    sample.cns = data.u16le(offset + SAMPLE.cns) / 100;
    this.#readGas(sample, offset);
    this.#readMode(sample, offset);
    this.#readStop(sample, offset);
    if (!this.#format.isLong) return;
    this.#readTransmitter(sample, offset);
    const bearing = data.u16le(offset + SAMPLE.bearing);
    // Firmware without a compass logs 0 throughout.
    this.#hasCompass ||= bearing !== 0;
    if (this.#hasCompass && bearing !== NO_BEARING) sample.bearing = bearing;
  }

  #readGas(sample: SampleDraft, offset: number): void {
    const o2 = this.#data.u8(offset + SAMPLE.o2);
    const he = this.#data.u8(offset + SAMPLE.he);
    const mix = (o2 << 8) | he;
    if (mix === this.#mix || mix === 0) return;
    this.#mix = mix;
    sample.gas = this.#gases.get(mix) ?? this.#fields.addGas({ o2: o2 / 100, he: he / 100 });
    this.#gases.set(mix, sample.gas);
  }

  #readMode(sample: SampleDraft, offset: number): void {
    const mode = MODES[this.#data.u8(offset + SAMPLE.mode)];
    if (!mode) return;
    if (this.#mode === undefined) this.#fields.set({ mode });
    else if (mode !== this.#mode) sample.mode = mode;
    this.#mode = mode;
    const setpoint = this.#data.u16le(offset + SAMPLE.setpoint);
    if ((mode === "ccr" || mode === "scr") && setpoint > 0) sample.setpoint = setpoint / 1000;
  }

  #readStop(sample: SampleDraft, offset: number): void {
    const { ascent, stopTime, unlimited } = this.#format.stopFields;
    const stopDepth = this.#data.u16le(offset + SAMPLE.stopDepth);
    const seconds = this.#data.u16le(offset + ascent);
    if (stopDepth === 0) {
      if (seconds !== unlimited) sample.ndl = seconds;
      return;
    }
    sample.stopDepth = stopDepth / 10;
    if (seconds > 0 && seconds !== unlimited) sample.tts = seconds;
    const stay = stopTime === undefined ? 0 : this.#data.u16le(offset + stopTime);
    if (stay > 0 && stay !== unlimited) sample.stopTime = stay;
  }

  #readTransmitter(sample: SampleDraft, offset: number): void {
    const status = this.#data.u8(offset + SAMPLE.transmitter);
    const isLost = (status & (TRANSMITTER.absent | TRANSMITTER.lost)) === TRANSMITTER.lost;
    if (isLost && !this.#isLinkLost) {
      this.#fields.addEvent({
        time: sample.time,
        name: "Transmitter link lost",
        severity: "warning",
        type: "tank",
      });
    }
    this.#isLinkLost = isLost;
    if (isLost || status & TRANSMITTER.absent) return;

    const pressure = this.#data.u8(offset + SAMPLE.pressure) * (status & TRANSMITTER.doubled ? 2 : 1);
    const number = status & TRANSMITTER.number;
    if (pressure > 0 && !this.#tanks.has(number)) this.#tanks.set(number, this.#fields.addTank());
    const tank = this.#tanks.get(number);
    if (tank !== undefined) this.#fields.addPressure(sample, tank, pressure);
  }
}
