import { AIR, type Seconds } from "@dive/core";
import type { DecoSettings } from "../../ascent/settings.js";
import { type CheckedPlan, deepestLevel } from "../checked-plan.js";
import type { PlanWarning, ScheduleSegment } from "../schedule.js";
import { depthText, sourceText } from "../wording.js";

/** In m/min: 60 ft/min, the fastest that common tables allow. */
const FASTEST_ASCENT = 18.3;
const MINUTE: Seconds = 60;

/** Minutes typed where seconds belong. A short level on the way down is a waypoint, and passes. */
function shortLevels({ levels, settings }: CheckedPlan): PlanWarning[] {
  const { depth: maxDepth } = deepestLevel(levels);
  return levels.flatMap(({ index, depth, time }, position): PlanWarning[] => {
    const isWaypoint = depth === 0 || (levels[position + 1]?.depth ?? 0) > depth;
    const shortest = depth === maxDepth ? 2 * MINUTE : MINUTE;
    if (isWaypoint || time === 0 || time >= shortest) return [];
    const level = `Level ${index + 1}, at ${depthText(depth, settings)}`;
    return [{ code: "short-level", message: `${level}, is given only ${time} seconds. Were minutes meant?` }];
  });
}

/** Feet a minute typed where metres belong. */
function fastAscent(segments: readonly ScheduleSegment[], settings: DecoSettings): PlanWarning[] {
  const rateOf = ({ fromDepth, toDepth, time }: ScheduleSegment) => ((fromDepth - toDepth) * MINUTE) / time;
  const fast = segments.find((segment) => rateOf(segment) > FASTEST_ASCENT);
  if (!fast) return [];
  const [rate, limit] = [rateOf(fast), FASTEST_ASCENT].map((meters) => depthText(meters, settings));
  const message = `The ascent rises ${rate} a minute, faster than ${limit}`;
  return [{ code: "ascent-rate", message, segment: segments.indexOf(fast) }];
}

/** A surface interval entered as a level sheds gas faster than one on air does. */
function richSurfaceGas(segments: readonly ScheduleSegment[]): PlanWarning[] {
  const rich = segments.find(
    ({ kind, toDepth, time, gas, setpoint }, index) =>
      kind === "level" &&
      toDepth === 0 &&
      time > MINUTE &&
      index < segments.length - 1 &&
      (setpoint !== undefined || gas.o2 > AIR.o2),
  );
  if (!rich) return [];
  const message = `The time at the surface counts as breathing ${sourceText(rich)}. On air, what follows needs longer stops`;
  return [{ code: "surface-gas", message, segment: segments.indexOf(rich), tank: rich.tank }];
}

/** What can be dived as entered, but is more likely a slip that shortens the schedule. */
export function doubtsOf(plan: CheckedPlan, segments: readonly ScheduleSegment[]): PlanWarning[] {
  return [...shortLevels(plan), ...fastAscent(segments, plan.settings), ...richSurfaceGas(segments)];
}
