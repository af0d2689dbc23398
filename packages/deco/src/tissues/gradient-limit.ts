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

/** Were gfLow to lie any shallower, a little more gas would tilt the line and shorten the stops. */
const SHALLOWEST_ANCHOR: Bar = 1;

/** Bühlmann with gradient factors: gfLow at the dive's deepest ceiling, rising evenly to gfHigh at the surface. */
export class GradientLimit implements Limit {
  /** The deepest ceiling at gfLow so far. */
  anchor: Meters = 0;
  /** The factor at the depth last aimed at. */
  gf: Fraction;
  private ambient: Bar;
  private readonly shallowestAnchor: Meters;

  constructor(
    readonly mValues: MValues,
    private readonly rules: GradientRules,
  ) {
    this.gf = rules.gfHigh;
    this.ambient = rules.surfacePressure;
    this.shallowestAnchor = pressureToDepth(rules.surfacePressure + SHALLOWEST_ANCHOR, rules);
  }

  aimAt(depth: Meters): void {
    const { gfLow, gfHigh } = this.rules;
    const share = Math.min(1, depth / Math.max(this.anchor, this.shallowestAnchor));
    this.gf = gfHigh + (gfLow - gfHigh) * share;
    this.ambient = depthToPressure(depth, this.rules);
  }

  excess(index: number, n2: Bar, he: Bar): Bar {
    const over = n2 + he - this.ambient;
    return over <= 0 ? over : n2 + he - this.mValues.allowed(index, n2, he, this.ambient, this.gf);
  }

  isBroken(tissues: Tissues, depth: Meters): boolean {
    return this.ceiling(tissues, Math.max(this.anchor, this.lowCeiling(tissues))) > depth + 1e-6;
  }

  lowCeiling(tissues: Tissues): Meters {
    return pressureToDepth(this.mValues.controlling(tissues, this.rules.gfLow).pressure, this.rules);
  }

  /** Moves the anchor down to the present ceiling at gfLow, which it gives back. */
  track(tissues: Tissues): Meters {
    const lowCeiling = this.lowCeiling(tissues);
    this.anchor = Math.max(this.anchor, lowCeiling);
    return lowCeiling;
  }

  /** The shallowest depth that is tolerated at its own gradient factor, for tissues that have been tracked. */
  ceiling(tissues: Tissues, anchor = this.anchor): Meters {
    const { mValues, rules } = this;
    const { gfLow, gfHigh, surfacePressure } = rules;
    const span = depthToPressure(Math.max(anchor, this.shallowestAnchor), rules) - surfacePressure;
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
