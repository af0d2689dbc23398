import type { DiveEvent } from "@dive/core";
import type { ByteReader } from "../../../backend/bytes/byte-reader.js";
import type { FieldCache, SampleDraft } from "../../../backend/field-cache.js";

type Wording = Omit<DiveEvent, "time">;

/** By their code, from 1. */
const ALARMS: readonly Wording[] = [
  { name: "Ascent too fast", severity: "warning", type: "ascent" },
  { name: "Deco stop missed", severity: "alarm", type: "ceiling" },
  { name: "Deep stop missed", severity: "warning", type: "deep-stop" },
  { name: "Low ppO2", severity: "alarm", type: "ppo2" },
  { name: "High ppO2", severity: "alarm", type: "ppo2" },
  { name: "Bookmark", severity: "info", type: "bookmark" },
  { name: "Low battery", severity: "warning", type: "battery" },
];

const SCRUBBER_STATES: readonly (readonly [bit: number, Wording])[] = [
  [0x2000, { name: "Scrubber warning", severity: "warning" }],
  [0x4000, { name: "Scrubber error", severity: "alarm" }],
];

const COMPASS = { degrees: 0x1ff, cleared: 0x8000 } as const;
/** What the computer logs until it has a fix. */
const PLACEHOLDER = { longitude: 47.77, latitude: 8.99 } as const;

/** Decodes the events that have nothing to do with gases. */
export class EventReader {
  readonly #data: ByteReader;
  readonly #fields: FieldCache;
  #hasSite = false;
  #scrubber = 0;

  constructor(data: ByteReader, fields: FieldCache) {
    this.#data = data;
    this.#fields = fields;
  }

  readAlarm({ time }: SampleDraft, code: number): void {
    this.#fields.addEvent({ time, ...(ALARMS[code - 1] ?? { name: "Unknown alarm", value: code }) });
  }

  readCompass(sample: SampleDraft, offset: number): void {
    const word = this.#data.u16le(offset);
    if (!(word & COMPASS.cleared)) sample.bearing = word & COMPASS.degrees;
  }

  readPosition(offset: number): void {
    const longitude = this.#data.f32le(offset);
    const latitude = this.#data.f32le(offset + 4);
    const isPlaceholder =
      longitude === Math.fround(PLACEHOLDER.longitude) && latitude === Math.fround(PLACEHOLDER.latitude);
    const isOnEarth = Math.abs(longitude) <= 180 && Math.abs(latitude) <= 90;
    if (this.#hasSite || isPlaceholder || !isOnEarth) return;
    this.#hasSite = true;
    this.#fields.set({ site: { latitude, longitude } });
  }

  readScrubber(sample: SampleDraft, offset: number): void {
    const word = this.#data.u16le(offset);
    // Twelve bits with a sign.
    sample.extra = { scrubberTimeLeft: (word << 20) >> 20 };
    for (const [bit, wording] of SCRUBBER_STATES) {
      if (!((word ^ this.#scrubber) & bit)) continue;
      this.#fields.addEvent({ time: sample.time, ...wording, phase: word & bit ? "begin" : "end" });
    }
    this.#scrubber = word;
  }
}
