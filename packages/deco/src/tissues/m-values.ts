import type { Bar, Fraction, Seconds } from "@dive/core";
import { LONGEST_STAY } from "../input/ranges.js";
import { type BuhlmannModel, COMPARTMENTS, HE_A, HE_B, N2_A, N2_B, N2_RATES } from "./coefficients.js";
import { leastPassing } from "./search.js";
import type { Inspired, Tissues } from "./tissues.js";

/** Bühlmann's M-value lines. A compartment's a and b are the means of both gases', weighted by its pressures. */
export class MValues {
  private readonly n2A: readonly number[];

  constructor(model: BuhlmannModel) {
    this.n2A = N2_A[model];
  }

  a(index: number, heliumShare: Fraction): Bar {
    const n2A = this.n2A[index] ?? 0;
    return n2A + ((HE_A[index] ?? 0) - n2A) * heliumShare;
  }

  b(index: number, heliumShare: Fraction): number {
    const n2B = N2_B[index] ?? 1;
    return n2B + ((HE_B[index] ?? 1) - n2B) * heliumShare;
  }

  /** The most that a compartment of this make-up may hold at an ambient pressure. */
  allowed(index: number, n2: Bar, he: Bar, ambient: Bar, gf: Fraction): Bar {
    const share = he > 0 ? he / (n2 + he) : 0;
    return ambient + gf * (this.a(index, share) + ambient / this.b(index, share) - ambient);
  }

  /** The lowest ambient pressure that a compartment tolerates. */
  tolerated(index: number, n2: Bar, he: Bar, gf: Fraction): Bar {
    const share = he > 0 ? he / (n2 + he) : 0;
    return (n2 + he - this.a(index, share) * gf) / (gf / this.b(index, share) + 1 - gf);
  }

  /** The compartment that tolerates the least, and the pressure that it needs. */
  controlling({ n2, he }: Tissues, gf: Fraction): { index: number; pressure: Bar } {
    let controlling = 0;
    let pressure = Number.NEGATIVE_INFINITY;
    for (let index = 0; index < COMPARTMENTS; index++) {
      const tolerated = this.tolerated(index, n2[index] ?? 0, he[index] ?? 0, gf);
      if (tolerated > pressure) {
        pressure = tolerated;
        controlling = index;
      }
    }
    return { index: controlling, pressure };
  }

  /** The highest supersaturation at an ambient pressure, where 0 is none and 1 is the M-value. */
  gradient(tissues: Tissues, ambient: Bar): Fraction {
    let highest = 0;
    for (let index = 0; index < COMPARTMENTS; index++) {
      const n2 = tissues.n2[index] ?? 0;
      const he = tissues.he[index] ?? 0;
      if (n2 + he <= ambient) continue;
      highest = Math.max(highest, (n2 + he - ambient) / (this.allowed(index, n2, he, ambient, 1) - ambient));
    }
    return highest;
  }

  /** The highest pressure in a compartment as a share of its M-value. */
  highestShare(tissues: Tissues, ambient: Bar): Fraction {
    let highest = 0;
    for (let index = 0; index < COMPARTMENTS; index++) {
      const n2 = tissues.n2[index] ?? 0;
      const he = tissues.he[index] ?? 0;
      highest = Math.max(highest, (n2 + he) / this.allowed(index, n2, he, ambient, 1));
    }
    return highest;
  }

  /** Whole seconds on `breathed` until the surface is no longer tolerated. */
  noStopTime(tissues: Tissues, breathed: Inspired, surface: Bar, gf: Fraction): Seconds {
    let least = Number.POSITIVE_INFINITY;
    for (let index = 0; index < COMPARTMENTS; index++) {
      const n2 = tissues.n2[index] ?? 0;
      const he = tissues.he[index] ?? 0;
      const allowed = this.allowed(index, n2, he, surface, gf);
      if (n2 + he > allowed) return 0;
      if (he > 0 || breathed.he > 0) {
        least = Math.min(least, this.noStopTimeWithHelium(tissues, index, breathed, surface, gf, least));
      } else if (breathed.n2 > allowed) {
        const time = Math.log((breathed.n2 - n2) / (breathed.n2 - allowed)) / (N2_RATES[index] ?? 0);
        least = Math.min(least, Math.floor(time));
      }
    }
    return least;
  }

  /** With two gases the M-value moves as the compartment fills, so the time is searched for. */
  private noStopTimeWithHelium(
    tissues: Tissues,
    index: number,
    breathed: Inspired,
    surface: Bar,
    gf: Fraction,
    best: Seconds,
  ): Seconds {
    const isOver = (time: Seconds) => {
      const n2 = tissues.n2After(index, breathed, time);
      const he = tissues.heAfter(index, breathed, time);
      return n2 + he > this.allowed(index, n2, he, surface, gf);
    };
    const horizon = Math.min(best, LONGEST_STAY);
    if (isOver(horizon)) return leastPassing(horizon, isOver) - 1;
    // A compartment may rise over the limit and sink back. Helium raises the M-value too, so the worst moment
    // is not exactly the peak.
    const peak = tissues.peakTime(index, breathed);
    for (let eighths = 1; peak > 0 && eighths <= 12; eighths++) {
      const time = Math.round((peak * eighths) / 8);
      if (time < horizon && isOver(time)) return leastPassing(time, isOver) - 1;
    }
    return Number.POSITIVE_INFINITY;
  }
}
