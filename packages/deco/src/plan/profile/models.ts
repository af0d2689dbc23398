import { depthToPressure, type Meters } from "@dive/core";
import { ascendByGradient, ascendWithStops, type Route } from "../../ascent/ascend.js";
import type { Diver } from "../../ascent/diver.js";
import { buhlmannModelOf, type DecoSettings } from "../../ascent/settings.js";
import { GradientLimit } from "../../tissues/gradient-limit.js";
import type { Limit } from "../../tissues/limit.js";
import { MValues } from "../../tissues/m-values.js";
import type { DiverState, NucleusGrowth } from "../../tissues/state.js";
import { BubbleLimit } from "../../vpm/bubble-limit.js";
import { BubbleAscents } from "../../vpm/critical-volume.js";
import type { StopControl } from "../schedule.js";

/** What the planner needs of a decompression model over one dive. */
export interface Model {
  readonly limit: Limit;
  descend(diver: Diver, to: Meters): void;
  /** An ascent that the plan entered. */
  ascend(diver: Diver, route: Route): void;
  /** The final ascent. It may be tried on a fork first. */
  surface(diver: Diver, route: Route): void;
  /** Sees the real diver after each move. */
  observe?(diver: Diver): void;
  control?(diver: Diver): StopControl;
  nuclei(): NucleusGrowth | undefined;
}

function buhlmann(settings: DecoSettings, start: DiverState): Model {
  const limit = new GradientLimit(new MValues(buhlmannModelOf(settings)), settings);
  const ascend = (diver: Diver, route: Route) => ascendByGradient(diver, limit, route);
  return {
    limit,
    descend(diver, to) {
      limit.track(diver.tissues);
      diver.travel(to, settings.descentRate);
    },
    ascend,
    surface: ascend,
    control: ({ tissues, depth }) => ({
      gf: limit.gf,
      compartment: limit.mValues.controlling(tissues, limit.gf).index + 1,
      mValueShare: limit.mValues.highestShare(tissues, depthToPressure(depth, settings)),
    }),
    nuclei: () => start.nuclei,
  };
}

/** Short enough to catch the moment when a nucleus's skin closes. */
const CRUSHING_STEP: Meters = 1;

function vpmb(settings: DecoSettings, start: DiverState): Model {
  const limit = new BubbleLimit(settings, start.nuclei);
  const ascents = new BubbleAscents(limit);
  return {
    limit,
    descend(diver, to) {
      // As in Baker's program the crushing is that on arrival, not the highest on the way.
      while (diver.depth < to) {
        diver.travel(
          to - diver.depth < 1.5 * CRUSHING_STEP ? to : diver.depth + CRUSHING_STEP,
          settings.descentRate,
        );
        limit.compress(diver.tissues, diver.depth);
      }
      limit.crush(diver.tissues, diver.depth);
    },
    ascend(diver, route) {
      ascents.prepareEntered(diver, route.target);
      ascendWithStops(diver, limit, route);
    },
    surface(diver, route) {
      ascents.prepareFinal(diver, route);
      ascendWithStops(diver, limit, route);
    },
    observe: (diver) => limit.excite(diver.tissues, diver.depth),
    nuclei: () => limit.growth(),
  };
}

export function createModel(settings: DecoSettings, start: DiverState): Model {
  return settings.model === "vpmb" ? vpmb(settings, start) : buhlmann(settings, start);
}
