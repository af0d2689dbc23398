import type { Meters, Seconds } from "@dive/core";
import type { FieldCache, SampleDraft } from "../../../backend/field-cache.js";
import type { Sink } from "./records.js";

export const NO_READING = 0xffff;
const NO_TEMPERATURE = -3000;
/** The gas number is a byte. */
const MOST_TANKS = 255;

type Extra = Record<string, number>;

/** The samples. Each value belongs to the last time before it. */
export class Profile {
  /** How many tanks the pressures refer to. */
  tankCount = 0;
  deepest: Meters = 0;
  readonly #fields: FieldCache;
  #milliseconds = 0;
  #sample: SampleDraft | undefined;
  #extra: Extra | undefined;
  #ceiling: Meters = 0;
  #gasNumber = 0;

  constructor(fields: FieldCache) {
    this.#fields = fields;
  }

  get duration(): Seconds | undefined {
    return this.#sample && Math.floor(this.#milliseconds / 1000);
  }

  current(): SampleDraft {
    this.#sample ??= this.#fields.addSample(0);
    return this.#sample;
  }

  /** `path` is what follows `Samples.Sample.` or `Samples+Sample.`. */
  sink(path: string): Sink | undefined {
    if (path === "Time") return { number: (milliseconds) => this.#advance(milliseconds) };
    if (path === "Temperature") return { number: (tenths) => this.#setTemperature(tenths) };
    const store = this.#storeOf(path);
    if (!store) return undefined;
    return {
      number: (value) => {
        if (value >= 0 && value !== NO_READING) store(value, this.current());
      },
    };
  }

  /** Settles what depends on several values of a sample. */
  finishSample(): void {
    if (this.#ceiling > 0) {
      const sample = this.current();
      // With no-stop time left, a ceiling is no decompression obligation.
      if (sample.ndl) this.#extras().ceiling = this.#ceiling;
      else sample.stopDepth = this.#ceiling;
    }
    this.#ceiling = 0;
    this.#extra = undefined;
  }

  #storeOf(path: string): ((value: number, sample: SampleDraft) => void) | undefined {
    switch (path) {
      case "Depth":
        return (centimeters, sample) => {
          sample.depth = centimeters / 100;
          this.deepest = Math.max(this.deepest, sample.depth);
        };
      case "NoDecTime":
        return (seconds, sample) => {
          sample.ndl = seconds;
        };
      case "Ceiling":
        return (centimeters) => {
          this.#ceiling = centimeters / 100;
        };
      case "TimeToSurface":
        return (seconds, sample) => {
          sample.tts = seconds;
        };
      case "GasTime":
        // Whole minutes, as other programs read it. The stored seconds are kept beside it.
        return (seconds, sample) => {
          sample.rbt = seconds - (seconds % 60);
          this.#extras().gasTime = seconds;
        };
      case "Heading":
        return (degrees, sample) => {
          sample.bearing = degrees;
        };
      case "DeviceInternalAbsPressure":
        return (millibar) => {
          this.#extras().internalPressure = millibar / 1000;
        };
      case "Ventilation":
        return (centiliters) => {
          this.#extras().ventilation = centiliters / 100;
        };
      case "Cylinders+Cylinder.GasNumber":
        return (gasNumber) => {
          this.#gasNumber = gasNumber;
        };
      case "Cylinders.Cylinder.Pressure":
        return (centibar, sample) => this.#addPressure(sample, centibar / 100);
      default:
        return undefined;
    }
  }

  #advance(milliseconds: number): void {
    this.finishSample();
    this.#milliseconds += Math.max(0, milliseconds);
    this.#sample = this.#fields.addSample(this.#milliseconds / 1000);
  }

  #setTemperature(tenths: number): void {
    if (tenths > NO_TEMPERATURE) this.current().temperature = tenths / 10;
  }

  #addPressure(sample: SampleDraft, bar: number): void {
    const gasNumber = this.#gasNumber;
    if (!Number.isInteger(gasNumber) || gasNumber < 1 || gasNumber > MOST_TANKS) return;
    this.tankCount = Math.max(this.tankCount, gasNumber);
    this.#fields.addPressure(sample, gasNumber - 1, bar);
  }

  #extras(): Extra {
    this.#extra ??= {};
    this.current().extra = this.#extra;
    return this.#extra;
  }
}
