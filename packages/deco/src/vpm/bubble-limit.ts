import { type Bar, depthToPressure, type Meters, pressureToDepth, type Seconds } from "@dive/core";
import type { Surroundings } from "../gas/environment.js";
import { COMPARTMENTS, HE_RATES, N2_RATES } from "../tissues/coefficients.js";
import type { Limit } from "../tissues/limit.js";
import type { NucleusGrowth } from "../tissues/state.js";
import type { Tissues } from "../tissues/tissues.js";
import { CONSERVATISM, CRITICAL_RADIUS, IMPERMEABLE_FROM, OTHER_GASES } from "./constants.js";
import { expandedGradient, Nucleus } from "./nuclei.js";

interface Compartment {
  readonly n2: Nucleus;
  readonly he: Nucleus;
  /** The tension when the nuclei were last permeable. */
  sealed: Bar;
  /** The highest supersaturation so far. */
  reached: Bar;
  /** The gradients at the depth last aimed at. */
  n2Gradient: Bar;
  heGradient: Bar;
}

export function tensionOf({ n2, he }: Tissues, index: number): Bar {
  return (n2[index] ?? 0) + (he[index] ?? 0) + OTHER_GASES;
}

/** How long a compartment's supersaturation at the surface lasts, weighted by its size. */
function surfacePhaseTime(tissues: Tissues, index: number, surfaceN2: Bar): Seconds {
  const he = tissues.he[index] ?? 0;
  const n2 = (tissues.n2[index] ?? 0) - surfaceN2;
  if (he + n2 <= 0) return 0;
  const heRate = HE_RATES[index] ?? 0;
  const n2Rate = N2_RATES[index] ?? 0;
  // Where nitrogen is still being taken up, the sum reaches zero in a finite time.
  const until = n2 >= 0 ? Number.POSITIVE_INFINITY : Math.log(he / -n2) / (heRate - n2Rate);
  const area = (pressure: Bar, rate: number) => (-pressure * Math.expm1(-rate * until)) / rate;
  return (area(he, heRate) + area(n2, n2Rate)) / (he + n2);
}

/** VPM-B: each compartment may be supersaturated as far as its nuclei allow, less as bubbles grow on the way up. */
export class BubbleLimit implements Limit {
  /** The first stop, or 0. */
  anchor: Meters = 0;
  private ambient: Bar = 0;
  private readonly compartments: readonly Compartment[];

  constructor(
    private readonly rules: Surroundings & { readonly conservatism: number },
    growth?: NucleusGrowth,
  ) {
    const factor = CONSERVATISM[rules.conservatism] ?? 1;
    this.compartments = Array.from({ length: COMPARTMENTS }, (_, index) => ({
      n2: new Nucleus(CRITICAL_RADIUS.n2 * factor, growth?.n2[index] ?? 0),
      he: new Nucleus(CRITICAL_RADIUS.he * factor, growth?.he[index] ?? 0),
      sealed: rules.surfacePressure,
      reached: 0,
      n2Gradient: 0,
      heGradient: 0,
    }));
    this.beginAscent(0);
  }

  /** Follows a descent, to know the tension at which the nuclei's skin closed. */
  compress(tissues: Tissues, depth: Meters): void {
    const ambient = depthToPressure(depth, this.rules);
    for (const [index, compartment] of this.compartments.entries()) {
      const tension = tensionOf(tissues, index);
      if (ambient - tension <= IMPERMEABLE_FROM) compartment.sealed = tension;
    }
  }

  /** Notes the crushing at the end of a descent. */
  crush(tissues: Tissues, depth: Meters): void {
    const ambient = depthToPressure(depth, this.rules);
    for (const [index, compartment] of this.compartments.entries()) {
      const tension = tensionOf(tissues, index);
      compartment.n2.crush(ambient, tension, compartment.sealed);
      compartment.he.crush(ambient, tension, compartment.sealed);
    }
  }

  /** Notes the supersaturation at one moment of an ascent. */
  excite(tissues: Tissues, depth: Meters): void {
    const ambient = depthToPressure(depth, this.rules);
    for (const [index, compartment] of this.compartments.entries()) {
      compartment.reached = Math.max(compartment.reached, tensionOf(tissues, index) - ambient);
    }
  }

  beginAscent(diveTime: Seconds): void {
    for (const { n2, he } of this.compartments) {
      n2.beginAscent(diveTime);
      he.beginAscent(diveTime);
    }
  }

  /** Relaxes the gradients for an ascent that spent `decoTime` supersaturated and surfaced with `tissues`. */
  relax(decoTime: Seconds, tissues: Tissues): void {
    const surfaceN2 = 0.79 * (this.rules.surfacePressure - this.rules.waterVapour);
    for (const [index, { n2, he }] of this.compartments.entries()) {
      const phaseTime = Math.max(1, decoTime + surfacePhaseTime(tissues, index, surfaceN2));
      n2.relax(phaseTime);
      he.relax(phaseTime);
    }
  }

  holdAt(depth: Meters): void {
    this.anchor = Math.max(this.anchor, depth);
  }

  aimAt(depth: Meters): void {
    this.ambient = depthToPressure(depth, this.rules);
    const firstStop = depthToPressure(Math.max(depth, this.anchor), this.rules);
    for (const compartment of this.compartments) {
      compartment.n2Gradient = expandedGradient(compartment.n2.gradient, firstStop, this.ambient);
      compartment.heGradient = expandedGradient(compartment.he.gradient, firstStop, this.ambient);
    }
  }

  excess(index: number, n2: Bar, he: Bar): Bar {
    const compartment = this.compartments[index];
    if (!compartment || n2 + he === 0) return OTHER_GASES - this.ambient;
    const gradient = (compartment.n2Gradient * n2 + compartment.heGradient * he) / (n2 + he);
    return n2 + he + OTHER_GASES - gradient - this.ambient;
  }

  /** The ceiling by the gradients that hold at `depth`. */
  ceiling(tissues: Tissues, depth: Meters): Meters {
    this.aimAt(depth);
    const excesses = tissues.n2.map((n2, index) => this.excess(index, n2, tissues.he[index] ?? 0));
    return Math.max(0, pressureToDepth(this.ambient + Math.max(...excesses), this.rules));
  }

  isBroken(tissues: Tissues, depth: Meters): boolean {
    return this.ceiling(tissues, depth) > depth + 1e-6;
  }

  /** What the dive leaves for the next one. */
  growth(): NucleusGrowth {
    return {
      n2: this.compartments.map(({ n2, reached }) => n2.growthAfter(reached)),
      he: this.compartments.map(({ he, reached }) => he.growthAfter(reached)),
    };
  }
}
