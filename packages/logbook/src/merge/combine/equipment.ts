import {
  type Bar,
  type Dive,
  type Gas,
  isSameMix,
  omitAbsent,
  type Sample,
  summarizeDive,
  type Tank,
} from "@dive/core";

/** Two gauges on one tank, or a gauge and a written-down figure, agree this well. */
const PRESSURE_TOLERANCE: Bar = 15;

function agree<Value>(first?: Value, second?: Value, isSame: (a: Value, b: Value) => boolean = Object.is) {
  return first === undefined || second === undefined || isSame(first, second);
}

const within = (tolerance: number) => (first: number, second: number) =>
  Math.abs(first - second) <= tolerance;

/** The gases and tanks of a dive, growing by those of another dive that it does not have yet. */
export class Equipment {
  readonly gases: Gas[];
  readonly tanks: Tank[];
  readonly #other: Dive;
  readonly #tankIndexes: number[] = [];

  /**
   * `relation` says what the other dive is. The tanks of a `copy` are the dive's own, even if the diver has
   * corrected them. A `sequel` starts on a tank where the dive left off.
   */
  constructor(dive: Dive, other: Dive, relation: "copy" | "second" | "sequel") {
    this.gases = [...dive.gases];
    this.tanks = [...dive.tanks];
    this.#other = other;
    if (relation !== "copy" || dive.gases.length === 0)
      for (const index of other.gases.keys()) this.#gasIndex(index);

    const [ownUse, otherUse] = [dive, other].map((each) =>
      each.tanks.length > 0 ? summarizeDive(each).tanks : [],
    );
    const free = new Set(dive.tanks.keys());
    const couldBe = (index: number, otherIndex: number) => {
      const [own, tank] = [dive.tanks[index], other.tanks[otherIndex]];
      const pressure = ownUse?.[index]?.[relation === "sequel" ? "endPressure" : "startPressure"];
      return (
        agree(own?.transmitter, tank?.transmitter) &&
        agree(own?.volume, tank?.volume, within(0.5)) &&
        agree(dive.gases[own?.gas ?? -1], other.gases[tank?.gas ?? -1], isSameMix) &&
        agree(pressure, otherUse?.[otherIndex]?.startPressure, within(PRESSURE_TOLERANCE))
      );
    };
    const tests = [
      (index: number, otherIndex: number) => {
        const { transmitter } = other.tanks[otherIndex] ?? {};
        return transmitter !== undefined && transmitter === dive.tanks[index]?.transmitter;
      },
      (index: number, otherIndex: number) => index === otherIndex && couldBe(index, otherIndex),
      couldBe,
      (index: number, otherIndex: number) => relation === "copy" && index === otherIndex,
    ];
    for (const isSameTank of tests) {
      for (const otherIndex of other.tanks.keys()) {
        if (this.#tankIndexes[otherIndex] !== undefined) continue;
        const index = [...free].find((candidate) => isSameTank(candidate, otherIndex));
        if (index === undefined) continue;
        free.delete(index);
        this.#tankIndexes[otherIndex] = index;
      }
    }
    for (const [otherIndex, tank] of other.tanks.entries())
      this.#adopt(tank, otherIndex, relation === "sequel");
  }

  /** The other dive's samples, pointing into these lists. */
  reindex(samples: readonly Sample[]): Sample[] {
    return samples.map((sample) => {
      if (sample.gas === undefined && sample.pressures === undefined) return sample;
      const pressures = sample.pressures?.map((reading) => ({
        ...reading,
        tank: this.#tankIndexes[reading.tank] ?? reading.tank,
      }));
      return omitAbsent({ ...sample, gas: this.#gasIndex(sample.gas), pressures });
    });
  }

  #gasIndex(otherIndex: number | undefined): number | undefined {
    const gas = this.#other.gases[otherIndex ?? -1];
    if (gas === undefined) return undefined;
    const isSame = (own?: Gas) => own !== undefined && isSameMix(own, gas) && agree(own.use, gas.use);
    if (isSame(this.gases[otherIndex ?? -1])) return otherIndex;
    const index = this.gases.findIndex(isSame);
    return index >= 0 ? index : this.gases.push(gas) - 1;
  }

  #adopt(tank: Tank, otherIndex: number, isSequel: boolean): void {
    const index = this.#tankIndexes[otherIndex] ?? this.tanks.length;
    const own = this.tanks[index];
    const gas = own?.gas ?? this.#gasIndex(tank.gas);
    const pressures = own && isSequel && { startPressure: own.startPressure, endPressure: tank.endPressure };
    this.tanks[index] = omitAbsent({ ...tank, ...own, gas, ...pressures });
    this.#tankIndexes[otherIndex] = index;
  }
}
