import { Duration, isDiveError, type Seconds } from "@dive/core";
import { Fields } from "../input/fields.js";
import { LONGEST_STAY, TIME } from "../input/ranges.js";
import { deepestLevel } from "../plan/checked-plan.js";
import type { Plan } from "../plan/plan.js";
import { openPlan, planDive } from "../plan/plan-dive.js";
import type { Schedule } from "../plan/schedule.js";
import { leastPassing } from "../tissues/search.js";
import { lengthened } from "./contingencies.js";

/** What {@link longestBottomTime} must keep to. Every tank of known size keeps its reserve in any case. */
export interface BottomTimeLimits {
  /** The longest run time in seconds. */
  readonly runtime?: Seconds;
  /** Which of the plan's `segments` to lengthen, by index. The default is the last of the deepest. */
  readonly level?: number;
  /** The answer is a multiple of these seconds. The default is 60. */
  readonly step?: Seconds;
}

/** The answer of {@link longestBottomTime}. */
export interface BottomTime {
  /** The segment's `time` in seconds, as the plan's timing counts it. */
  readonly time: Seconds;
  /** The plan with that time. */
  readonly plan: Plan;
  /** Its schedule. */
  readonly schedule: Schedule;
}

/**
 * The longest time for a segment that keeps a run time and every tank's reserve. Where not even the shortest
 * does, it is a `DiveError`.
 *
 * @example
 * const plan = { tanks: [{ o2: 0.21 }], segments: [{ depth: 30, time: 600 }] };
 * longestBottomTime(plan, { runtime: 3600 }).time;
 */
export function longestBottomTime(plan: Plan, limits: BottomTimeLimits = {}): BottomTime {
  const { checked } = openPlan(plan);
  const fields = new Fields(limits, "limits");
  const runtime = fields.optionalNumber("runtime", TIME);
  const step = fields.number("step", { min: 1, max: 3600, unit: "s" }, 60);
  const index = fields.number("level", { min: 0, max: 1000, unit: "" }, deepestLevel(checked.levels).index);
  fields.rejectUnknown();
  const level = checked.levels.find((it) => it.index === index);
  if (!level) throw fields.invalid("level", `the plan has no enabled segment ${index}`);

  const planFor = (steps: number) => lengthened(plan, checked, index, steps * step - level.time);
  const outcome = (steps: number) => {
    try {
      return planDive(planFor(steps));
    } catch (error) {
      if (isDiveError(error)) return error;
      throw error;
    }
  };
  const isTooShort = (steps: number) => {
    const result = outcome(steps);
    return isDiveError(result) && /^segments\[\d+\]\.time$/.test(result.field ?? "");
  };
  const breach = (schedule: Schedule) => {
    const short = schedule.warnings.find(({ code }) => code === "reserve");
    if (short)
      return checked.fields.invalid(`tanks[${short.tank}]`, `even on the shortest dive, ${short.message}`);
    if (runtime === undefined || schedule.runtime <= runtime) return undefined;
    return fields.invalid(
      "runtime",
      `the shortest dive takes ${Duration.fromSeconds(schedule.runtime).format()} min`,
    );
  };

  const most = Math.floor(LONGEST_STAY / step);
  const shortest = Math.min(
    most,
    leastPassing(most, (steps) => !isTooShort(steps)),
  );
  const first = planDive(planFor(shortest));
  const problem = breach(first);
  if (problem) throw problem;
  const tooLong = leastPassing(most - shortest, (extra) => {
    const result = outcome(shortest + extra);
    return isDiveError(result) || breach(result) !== undefined;
  });
  const steps = shortest + tooLong - 1;
  const longest = planFor(Math.min(most, steps));
  const schedule = planDive(longest);
  if (runtime === undefined && !schedule.tanks.some(({ supply, used }) => supply && used > 0)) {
    throw fields.invalid("runtime", "give a run time, or the volume and pressure of a tank that is breathed");
  }
  return { time: Math.min(most, steps) * step, plan: longest, schedule };
}
