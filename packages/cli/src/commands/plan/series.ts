import { DiveError, isDiveError, type WallClock, wallClockFromSeconds, wallClockToSeconds } from "@dive/core";
import {
  type Contingency,
  contingencyPlans,
  longestBottomTime,
  type MinimumGas,
  minimumGas,
  type Plan,
  type PlanWarning,
  planDive,
  type Schedule,
} from "@dive/deco";
import type { Beginning } from "./input/earlier-dives.js";
import type { PlanFlags } from "./input/flags.js";
import { readDepth, readTime } from "./input/quantities.js";
import type { Request } from "./input/request.js";

/** One dive of the series, with all that is shown of it. */
export interface PlannedDive {
  readonly plan: Plan;
  readonly schedule: Schedule;
  readonly minimumGas: readonly MinimumGas[];
  readonly contingencies?: readonly Contingency[];
  readonly start?: WallClock;
  /** Whether the schedule's surface interval runs from coming up to altitude. */
  readonly hasArrived?: boolean;
}

function longest(plan: Plan, runtime: string | true): Plan {
  return longestBottomTime(plan, { runtime: runtime === true ? undefined : readTime(runtime, "--longest") })
    .plan;
}

function planOne(entered: Plan, flags: PlanFlags, isLast: boolean): PlannedDive {
  const plan = isLast && flags.longest !== undefined ? longest(entered, flags.longest) : entered;
  const schedule = planDive(plan);
  const deeper = schedule.settings.displayUnits === "imperial" ? readDepth("10ft", "") : undefined;
  return {
    plan,
    schedule,
    minimumGas: minimumGas(plan),
    contingencies: flags.contingencies ? contingencyPlans(plan, { deeper }) : undefined,
  };
}

function startAfter(before: PlannedDive, surfaceInterval: number): WallClock | undefined {
  const { start, schedule } = before;
  return (
    start && wallClockFromSeconds(Math.ceil(wallClockToSeconds(start) + schedule.runtime + surfaceInterval))
  );
}

/** Plans every dive before any is shown, so that a fault in a later one leaves no schedule behind. */
export function planSeries({ dives }: Request, beginning: Beginning, flags: PlanFlags): PlannedDive[] {
  const planned: PlannedDive[] = [];
  const doubts = beginning.doubts.map((message): PlanWarning => ({ code: "previous-dive", message }));
  for (const [index, { plan, surfaceInterval = 0, refill }] of dives.entries()) {
    const before = planned.at(-1);
    const previous = before
      ? { plan: before.plan, surfaceInterval, refill }
      : (beginning.previous ?? plan.previous);
    try {
      const dive = planOne({ ...plan, previous }, flags, index === dives.length - 1);
      planned.push({
        ...dive,
        schedule: { ...dive.schedule, warnings: [...doubts, ...dive.schedule.warnings] },
        start: before ? startAfter(before, surfaceInterval) : beginning.start,
        hasArrived: !before && beginning.hasArrived,
      });
    } catch (cause) {
      if (!isDiveError(cause) || dives.length === 1) throw cause;
      throw new DiveError(cause.code, `Dive ${index + 1}: ${cause.message}`, { cause, field: cause.field });
    }
  }
  return planned;
}
