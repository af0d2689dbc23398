import { type Bar, depthToPressure, type Fraction, type Meters, pressureToDepth } from "@dive/core";
import type { Surroundings } from "../gas/environment.js";
import { COMPARTMENTS } from "./coefficients.js";
import type { Limit } from "./limit.js";
import type { MValues } from "./m-values.js";
import type { Tissues } from "./tissues.js";

export interface GradientRules extends Surroundings {
  readonly gfLow: Fraction;
  readonly gfHigh: Fraction;
}

/** Bühlmann with gradient factors: gfLow at the first stop and below, rising evenly to gfHigh at the surface. */
export class GradientLimit implements Limit {
  anchor: Meters = 0;
  /** The factor at the depth last aimed at. */
  gf: Fraction;
  /** The ceiling at gfLow when `ceiling` last looked, and the deepest that it has seen. */
  lowCeiling: Meters = 0;
  private deepestLowCeiling: Meters = 0;
  private ambient: Bar;

  constructor(
    readonly mValues: MValues,
    private readonly rules: GradientRules,
  ) {
    this.gf = rules.gfHigh;
    this.ambient = rules.surfacePressure;
  }

  aimAt(depth: Meters): void {
    const { gfLow, gfHigh } = this.rules;
    if (depth === 0) this.gf = gfHigh;
    else this.gf = depth >= this.anchor ? gfLow : gfHigh + ((gfLow - gfHigh) * depth) / this.anchor;
    this.ambient = depthToPressure(depth, this.rules);
  }

  excess(index: number, n2: Bar, he: Bar): Bar {
    const over = n2 + he - this.ambient;
    return over <= 0 ? over : n2 + he - this.mValues.allowed(index, n2, he, this.ambient, this.gf);
  }

  isBroken(tissues: Tissues, depth: Meters): boolean {
    return this.ceiling(tissues) > depth + 1e-6;
  }

  /**
   * The shallowest depth that is tolerated at its own gradient factor. Before the first stop is known, gfLow
   * lies at the deepest ceiling that gfLow has given.
   */
  ceiling(tissues: Tissues): Meters {
    const { mValues, rules } = this;
    const { gfLow, gfHigh, surfacePressure } = rules;
    this.lowCeiling = Math.max(0, pressureToDepth(mValues.controlling(tissues, gfLow).pressure, rules));
    if (this.lowCeiling === 0) return 0;
    this.deepestLowCeiling = Math.max(this.deepestLowCeiling, this.lowCeiling);

    const span = depthToPressure(Math.max(this.anchor, this.deepestLowCeiling), rules) - surfacePressure;
    const gfSlope = (gfLow - gfHigh) / span;
    let deepest: Bar = 0;
    for (let index = 0; index < COMPARTMENTS; index++) {
      const he = tissues.he[index] ?? 0;
      const total = (tissues.n2[index] ?? 0) + he;
      if (total <= surfacePressure) continue;
      const share = he / total;
      const marginSlope = 1 / mValues.b(index, share) - 1;
      const margin = mValues.a(index, share) + surfacePressure * marginSlope;
      const excess = total - surfacePressure - gfHigh * margin;
      if (excess <= 0) continue;
      // The factor and the M-value's margin are both linear in pressure, so the allowance is a parabola.
      const linear = 1 + gfHigh * marginSlope + gfSlope * margin;
      const root = Math.sqrt(Math.max(0, linear * linear + 4 * gfSlope * marginSlope * excess));
      deepest = Math.max(deepest, (2 * excess) / (linear + root));
    }
    return deepest === 0 ? 0 : pressureToDepth(surfacePressure + deepest, rules);
  }
}
