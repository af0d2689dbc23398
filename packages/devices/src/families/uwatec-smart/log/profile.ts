import type { DiveEvent, Seconds } from "@dive/core";
import type { ByteReader } from "../../../backend/bytes/byte-reader.js";
import type { FieldCache, SampleDraft } from "../../../backend/field-cache.js";
import type { FlagName, Layout } from "./layouts.js";
import type { RecordType } from "./record-codes.js";
import { RecordCursor, signed } from "./record-cursor.js";
import type { Slots } from "./slots.js";

const EVENTS: readonly (readonly [FlagName, Omit<DiveEvent, "time">])[] = [
  ["warning", { name: "Warning", severity: "warning" }],
  ["alarm", { name: "Alarm", severity: "alarm" }],
  ["workload", { name: "Increased workload", severity: "warning", type: "workload" }],
  ["bookmark", { name: "Bookmark", severity: "info", type: "bookmark" }],
];

const NO_FLAGS: Readonly<Record<FlagName, number>> = {
  warning: 0,
  alarm: 0,
  workload: 0,
  bookmark: 0,
  workloadLevel: 0,
  gasSlot: 0,
};

export interface ProfileSettings {
  readonly layout: Layout;
  readonly slots: Slots;
  readonly interval: Seconds;
  /** kg/m³. */
  readonly density: number;
}

/** Records change a running state, and each depth record makes a sample of all of it. */
export class ProfileReader {
  readonly #fields: FieldCache;
  readonly #settings: ProfileSettings;
  #time = 0;
  /** Steps of 2 mbar. The first absolute reading is the surface. */
  #depth = 0;
  #surface?: number;
  /** Steps of 0.4 °C. */
  #temperature?: number;
  /** Steps of 0.25 bar. */
  #pressure = 0;
  #pressureSlot?: number;
  /** Minutes. */
  #rbt = 99;
  #hasRbt = false;
  #heartRate?: number;
  #bearing?: number;
  readonly #flags = { ...NO_FLAGS };
  /** As the last sample had them. No slot has been breathed from before the first. */
  readonly #shownFlags = { ...NO_FLAGS, gasSlot: -1 };
  #flagsMayDiffer = true;

  constructor(fields: FieldCache, settings: ProfileSettings) {
    this.#fields = fields;
    this.#settings = settings;
  }

  read(data: ByteReader): void {
    const records = new RecordCursor(data, this.#settings.layout);
    for (let type = records.next(); type; type = records.next()) {
      const samples = this.#applyDepth(type, records.value);
      if (samples === undefined) this.#applyOther(type, records.value);
      else for (let count = 0; count < samples; count++) this.#addSample();
    }
  }

  /** Gives the number of samples that the record makes, or `undefined` if it is of another kind. */
  #applyDepth({ kind, valueBits }: RecordType, value: number): number | undefined {
    switch (kind) {
      case "depthChange":
        this.#depth += signed(value, valueBits);
        return 1;
      case "pressureAndDepthChange":
        this.#pressure += signed(value >> 8, valueBits - 8);
        this.#depth += signed(value, 8);
        return 1;
      case "depth":
        this.#depth = value;
        this.#surface ??= value;
        return 1;
      case "repeat":
        return value;
      default:
        return undefined;
    }
  }

  #applyOther({ kind, index, valueBits }: RecordType, value: number): void {
    const change = signed(value, valueBits);
    switch (kind) {
      case "temperature":
        this.#temperature = change;
        break;
      case "temperatureChange":
        if (this.#temperature !== undefined) this.#temperature += change;
        break;
      case "pressure":
        this.#setPressure(index, value);
        break;
      case "slotAndPressure":
        this.#setPressure(value >> 12, value & 0xfff);
        break;
      case "pressureChange":
        this.#pressure += change;
        break;
      case "rbt":
        this.#rbt = value;
        this.#hasRbt = true;
        break;
      case "rbtChange":
        this.#rbt += change;
        break;
      case "heartRate":
        this.#heartRate = value;
        break;
      case "heartRateChange":
        if (this.#heartRate !== undefined) this.#heartRate += change;
        break;
      case "bearing":
        this.#bearing = value;
        break;
      case "flags":
        this.#setFlags(index, value);
        break;
    }
  }

  #setPressure(slot: number, pressure: number): void {
    this.#pressure = pressure;
    this.#pressureSlot = slot;
    this.#hasRbt = true;
    this.#flags.gasSlot = slot;
    this.#flagsMayDiffer = true;
  }

  #setFlags(group: number, bits: number): void {
    for (const flag of this.#settings.layout.flags) {
      const lowestBit = flag.mask & -flag.mask;
      if (flag.group === group) this.#flags[flag.name] = (bits & flag.mask) / lowestBit;
    }
    this.#flagsMayDiffer = true;
  }

  #addSample(): void {
    const { slots, density, interval } = this.#settings;
    const sample = this.#fields.addSample(this.#time);
    // The device takes gravity as 10 m/s².
    if (this.#surface !== undefined) sample.depth = ((this.#depth - this.#surface) * 20) / density;
    if (this.#temperature !== undefined) sample.temperature = this.#temperature / 2.5;
    const tank = this.#pressureSlot === undefined ? undefined : slots.tanks.get(this.#pressureSlot);
    if (tank !== undefined && this.#pressure >= 0) this.#fields.addPressure(sample, tank, this.#pressure / 4);
    if (this.#hasRbt && this.#rbt >= 0) sample.rbt = this.#rbt * 60;
    if (this.#heartRate !== undefined && this.#heartRate > 0) sample.heartRate = this.#heartRate;
    if (this.#bearing !== undefined && this.#bearing <= 360) sample.bearing = this.#bearing;
    if (this.#flagsMayDiffer) this.#showFlags(sample);
    this.#bearing = undefined;
    this.#time += interval;
  }

  #showFlags(sample: SampleDraft): void {
    const [flags, shown] = [this.#flags, this.#shownFlags];
    const gas = this.#settings.slots.gases.get(flags.gasSlot);
    if (flags.gasSlot !== shown.gasSlot && gas !== undefined) sample.gas = gas;
    if (flags.workloadLevel !== shown.workloadLevel) sample.extra = { workload: flags.workloadLevel };
    for (const [name, event] of EVENTS) {
      if (flags[name] > shown[name]) this.#fields.addEvent({ time: sample.time, ...event });
    }
    Object.assign(shown, flags);
    this.#flagsMayDiffer = false;
  }
}
