import { Duration, isDiveError, type Seconds } from "@dive/core";
import { ascendDirectly, type Route } from "../../ascent/ascend.js";
import { Diver } from "../../ascent/diver.js";
import { SAME_DEPTH } from "../../ascent/stop-depths.js";
import type { DiverState, NucleusGrowth } from "../../tissues/state.js";
import { Tissues } from "../../tissues/tissues.js";
import { type CheckedPlan, deepestLevel, type Level } from "../checked-plan.js";
import { depthText } from "../wording.js";
import { bailoutSource, finalRoute, travelGas } from "./gas-choice.js";
import { createModel, type Model } from "./models.js";
import { Recorder, type Row } from "./recorder.js";

export interface Profile {
  readonly rows: readonly Row[];
  readonly bottomTime: Seconds;
  readonly needsDeco: boolean;
  readonly tissues: Tissues;
  readonly nuclei: NucleusGrowth | undefined;
}

/** Whether going straight up on the present gas needs a stop. The diver and the model stay as they are. */
function owesStop(diver: Diver, model: Model): boolean {
  const { anchor } = model.limit;
  const trial = diver.fork();
  try {
    model.surface(trial, { target: 0, switches: [] });
    return trial.hasStopped;
  } catch (error) {
    if (isDiveError(error, "limit")) return true;
    throw error;
  } finally {
    model.limit.anchor = anchor;
  }
}

function travelTo(level: Level, plan: CheckedPlan, diver: Diver, model: Model): void {
  const keepsGas = level.switchOnArrival && level !== plan.levels[0];
  const travel = keepsGas ? undefined : travelGas(plan, level, diver.depth);
  if (travel) {
    const [source, change] = travel;
    diver.switchTo(source, "min-ppo2");
    model.descend(diver, change.depth);
    diver.switchTo(change.source, change.reason);
  } else if (!keepsGas) {
    diver.switchTo(level.source, "entered");
  }
  if (level.depth > diver.depth + SAME_DEPTH) model.descend(diver, level.depth);
  else if (level.depth < diver.depth - SAME_DEPTH) model.ascend(diver, { target: level.depth, switches: [] });
  diver.switchTo(level.source, "entered");
}

function timeAtDepth(level: Level, plan: CheckedPlan, diver: Diver, rows: readonly Row[]): Seconds {
  if (level.timing === "at-depth") return level.time;
  let spent = diver.runtime;
  if (level.timing === "includes-travel") {
    spent = 0;
    for (let index = rows.length - 1; rows[index]?.level === level.index; index--) {
      if (rows[index]?.rate) spent += rows[index]?.time ?? 0;
    }
  }
  if (level.time >= spent - 1e-3) return level.time - spent;
  const [given, needed] = [level.time, Math.ceil(spent)].map((time) => Duration.fromSeconds(time).format());
  const problem = `${given} min is over before ${depthText(level.depth, plan.settings)} is reached, at ${needed} min`;
  throw plan.fields.invalid(`segments[${level.index}].time`, problem);
}

function surface(plan: CheckedPlan, diver: Diver, model: Model, route: Route): void {
  const { safetyStop } = plan;
  if (!safetyStop || deepestLevel(plan.levels).depth <= safetyStop.depth) {
    model.surface(diver, route);
    return;
  }
  // The safety stop earns no credit here, or a stop that is owed could pass for one that may be skipped.
  const { anchor } = model.limit;
  const trial = diver.fork();
  model.surface(trial, route);
  model.limit.anchor = anchor;
  if (trial.hasStopped) {
    model.surface(diver, { ...route, lastStopTime: safetyStop.time });
    return;
  }
  ascendDirectly(diver, { ...route, target: safetyStop.depth });
  diver.stay("safety-stop", safetyStop.time);
  model.surface(diver, { ...route, switches: [] });
}

/** Dives the entered levels and the final ascent. */
export function diveProfile(plan: CheckedPlan, start: DiverState): Profile {
  const { settings, levels } = plan;
  const model = createModel(settings, start);
  const recorder = new Recorder(plan, model);
  const diver = new Diver(settings, Tissues.from(start), levels[0].source, 0, recorder);
  let needsDeco = false;
  for (const level of levels) {
    recorder.level = level.index;
    // A shallower level may serve as a stop, which leaves the dive a decompression dive.
    if (level.depth < diver.depth - SAME_DEPTH) needsDeco ||= owesStop(diver, model);
    travelTo(level, plan, diver, model);
    diver.stay("level", timeAtDepth(level, plan, diver, recorder.rows));
    diver.held = 0;
    diver.hasStopped = false;
    if (diver.depth === 0) model.limit.anchor = 0;
  }
  const bottomTime = diver.runtime;
  recorder.level = undefined;
  if (diver.depth > 0) {
    if (plan.bailout) {
      diver.switchTo(bailoutSource(plan, diver.depth), "bailout");
      diver.stay("switch", settings.gasSwitchTime);
    }
    const route = finalRoute(plan, diver.source);
    const leaving = diver.fork();
    surface(plan, diver, model, route);
    // So may a richer gas and the hold at its switch.
    if (!diver.hasStopped && route.switches.length > 0) needsDeco ||= owesStop(leaving, model);
  }
  needsDeco ||= recorder.rows.some(({ kind }) => kind === "stop");
  model.observe?.(diver);
  return { rows: recorder.rows, bottomTime, needsDeco, tissues: diver.tissues, nuclei: model.nuclei() };
}
