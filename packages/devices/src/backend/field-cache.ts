import {
  type Bar,
  type Computer,
  type Dive,
  DiveError,
  type DiveEvent,
  type Gas,
  isSameMix,
  omitAbsent,
  type Sample,
  type Seconds,
  type Tank,
  type TankPressure,
} from "@dive/core";

/** A sample that a parser is still filling in. Assign only what is known, and never `undefined`. */
export type SampleDraft = { -readonly [Key in keyof Omit<Sample, "pressures">]: Sample[Key] } & {
  /** Use `addPressure`. */
  pressures?: TankPressure[];
};

/** The single values that a computer can know about a dive. Set `vendor` and `product` only where the dive names them. */
export type TypedFields = Partial<
  Omit<Dive, "id" | "samples" | "events" | "fields" | "gases" | "tanks" | "computer" | "otherRecordings">
> &
  Pick<Computer, "vendor" | "product" | "serial" | "firmware">;

/** Eleven days at one sample a second. Only a damaged repeat count gets there. */
const MOST_SAMPLES = 1_000_000;

const byTime = (first: { time: Seconds }, second: { time: Seconds }) => first.time - second.time;

/** Copies the values that are known. It is a plain loop since spreads and `delete` cost more than a short profile. */
function assignKnown<T extends object>(target: T, values: T): T {
  for (const key in values) {
    const value = values[key];
    const isKnown = typeof value === "number" ? Number.isFinite(value) : value !== undefined && value !== "";
    if (isKnown) target[key] = value;
  }
  return target;
}

/** Collects what a parser finds, in any order, and makes a well-formed dive of it. */
export class FieldCache {
  readonly #typed: TypedFields = {};
  readonly #texts = new Map<string, string>();
  readonly #gases: Gas[] = [];
  readonly #tanks: Tank[] = [];
  readonly #samples: SampleDraft[] = [];
  readonly #events: DiveEvent[] = [];
  #latestTime = 0;
  #isInOrder = true;

  /** Sets typed fields, in the units of the dive model. `undefined`, NaN and `""` change nothing. */
  set(fields: TypedFields): void {
    assignKnown(this.#typed, fields);
  }

  /** Sets a string field such as `"Deco model"`. `undefined` and `""` change nothing. */
  setText(name: string, value: string | undefined): void {
    if (value) this.#texts.set(name, value);
  }

  /** Appends a gas and returns its index. */
  addGas(gas: Gas): number {
    return this.#gases.push(omitAbsent(gas)) - 1;
  }

  /** The index of the first gas with this mix and use. It is appended if there is none. */
  gasIndex(gas: Gas): number {
    const index = this.#gases.findIndex((other) => isSameMix(other, gas) && other.use === gas.use);
    return index >= 0 ? index : this.addGas(gas);
  }

  /** Appends a tank and returns its index. */
  addTank(tank: Tank = {}): number {
    return this.#tanks.push(assignKnown<Tank>({}, tank)) - 1;
  }

  /** Adds to what is known of a tank. */
  updateTank(index: number, values: Tank): void {
    const tank = this.#tanks[index];
    if (!tank) throw new DiveError("format", `The dive describes tank ${index + 1}, which it does not have`);
    assignKnown(tank, values);
  }

  /** Appends a sample at so many seconds and returns it, to be filled in. */
  addSample(time: Seconds): SampleDraft {
    if (this.#samples.length >= MOST_SAMPLES) {
      throw new DiveError("format", `The dive claims more than ${MOST_SAMPLES} samples`);
    }
    if (time < this.#latestTime) this.#isInOrder = false;
    this.#latestTime = time;
    const sample = { time };
    this.#samples.push(sample);
    return sample;
  }

  /** Adds a reading in bar to a sample. It replaces an earlier one of the same tank. */
  addPressure(sample: SampleDraft, tank: number, pressure: Bar): void {
    const reading = { tank, pressure };
    if (!sample.pressures) {
      sample.pressures = [reading];
      return;
    }
    const earlier = sample.pressures.findIndex((other) => other.tank === tank);
    sample.pressures[earlier < 0 ? sample.pressures.length : earlier] = reading;
  }

  /** Appends an event. */
  addEvent(event: DiveEvent): void {
    this.#events.push(omitAbsent(event));
  }

  /** The finished dive. Duration, greatest depth and tank pressures that the header lacks come from the samples. */
  toDive(id: string, computer: Computer): Dive {
    const { vendor, product, serial, firmware, ...typed } = this.#typed;
    const { maxDepth, tanks } = this.#surveySamples();
    const derived = { id, duration: this.#samples.at(-1)?.time, maxDepth };
    return Object.assign(omitAbsent(derived), typed, {
      gases: this.#gases,
      tanks,
      samples: this.#samples,
      events: this.#events.sort(byTime),
      fields: Object.fromEntries(this.#texts),
      computer: assignKnown(omitAbsent(computer), {
        vendor,
        product,
        serial: computer.serial ?? serial,
        firmware,
      }),
    });
  }

  #surveySamples(): { maxDepth?: number; tanks: Tank[] } {
    const samples = this.#samples;
    if (!this.#isInOrder) samples.sort(byTime);
    const ranges = this.#tanks.map((): { startPressure?: Bar; endPressure?: Bar } => ({}));
    const needsMaxDepth = this.#typed.maxDepth === undefined;
    let maxDepth: number | undefined;
    for (const sample of samples) {
      const { gas, pressures } = sample;
      const depth = needsMaxDepth ? sample.depth : undefined;
      if (depth !== undefined && (maxDepth === undefined || depth > maxDepth)) maxDepth = depth;
      if (gas !== undefined && !this.#gases[gas]) throw missing(`gas ${gas + 1}`, sample.time);
      if (!pressures) continue;
      for (const { tank, pressure } of pressures) {
        const range = ranges[tank];
        if (!range) throw missing(`tank ${tank + 1}`, sample.time);
        range.startPressure ??= pressure;
        range.endPressure = pressure;
      }
    }
    return {
      maxDepth,
      tanks: this.#tanks.map((tank, index) => assignKnown<Tank>(ranges[index] ?? {}, tank)),
    };
  }
}

function missing(what: string, time: Seconds): DiveError {
  return new DiveError("format", `The sample at ${time} s names ${what}, which the dive does not have`);
}
