import { concatBytes } from "../../../backend/bytes/byte-arrays.js";
import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import type { SimulatedDive, SimulatedSample } from "../../../emulator/simulation/simulated-dive.js";
import type { FlagName, Layout } from "../log/layouts.js";
import { FLAG_GROUP, type RecordKind, type RecordType } from "../log/record-codes.js";
import { signed } from "../log/record-cursor.js";

/** In the units of the records. */
type Readings = Record<"depth" | "temperature" | "pressure" | "rbt" | "heartRate", number>;

/** The gas slot of each gas, and whether that has a transmitter. */
export type SlotPlan = readonly { readonly slot: number; readonly hasTank: boolean }[];

/** Every so many samples the longer forms are used, so that each kind of record occurs. */
const WIDE_EVERY = 23;
const BEARING_EVERY = 15;
const SURFACE_REPEATS = 5;

export function encodeRecord({ size, prefix, valueBits }: RecordType, value: number): Uint8Array {
  // A spare byte on either side lets the prefix and the value be written as words.
  const padded = new ByteWriter(size + 2).u16be(size - 1, value & ((1 << valueBits) - 1)).data;
  const prefixBytes = [prefix >> 8, prefix & 0xff];
  return padded.subarray(1, -1).map((byte, index) => byte | (prefixBytes[index] ?? 0));
}

class ProfileWriter {
  readonly records: Uint8Array[] = [];
  readonly #layout: Layout;
  readonly #flagBits = [0, 0, 0];
  #last: Partial<Readings> = {};
  #slot?: number;
  isWide = false;

  constructor(layout: Layout) {
    this.#layout = layout;
  }

  /** Writes a record if the layout has one that fits, and tells whether it did. */
  write(kind: RecordKind, value: number, index = 0): boolean {
    const fits = (bits: number) => !kind.endsWith("Change") || signed(value, bits) === value;
    const types = this.#layout.code.filter(
      (type) => type.kind === kind && type.index === index && fits(type.valueBits),
    );
    const type = types.at(this.isWide ? -1 : 0);
    if (type) this.records.push(encodeRecord(type, value));
    return type !== undefined;
  }

  writeReading(name: Exclude<keyof Readings, "pressure">, value: number): void {
    const last = this.#last[name];
    if (value === last && name !== "depth") return;
    if (last === undefined || !this.write(`${name}Change`, value - last)) this.write(name, value);
    this.#last[name] = value;
  }

  writeFlags(values: Readonly<Record<FlagName, number>>): void {
    let mustFollow = false;
    for (const group of Object.values(FLAG_GROUP)) {
      const bits = this.#layout.flags
        .filter((flag) => flag.group === group)
        .reduce((sum, { name, mask }) => sum | ((values[name] * (mask & -mask)) & mask), 0);
      if (bits === this.#flagBits[group] && !mustFollow) continue;
      this.#flagBits[group] = bits;
      // Group B has room for only four slots, so group C corrects it.
      mustFollow = this.write("flags", bits, group) && group === FLAG_GROUP.b && values.gasSlot > 3;
    }
  }

  writePressureAndDepth(slot: number, pressure: number, depth: number): void {
    const change = pressure - (this.#last.pressure ?? 0);
    const descent = depth - (this.#last.depth ?? Number.NaN);
    const isSameTank = slot === this.#slot;
    const isSmall =
      isSameTank && !this.isWide && signed(change, 7) === change && signed(descent, 8) === descent;
    this.#last.pressure = pressure;
    this.#slot = slot;
    if (isSmall && this.write("pressureAndDepthChange", (change << 8) | (descent & 0xff))) {
      this.#last.depth = depth;
      return;
    }
    const isWritten = isSameTank && (change === 0 || this.write("pressureChange", change));
    if (!isWritten && !this.write("pressure", pressure, slot)) {
      this.write("slotAndPressure", (slot << 12) | pressure, slot % 3);
    }
    this.writeReading("depth", depth);
  }
}

function flagsOf({ event, time }: SimulatedSample, gasSlot: number): Record<FlagName, number> {
  const isWorking = time >= 400 && time < 440;
  return {
    warning: Number(time >= 200 && time < 220),
    alarm: Number(event === "fast-ascent"),
    workload: Number(isWorking),
    bookmark: Number(event === "bookmark"),
    workloadLevel: isWorking ? 3 : 0,
    gasSlot,
  };
}

export function encodeProfile(
  dive: SimulatedDive,
  layout: Layout,
  plan: SlotPlan,
  density: number,
): Uint8Array {
  const writer = new ProfileWriter(layout);
  const surface = Math.round(dive.surfacePressure * 500);
  const atSurface = dive.samples.slice(0, 1).map((sample) => ({ ...sample, time: 0, depth: 0 }));
  for (const [index, sample] of [...atSurface, ...dive.samples].entries()) {
    const { slot = 0, hasTank = false } = plan[sample.gas] ?? {};
    const depth = surface + Math.round((sample.depth * density) / 20);
    writer.isWide = index % WIDE_EVERY === 1;
    writer.writeFlags(flagsOf(sample, slot));
    writer.writeReading("temperature", Math.round(sample.temperature * 2.5));
    writer.writeReading("heartRate", sample.heartRate);
    if (index % BEARING_EVERY === 0) writer.write("bearing", sample.bearing);
    if (hasTank) {
      writer.writeReading("rbt", sample.rbt / 60);
      writer.writePressureAndDepth(slot, Math.round((sample.pressures[sample.gas] ?? 0) * 4), depth);
    } else {
      writer.writeReading("depth", depth);
    }
  }
  writer.write("repeat", SURFACE_REPEATS);
  if (dive.mode === "freedive") writer.write("freedive", 0);
  return concatBytes(writer.records);
}
