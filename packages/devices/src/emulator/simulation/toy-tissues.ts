import type { Meters, Seconds } from "@dive/core";

/** Half-time in minutes, and the inert pressure tolerated at the surface in bar. */
const COMPARTMENTS = [
  [5, 2.7],
  [12, 2.0],
  [27, 1.6],
  [54, 1.38],
  [109, 1.25],
] as const;
const TOLERANCE_PER_METER = 0.12;
const LONGEST_NDL = 99 * 60;

/** Just enough gas loading to make generated dives look right. It is no decompression model. */
export class ToyTissues {
  readonly #tissues = COMPARTMENTS.map(([halfTime, limit]) => ({
    rate: Math.LN2 / (halfTime * 60),
    limit,
    load: 0.79,
  }));

  breathe(inertPressure: number, seconds: Seconds): void {
    for (const tissue of this.#tissues) {
      tissue.load += (inertPressure - tissue.load) * (1 - Math.exp(-tissue.rate * seconds));
    }
  }

  get ceiling(): Meters {
    return Math.max(0, ...this.#tissues.map(({ load, limit }) => (load - limit) / TOLERANCE_PER_METER));
  }

  ndl(inertPressure: number): Seconds {
    const times = this.#tissues
      .filter(({ limit }) => inertPressure > limit)
      .map(({ rate, limit, load }) => Math.log((inertPressure - load) / (inertPressure - limit)) / rate);
    return Math.max(0, Math.min(LONGEST_NDL, ...times));
  }
}
