import { type Gas, gasName, type Meters } from "@dive/core";
import type { Route } from "../../ascent/ascend.js";
import type { Source } from "../../ascent/diver.js";
import {
  deepestSwitch,
  depthOfPpO2,
  isBreathable,
  PPO2_ALLOWANCE,
  richerFirst,
  type Switch,
  worthwhile,
} from "../../ascent/gas-switches.js";
import type { Breaks } from "../../ascent/stop.js";
import { SAME_DEPTH } from "../../ascent/stop-depths.js";
import type { CarriedTank, CheckedPlan, Level } from "../checked-plan.js";
import { depthText } from "../wording.js";

const capacity = ({ fill }: CarriedTank) => (fill ? fill.volume * fill.pressure : 0);

/** The open-circuit tanks, richest first. Of two with the same mix the larger comes first. */
function openCircuitTanks(plan: CheckedPlan): CarriedTank[] {
  return plan.tanks
    .filter(({ enabled, role }) => enabled && role !== "diluent")
    .sort((a, b) => richerFirst(a.source.gas, b.source.gas) || capacity(b) - capacity(a));
}

function leanest(tanks: readonly CarriedTank[]): Source | undefined {
  const o2 = tanks.at(-1)?.source.gas.o2;
  return tanks.find(({ source }) => source.gas.o2 === o2)?.source;
}

/** The gas to start down on, and the switch to the level's own, where that is too lean at `depth`. */
export function travelGas(plan: CheckedPlan, level: Level, depth: Meters): [Source, Switch] | undefined {
  const { settings } = plan;
  const { source } = level;
  if (plan.travelGas === "none" || source.setpoint > 0 || level.depth <= depth) return undefined;
  if (isBreathable(source.gas, depth, settings)) return undefined;
  const usable = openCircuitTanks(plan).filter((tank) => isBreathable(tank.source.gas, depth, settings));
  const travel = leanest(usable.filter(({ role }) => role === "travel")) ?? leanest(usable);
  if (!travel) return undefined;

  const breathableFrom = depthOfPpO2(
    source.gas,
    Math.max(settings.minPpO2, settings.absoluteMinPpO2),
    settings,
  );
  const latest = deepestSwitch(travel, settings.maxPpO2, settings);
  if (plan.travelGas === "late" && latest.depth >= breathableFrom) {
    return [travel, { source, depth: Math.min(latest.depth, level.depth), reason: latest.reason }];
  }
  const rounded = Math.ceil(breathableFrom / settings.stopStep) * settings.stopStep;
  const earliest = rounded <= latest.depth + SAME_DEPTH ? rounded : breathableFrom;
  return [travel, { source, depth: Math.min(earliest, level.depth), reason: "min-ppo2" }];
}

function ascentTanks(plan: CheckedPlan): CarriedTank[] {
  return openCircuitTanks(plan).filter(
    ({ lost, role, switchDepth }) => !lost && (role !== "bottom" || switchDepth !== undefined),
  );
}

/** The richest tank that is usable at the bailout's depth. END does not rule one out: there is no other choice. */
export function bailoutSource(plan: CheckedPlan, depth: Meters): Source {
  const { settings } = plan;
  const usable = ascentTanks(plan).find(({ source, switchDepth }) => {
    const deepest = switchDepth ?? depthOfPpO2(source.gas, settings.decoPpO2 * PPO2_ALLOWANCE, settings);
    return deepest >= depth - SAME_DEPTH;
  });
  if (usable) return usable.source;
  throw plan.fields.invalid("bailout", `no bailout tank is usable at ${depthText(depth, settings)}`);
}

function switchesFrom(plan: CheckedPlan, current: Source): Switch[] {
  const { settings, decoSetpoint } = plan;
  if (current.setpoint > 0) {
    if (!decoSetpoint || decoSetpoint.setpoint === current.setpoint) return [];
    const source = { tank: current.tank, gas: current.gas, setpoint: decoSetpoint.setpoint };
    return [{ source, depth: Math.max(decoSetpoint.depth, settings.lastStop), reason: "deco-setpoint" }];
  }
  if (!plan.useDecoGases) return [];
  const candidates = ascentTanks(plan).map(
    ({ source, switchDepth }): Switch =>
      switchDepth === undefined
        ? deepestSwitch(source, settings.decoPpO2, settings)
        : { source, depth: switchDepth, reason: "switch-depth" },
  );
  return worthwhile(candidates, current.gas, settings);
}

function breaksOf(plan: CheckedPlan): Breaks | undefined {
  const { oxygenBreaks, settings } = plan;
  if (!oxygenBreaks) return undefined;
  const { oxygenTime, breakTime, tank } = oxygenBreaks;
  const isBreakGas = (gas: Gas, depth: Meters) => gas.o2 <= 0.6 && isBreathable(gas, depth, settings);
  const sourceAt = (depth: Meters) => {
    const offered = tank === undefined ? openCircuitTanks(plan) : plan.tanks.slice(tank, tank + 1);
    const source = leanest(
      offered.filter((it) => it.enabled && !it.lost && isBreakGas(it.source.gas, depth)),
    );
    if (source) return source;
    const problem = `no tank for a break is breathable at ${depthText(depth, settings)} with at most 60 % oxygen`;
    throw plan.fields.invalid(tank === undefined ? "oxygenBreaks" : "oxygenBreaks.tank", problem);
  };
  return { oxygenTime, breakTime, sourceAt };
}

/** The way to the surface for a diver who breathes `current`. */
export function finalRoute(plan: CheckedPlan, current: Source): Route {
  if (plan.tanks[current.tank]?.lost) {
    const problem = `the ascent starts on this tank of ${gasName(current.gas)}, so it cannot be lost`;
    throw plan.fields.invalid(`tanks[${current.tank}].lost`, problem);
  }
  return { target: 0, switches: switchesFrom(plan, current), breaks: breaksOf(plan) };
}
