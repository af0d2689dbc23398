import type { Bar, Meters } from "@dive/core";
import { COMPARTMENTS } from "./coefficients.js";
import type { Tissues } from "./tissues.js";

/** What a decompression model says to the ascent: how much gas is too much at a depth. */
export interface Limit {
  /** The depth from which the model's allowance changes towards the surface. */
  anchor: Meters;
  /** Chooses the depth that `excess` speaks of. */
  aimAt(depth: Meters): void;
  /** By how much a compartment with these pressures is over the limit. It is tolerated up to 0. */
  excess(index: number, n2: Bar, he: Bar): Bar;
  /** Notes that the diver is held back at a depth. */
  holdAt?(depth: Meters): void;
  /** Whether a diver at this depth is above the ceiling. */
  isBroken(tissues: Tissues, depth: Meters): boolean;
}

export const NONE = -1;

/** The compartment that is furthest over the limit, or `NONE`. */
export function mostExceeded(limit: Limit, { n2, he }: Tissues): number {
  let worst = NONE;
  let most = 0;
  for (let index = 0; index < COMPARTMENTS; index++) {
    const excess = limit.excess(index, n2[index] ?? 0, he[index] ?? 0);
    if (excess > most) {
      most = excess;
      worst = index;
    }
  }
  return worst;
}
