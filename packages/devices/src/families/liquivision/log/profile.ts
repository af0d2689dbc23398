import type { DiveEvent, Seconds } from "@dive/core";
import type { ByteReader } from "../../../backend/bytes/byte-reader.js";
import type { FieldCache, SampleDraft } from "../../../backend/field-cache.js";
import { EVENT, type RecordVisitor } from "./records.js";

type Notice = Omit<DiveEvent, "time">;

/** The events without data, by type. */
const NOTICES = /* @__PURE__ */ new Map<number, Notice>([
  [1, { name: "Bookmark", severity: "info", type: "bookmark" }],
  [2, { name: "Depth alarm", severity: "alarm", type: "depth" }],
  [3, { name: "Time alarm", severity: "alarm", type: "time" }],
  [4, { name: "Ascent rate alarm", severity: "alarm", type: "ascent" }],
  [6, { name: "Stop breached", severity: "alarm", type: "ceiling" }],
  [9, { name: "Bailout", severity: "warning", type: "mode", phase: "begin" }],
  [10, { name: "Bailout", severity: "warning", type: "mode", phase: "end" }],
  [11, { name: "Emergency", severity: "alarm", phase: "begin" }],
  [12, { name: "Emergency", severity: "alarm", phase: "end" }],
  [13, { name: "Gas lost", severity: "warning", type: "gas" }],
  [14, { name: "Safety stop", severity: "info", type: "safety-stop" }],
]);

/** A Lynx follows 11. */
const MOST_TRANSMITTERS = 64;

/** Builds the samples. What events say goes on the sample after them. */
export class Profile implements RecordVisitor {
  readonly #data: ByteReader;
  readonly #fields: FieldCache;
  readonly #interval: Seconds;
  readonly #tanks = new Map<number, number>();
  #time: Seconds = 0;
  #gas: number | undefined;
  #coming: Omit<SampleDraft, "time"> | undefined;
  readonly #comingPressures = new Map<number, number>();
  readonly #comingNotices: Notice[] = [];

  constructor(data: ByteReader, fields: FieldCache, interval: Seconds) {
    this.#data = data;
    this.#fields = fields;
    this.#interval = interval;
  }

  sample(offset: number): void {
    this.#time += this.#interval;
    const sample = this.#fields.addSample(this.#time);
    sample.depth = this.#data.u16le(offset) / 100;
    sample.temperature = this.#data.i16le(offset + 2) / 10;
    if (this.#coming) Object.assign(sample, this.#coming);
    this.#coming = undefined;
    if (this.#comingPressures.size > 0) {
      for (const [tank, pressure] of this.#comingPressures) this.#fields.addPressure(sample, tank, pressure);
      this.#comingPressures.clear();
    }
    if (this.#comingNotices.length > 0) this.reportNotices();
  }

  event(type: number, offset: number): void {
    const data = this.#data;
    if (type === EVENT.stop) this.#coming = { ...this.#coming, stopDepth: data.u16le(offset) / 100 };
    else if (type === EVENT.setpoint) this.#coming = { ...this.#coming, setpoint: data.u8(offset) / 10 };
    else if (type === EVENT.gas) this.#switchGas(data.u8(offset), data.u8(offset + 1));
    else if (type === EVENT.pressure) this.#readPressure(data.u16le(offset), data.u16le(offset + 2) / 100);
    const notice = NOTICES.get(type);
    if (notice) this.#comingNotices.push(notice);
  }

  /** Puts the waiting events at the time of the latest sample. */
  reportNotices(): void {
    for (const notice of this.#comingNotices.splice(0))
      this.#fields.addEvent({ time: this.#time, ...notice });
  }

  #switchGas(oxygen: number, helium: number): void {
    if (oxygen === 0 || oxygen + helium > 100) return;
    const gas = this.#fields.gasIndex({ o2: oxygen / 100, he: helium / 100 });
    if (gas !== this.#gas) this.#coming = { ...this.#coming, gas };
    this.#gas = gas;
  }

  #readPressure(transmitter: number, pressure: number): void {
    let tank = this.#tanks.get(transmitter);
    if (tank === undefined) {
      if (this.#tanks.size >= MOST_TRANSMITTERS)
        throw this.#data.error(`has over ${MOST_TRANSMITTERS} transmitters`);
      tank = this.#fields.addTank({ transmitter: String(transmitter), startPressure: pressure });
      this.#tanks.set(transmitter, tank);
    }
    this.#fields.updateTank(tank, { endPressure: pressure });
    this.#comingPressures.set(tank, pressure);
  }
}
