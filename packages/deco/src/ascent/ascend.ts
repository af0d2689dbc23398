import type { Meters, Seconds } from "@dive/core";
import type { GradientLimit } from "../tissues/gradient-limit.js";
import { type Limit, mostExceeded, NONE } from "../tissues/limit.js";
import type { Diver } from "./diver.js";
import type { Switch } from "./gas-switches.js";
import { type Breaks, stopUntilClear } from "./stop.js";
import { SAME_DEPTH, stopAbove } from "./stop-depths.js";

export interface Route {
  readonly target: Meters;
  /** Deepest first. */
  readonly switches: readonly Switch[];
  readonly breaks?: Breaks;
  /** The least time at the last stop. */
  readonly lastStopTime?: Seconds;
}

/** Makes the switch that is due here, and gives the next depth at which something may happen. */
function prepareStep(diver: Diver, { target, switches }: Route): Meters {
  let next = Math.max(target, stopAbove(diver.depth, diver.settings));
  let due: Switch | undefined;
  for (const candidate of switches) {
    if (candidate.depth >= diver.depth - SAME_DEPTH) due = candidate;
    else if (candidate.depth > next + SAME_DEPTH) next = candidate.depth;
  }
  if (due && due.source !== diver.source) {
    diver.switchTo(due.source, due.reason);
    if (due.source.setpoint === 0) diver.stay("switch", diver.settings.gasSwitchTime);
  }
  return next - target < SAME_DEPTH ? target : next;
}

export function ascendWithStops(diver: Diver, limit: Limit, route: Route): void {
  const { forceAllStops, lastStop } = diver.settings;
  while (diver.depth > route.target) {
    const next = prepareStep(diver, route);
    const forced = forceAllStops && diver.hasStopped && diver.depth >= lastStop ? SAME_DEPTH : 0;
    const least = next === 0 ? Math.max(forced, route.lastStopTime ?? 0) : forced;
    stopUntilClear(diver, limit, next, least, route.breaks);
    diver.rise(next);
  }
}

export function ascendDirectly(diver: Diver, route: Route): void {
  while (diver.depth > route.target) diver.rise(prepareStep(diver, route));
}

/** Whether the diver can go straight up: arriving within gfHigh, and never above the ceiling on the way. */
function isNoStop(diver: Diver, limit: GradientLimit, switches: readonly Switch[]): boolean {
  const lowCeiling = limit.track(diver.tissues);
  const route = { target: 0, switches };
  const trial = diver.fork();
  while (trial.depth > 0) {
    trial.rise(prepareStep(trial, route));
    if (trial.depth < lowCeiling && limit.isBroken(trial.tissues, trial.depth)) return false;
  }
  limit.aimAt(0);
  return mostExceeded(limit, trial.tissues) === NONE;
}

/** Ascends by Bühlmann. gfLow only applies once a stop is owed. */
export function ascendByGradient(diver: Diver, limit: GradientLimit, route: Route): void {
  if (isNoStop(diver, limit, route.switches)) ascendDirectly(diver, route);
  else ascendWithStops(diver, limit, route);
}
