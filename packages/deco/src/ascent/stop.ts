import { Depth, DiveError, type Meters, type Seconds } from "@dive/core";
import { LONGEST_STAY } from "../input/ranges.js";
import { type Limit, mostExceeded, NONE } from "../tissues/limit.js";
import { leastPassing } from "../tissues/search.js";
import type { Diver, Source } from "./diver.js";

export interface Breaks {
  readonly oxygenTime: Seconds;
  readonly breakTime: Seconds;
  /** The gas for a break at a depth. */
  sourceAt(depth: Meters): Source;
}

/** From this fraction a mix counts as oxygen. */
const OXYGEN_FROM = 0.9;

function endless({ depth, settings }: Diver): DiveError {
  const tooDeep = depth <= settings.lastStop && settings.lastStop > 3.1;
  const model = settings.model === "vpmb" ? "conservatism" : depth <= settings.lastStop ? "gfHigh" : "gfLow";
  const field = tooDeep ? "lastStop" : model;
  const where = Depth.fromMeters(depth).format(settings.displayUnits);
  const advice = "Use a richer gas, closer or shallower stops, or a less strict model";
  return new DiveError("limit", `${field}: the stop at ${where} never clears. ${advice}`, { field });
}

/** Seconds until the stop's length, or the run time, is next a whole step. */
function untilNextStep({ settings, held, runtime }: Diver): Seconds {
  const clock = settings.stopRounding === "length" ? held : runtime;
  return (Math.floor((clock + 1e-4) / settings.minStopTime) + 1) * settings.minStopTime - clock;
}

/** The shortest wait in whole steps that brings one compartment within the limit. */
function timeToClear(diver: Diver, limit: Limit, index: number): Seconds {
  const { tissues, settings } = diver;
  const breathed = diver.inspired();
  const first = untilNextStep(diver);
  const steps = leastPassing(Math.ceil(LONGEST_STAY / settings.minStopTime), (count) => {
    const time = first + count * settings.minStopTime;
    return (
      limit.excess(index, tissues.n2After(index, breathed, time), tissues.heAfter(index, breathed, time)) <= 0
    );
  });
  return first + steps * settings.minStopTime;
}

/** Slow compartments may still be filling, so what is tolerated on leaving need not be on arriving. */
function arrivesWithinLimit(diver: Diver, limit: Limit, next: Meters): boolean {
  const ahead = diver.fork();
  ahead.rise(next);
  return mostExceeded(limit, ahead.tissues) === NONE;
}

function wait(diver: Diver, time: Seconds, breaks?: Breaks): void {
  const { source } = diver;
  if (!breaks || source.setpoint > 0 || source.gas.o2 < OXYGEN_FROM) {
    diver.stay("stop", time);
  } else if (diver.onSource < breaks.oxygenTime - 1e-3) {
    diver.stay("stop", Math.min(time, breaks.oxygenTime - diver.onSource));
  } else {
    diver.switchTo(breaks.sourceAt(diver.depth), "oxygen-break");
    diver.stay("oxygen-break", breaks.breakTime);
    diver.switchTo(source, "break-over");
  }
}

/** Stays, for `least` seconds or longer, until the diver may go up to `next`. */
export function stopUntilClear(
  diver: Diver,
  limit: Limit,
  next: Meters,
  least: Seconds,
  breaks?: Breaks,
): void {
  limit.aimAt(next);
  let exceeded = mostExceeded(limit, diver.tissues);
  if (exceeded !== NONE && limit.holdAt) {
    limit.holdAt(diver.depth);
    limit.aimAt(next);
    exceeded = mostExceeded(limit, diver.tissues);
  }
  while (exceeded !== NONE || diver.held < least || !arrivesWithinLimit(diver, limit, next)) {
    const time = exceeded === NONE ? untilNextStep(diver) : timeToClear(diver, limit, exceeded);
    if (diver.held + time > LONGEST_STAY) throw endless(diver);
    wait(diver, time, breaks);
    limit.aimAt(next);
    exceeded = mostExceeded(limit, diver.tissues);
  }
}
