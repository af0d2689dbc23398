import { type DiveError, isDiveError, type Meters, type Seconds } from "@dive/core";
import { Fields } from "../input/fields.js";
import { type CheckedPlan, deepestLevel, levelsOnTheWayUp } from "../plan/checked-plan.js";
import type { Plan } from "../plan/plan.js";
import { openPlan, planDive, scheduleOf } from "../plan/plan-dive.js";
import type { Schedule } from "../plan/schedule.js";

/** How far {@link contingencyPlans} departs from the plan. */
export interface ContingencyOptions {
  /** Metres added to the deepest segments. The default is 3. */
  readonly deeper?: Meters;
  /** Seconds added to the last of the deepest segments. The default is 300. */
  readonly longer?: Seconds;
}

/** One way in which a dive may depart from its plan. It has either a `schedule` or an `error`. */
export interface Contingency {
  /** What goes differently. */
  readonly kind: "deeper" | "longer" | "deeper-and-longer" | "lost-gas" | "bailout";
  /** For `lost-gas`, the index of the tank. */
  readonly tank?: number;
  /** The changed plan. */
  readonly plan: Plan;
  /** Its schedule. */
  readonly schedule?: Schedule;
  /** Why it cannot be dived, such as a gas that runs out. */
  readonly error?: {
    /** The kind of failure. */
    readonly code: DiveError["code"];
    /** The cause, in words. */
    readonly message: string;
    /** The part of the plan that is at fault. */
    readonly field?: string;
  };
}

/** The plan with seconds added to one segment. Later run times move with it. */
export function lengthened(plan: Plan, { levels }: CheckedPlan, index: number, extra: Seconds): Plan {
  const moved = levels.filter((it) => it.index === index || (it.index > index && it.timing === "runtime"));
  const indexes = new Set(moved.map((level) => level.index));
  const segments = plan.segments.map((it, at) => (indexes.has(at) ? { ...it, time: it.time + extra } : it));
  return { ...plan, segments };
}

/** The plan without a tank on the way up. Levels that were entered on it keep what was breathed before them. */
function withoutTank(plan: Plan, { levels }: CheckedPlan, lost: number): Plan {
  const segments = [...plan.segments];
  let kept = deepestLevel(levels).source;
  for (const { index, source } of levelsOnTheWayUp(levels)) {
    const entered = segments[index];
    if (source.tank !== lost) kept = source;
    else if (entered) segments[index] = { ...entered, tank: kept.tank, setpoint: kept.setpoint };
  }
  const tanks = plan.tanks.map((tank, index) => (index === lost ? { ...tank, lost: true } : tank));
  return { ...plan, tanks, segments };
}

function attempt(variant: Pick<Contingency, "kind" | "tank" | "plan">): Contingency {
  try {
    return { ...variant, schedule: planDive(variant.plan) };
  } catch (error) {
    if (!isDiveError(error)) throw error;
    const { code, message, field } = error;
    return { ...variant, error: { code, message, ...(field !== undefined && { field }) } };
  }
}

/**
 * The plan deeper, longer and both, with each gas of the ascent lost, and on a rebreather with a bailout.
 * A variant that cannot be dived comes with its `error`. The plan itself must be possible.
 *
 * @example
 * const plan = { tanks: [{ o2: 0.21 }, { o2: 0.5 }], segments: [{ depth: 40, time: 1500 }] };
 * contingencyPlans(plan).map(({ kind, schedule }) => [kind, schedule?.runtime]);
 */
export function contingencyPlans(plan: Plan, options: ContingencyOptions = {}): Contingency[] {
  const fields = new Fields(options);
  const extraDepth = fields.number("deeper", { min: 0, max: 50, unit: "m" }, 3);
  const extraTime = fields.number("longer", { min: 0, max: 7200, unit: "s" }, 300);
  fields.rejectUnknown();
  const { checked, start } = openPlan(plan);
  const { segments } = scheduleOf(checked, start);

  const { index, depth, source: bottom } = deepestLevel(checked.levels);
  const deeper = {
    ...plan,
    segments: plan.segments.map((it) => (it.depth === depth ? { ...it, depth: depth + extraDepth } : it)),
  };
  const variants = [
    attempt({ kind: "deeper", plan: deeper }),
    attempt({ kind: "longer", plan: lengthened(plan, checked, index, extraTime) }),
    attempt({ kind: "deeper-and-longer", plan: lengthened(deeper, checked, index, extraTime) }),
  ];
  const last = checked.levels.at(-1)?.source;
  const onAscent = segments.filter(
    ({ level = Number.POSITIVE_INFINITY, setpoint }) => level > index && setpoint === undefined,
  );
  for (const tank of new Set(onAscent.map((segment) => segment.tank))) {
    if (tank === bottom.tank) continue;
    variants.push(attempt({ kind: "lost-gas", tank, plan: withoutTank(plan, checked, tank) }));
  }
  if (last?.setpoint && !checked.bailout)
    variants.push(attempt({ kind: "bailout", plan: { ...plan, bailout: true } }));
  return variants;
}
