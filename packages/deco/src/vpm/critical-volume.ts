import { depthToPressure, type Meters, type Seconds } from "@dive/core";
import { ascendWithStops, type Route } from "../ascent/ascend.js";
import type { Diver } from "../ascent/diver.js";
import { stopAtOrBelow } from "../ascent/stop-depths.js";
import { type BubbleLimit, tensionOf } from "./bubble-limit.js";

const SEARCH_STEP: Meters = 0.25;
const CONVERGED: Seconds = 60;
const MOST_ROUNDS = 20;

/** Where a direct ascent first leaves a compartment supersaturated. */
function startOfDecoZone(diver: Diver): Diver {
  const trial = diver.fork();
  const isSupersaturated = (_: number, index: number) =>
    tensionOf(trial.tissues, index) >= depthToPressure(trial.depth, trial.settings);
  while (trial.depth > 0 && !trial.tissues.n2.some(isSupersaturated)) {
    trial.rise(Math.max(0, trial.depth - SEARCH_STEP));
  }
  return trial;
}

/** Plans the ascents of one VPM-B dive. */
export class BubbleAscents {
  /** When the diver first became supersaturated on the way to a stop. */
  private decoSince: Seconds | undefined;

  constructor(readonly limit: BubbleLimit) {}

  /** Sets the limit for an entered ascent. What follows it is unknown, so the gradients are not relaxed. */
  prepareEntered(diver: Diver, target: Meters): void {
    const zone = startOfDecoZone(diver);
    this.limit.beginAscent(diver.runtime);
    const firstStop = this.firstStop(zone, diver);
    if (firstStop <= target) return;
    this.limit.anchor = Math.max(this.limit.anchor, firstStop);
    this.decoSince ??= zone.runtime;
  }

  /** Sets the limit for the final ascent: relaxes the gradients until the time supersaturated settles. */
  prepareFinal(diver: Diver, route: Route): void {
    const { limit } = this;
    const zone = startOfDecoZone(diver);
    const earlierAnchor = limit.anchor;
    limit.beginAscent(diver.runtime);
    let lastTime = Number.POSITIVE_INFINITY;
    for (let round = 0; ; round++) {
      const anchor = Math.max(earlierAnchor, this.firstStop(zone, diver));
      limit.anchor = anchor;
      if (anchor === 0 || round === MOST_ROUNDS) return;
      const trial = diver.fork();
      ascendWithStops(trial, limit, route);
      limit.anchor = anchor;
      const decoTime = trial.runtime - (this.decoSince ?? zone.runtime);
      if (Math.abs(decoTime - lastTime) <= CONVERGED + 1e-6) return;
      lastTime = decoTime;
      limit.relax(decoTime, trial.tissues);
    }
  }

  private firstStop(zone: Diver, diver: Diver): Meters {
    const ceiling = this.limit.ceiling(zone.tissues, Math.max(diver.depth, this.limit.anchor));
    return Math.min(diver.depth, stopAtOrBelow(ceiling, diver.settings));
  }
}
