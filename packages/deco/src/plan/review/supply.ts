import { gasName, isSameMix, type Liters } from "@dive/core";
import { contentsOf, type FilledTank, pressureHolding, reserveOf } from "../../gas/tank-contents.js";
import type { CarriedTank, CheckedPlan } from "../checked-plan.js";
import type { ScheduleSegment, ScheduleTank, TankSupply } from "../schedule.js";
import { volumeText } from "../wording.js";

/** The tanks as an earlier dive left them. */
export function unrefilled(tanks: readonly CarriedTank[], before: readonly ScheduleTank[]): CarriedTank[] {
  const unclaimed = [...before];
  return tanks.map((tank) => {
    const { fill } = tank;
    if (!fill) return tank;
    const index = unclaimed.findIndex(
      ({ name, gas, supply }) => name === tank.name && isSameMix(gas, fill) && supply?.volume === fill.volume,
    );
    const left = index < 0 ? undefined : unclaimed.splice(index, 1)[0]?.supply;
    return left ? { ...tank, fill: { ...fill, pressure: Math.min(fill.pressure, left.endPressure) } } : tank;
  });
}

function supplyOf(plan: CheckedPlan, tank: CarriedTank, fill: FilledTank, used: Liters): TankSupply {
  const field = `tanks[${tank.source.tank}]`;
  const contents = contentsOf(fill, fill.volume, fill.pressure);
  if (used > contents) {
    const [needs, holds] = [used, contents].map((liters) => volumeText(liters, plan.settings));
    throw plan.fields.invalid(
      field,
      `${gasName(fill)} runs out: the dive needs ${needs}, and the tank holds ${holds}`,
    );
  }
  return {
    volume: fill.volume,
    startPressure: fill.pressure,
    endPressure: used === 0 ? fill.pressure : pressureHolding(fill, fill.volume, contents - used),
    contents,
    remaining: contents - used,
    reserve: reserveOf(fill, tank.reserve, field),
  };
}

export function tankUses(plan: CheckedPlan, segments: readonly ScheduleSegment[]): ScheduleTank[] {
  return plan.tanks.map((tank, index) => {
    const { source, role, name, fill } = tank;
    const used = segments.reduce((sum, segment) => sum + (segment.tank === index ? segment.gasUsed : 0), 0);
    return {
      gas: source.gas,
      role,
      used,
      ...(name !== undefined && { name }),
      ...(fill && { supply: supplyOf(plan, tank, fill, used) }),
    };
  });
}
