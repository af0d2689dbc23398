import type { Bar, Seconds } from "@dive/core";
import {
  IMPERMEABLE_FROM,
  LAMBDA,
  REGENERATION_TIME,
  SKIN_COMPRESSION,
  SURFACE_TENSION,
} from "./constants.js";

const SKIN = 2 * (SKIN_COMPRESSION - SURFACE_TENSION);
const TENSION_RATIO = SURFACE_TENSION / SKIN_COMPRESSION;

/** The critical gas nucleus of one gas in one compartment, after Yount and Hoffman. Radii are in µm. */
export class Nucleus {
  /** The supersaturation allowed at the first stop. */
  gradient: Bar = 0;
  private crushing: Bar = 0;
  private effectiveCrushing: Bar = 0;
  private initialGradient: Bar = 0;
  private readonly radius: number;

  constructor(
    private readonly restingRadius: number,
    private readonly growth: number,
  ) {
    this.radius = restingRadius + growth;
  }

  /** Notes how far ambient pressure exceeds the tissue's tension. `sealed` is the tension when the skin closed. */
  crush(ambient: Bar, tension: Bar, sealed: Bar): void {
    const permeable = ambient - tension <= IMPERMEABLE_FROM;
    this.crushing = Math.max(
      this.crushing,
      permeable ? ambient - tension : this.sealedCrushing(ambient, sealed),
    );
  }

  /** Once sealed, the gas inside resists by Boyle's law, and takes part of the load off the skin. */
  private sealedCrushing(ambient: Bar, sealed: Bar): Bar {
    const sealedCurvature = 1 / this.radius + IMPERMEABLE_FROM / SKIN;
    let crushing = Math.max(IMPERMEABLE_FROM, ambient - sealed);
    for (let round = 0; round < 20; round++) {
      const squeeze = (1 / this.radius + crushing / SKIN) / sealedCurvature;
      const slope = 1 + (3 * sealed * squeeze ** 2) / (SKIN * sealedCurvature);
      crushing -= (crushing + sealed * squeeze ** 3 - ambient) / slope;
    }
    return crushing;
  }

  /** Sets the strictest gradient, for a nucleus that has been regrowing for `diveTime`. */
  beginAscent(diveTime: Seconds): void {
    const crushed = 1 / (1 / this.radius + this.crushing / SKIN);
    const regrown = this.radius + (crushed - this.radius) * Math.exp(-diveTime / REGENERATION_TIME);
    this.effectiveCrushing = SKIN * (1 / regrown - 1 / this.radius);
    this.initialGradient = (TENSION_RATIO * SKIN) / regrown;
    this.gradient = this.initialGradient;
  }

  /** Allows as much more as keeps the gas released over `phaseTime` within the critical volume. */
  relax(phaseTime: Seconds): void {
    const allowance = (TENSION_RATIO * LAMBDA) / phaseTime;
    const half = (this.initialGradient + allowance) / 2;
    this.gradient = half + Math.sqrt(half ** 2 - allowance * TENSION_RATIO * this.effectiveCrushing);
  }

  /** By how much the radius is enlarged for the next dive, after a supersaturation of `reached`. */
  growthAfter(reached: Bar): number {
    if (reached <= this.initialGradient) return this.growth;
    const smallestExcited = (TENSION_RATIO * SKIN) / (reached - TENSION_RATIO * this.effectiveCrushing);
    return Math.max(this.growth, this.restingRadius - smallestExcited);
  }
}

/** The gradient that holds a bubble after it has grown, by Boyle's law, from the first stop's pressure to `ambient`. */
export function expandedGradient(gradient: Bar, firstStop: Bar, ambient: Bar): Bar {
  // The radius is inverse to the gradient, so (pressure + gradient) / gradient³ stays the same.
  const content = (firstStop + gradient) / gradient ** 3;
  let expanded = gradient;
  for (let change = 1; change > 1e-10; expanded -= change) {
    change = (content * expanded ** 3 - expanded - ambient) / (3 * content * expanded ** 2 - 1);
  }
  return expanded;
}
