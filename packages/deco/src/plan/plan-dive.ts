import { type Bar, DiveError, type Seconds } from "@dive/core";
import { buhlmannModelOf, type DecoSettings } from "../ascent/settings.js";
import { altitudePressure } from "../gas/environment.js";
import { Fields } from "../input/fields.js";
import { INTERVAL } from "../input/ranges.js";
import { NOT_VALIDATED } from "../notice.js";
import { MValues } from "../tissues/m-values.js";
import { type DivingHistory, MINIMUM_WAIT, timeUntilTolerated } from "../tissues/no-fly.js";
import { DAY, type DiverState, freezeState, readState, rested, saturated } from "../tissues/state.js";
import { Tissues } from "../tissues/tissues.js";
import { type CheckedPlan, checkPlan, deepestLevel } from "./checked-plan.js";
import type { Plan } from "./plan.js";
import { diveProfile } from "./profile/profile.js";
import { stopsOf, tidy, toSegments } from "./review/segments.js";
import { tankUses, unrefilled } from "./review/supply.js";
import { refuseUnbreathable, warningsOf } from "./review/warnings.js";
import type { PlanWarning, Schedule, ScheduleTank } from "./schedule.js";

const LONGEST_SERIES = 200;
/** More than the weather changes between two dives, and about 400 m of altitude. */
const OTHER_ALTITUDE: Bar = 0.05;

/** How a dive begins. */
export interface Start {
  readonly state: DiverState;
  readonly surfaceInterval?: Seconds;
  /** The tanks of the dive before, where they are not refilled. */
  readonly tanks?: readonly ScheduleTank[];
  /** The no-fly time still to run from earlier dives. */
  readonly noFlyLeft: Seconds;
  readonly warnings: readonly PlanWarning[];
}

function startWarnings(
  previous: Fields,
  state: DiverState,
  settings: DecoSettings,
  before?: Schedule,
): PlanWarning[] {
  const gradient = new MValues(buhlmannModelOf(settings)).gradient(
    Tissues.from(state),
    settings.surfacePressure,
  );
  const load = `the dive starts with a surface GF of ${Math.round(gradient * 100)} %`;
  if (gradient > 1 + 1e-9) throw previous.invalid("surfaceInterval", `${load}, beyond the model's limits`);
  const messages = [];
  if (settings.model !== "vpmb" && gradient > settings.gfHigh + 1e-9) messages.push(`${load}, above gfHigh`);
  if (settings.model === "vpmb" && !state.nuclei && state.surfaceTime !== undefined) {
    messages.push("VPM-B counts the gas that is left, but not the bubbles, since it did not plan that dive");
  }
  const surfaceBefore = before?.settings.surfacePressure ?? settings.surfacePressure;
  if (settings.surfacePressure - surfaceBefore > OTHER_ALTITUDE) {
    messages.push(
      "which was at a higher altitude, this one is planned lower down. Each plan has its own altitude",
    );
  }
  return messages.map((message) => ({ code: "previous-dive", message: `After the dive before, ${message}` }));
}

/** A logged dive has happened, so it is not refused for how it began. */
export function startOf(
  previous: Fields | undefined,
  settings: DecoSettings,
  { depthInSeries = 0, isLogged = false } = {},
): Start {
  if (!previous) return { state: saturated(settings), noFlyLeft: 0, warnings: [] };
  if (depthInSeries >= LONGEST_SERIES) {
    throw new DiveError("limit", `previous: a series has at most ${LONGEST_SERIES} dives`, {
      field: "previous",
    });
  }
  const surfaceInterval = previous.number("surfaceInterval", INTERVAL);
  const refill = previous.flag("refill", true);
  const planFields = previous.optionalObject("plan");
  const saved = previous.raw("state");
  previous.rejectUnknown();
  if ((planFields === undefined) === (saved === undefined)) {
    throw previous.invalid("plan", "expected either a plan or a state");
  }
  if (!refill && !planFields) throw previous.invalid("refill", "only a plan says what was left in the tanks");

  const plan = planFields && checkPlan(planFields);
  const before =
    plan && scheduleOf(plan, startOf(plan.previous, plan.settings, { depthInSeries: depthInSeries + 1 }));
  const ended = before?.state ?? readState(saved, previous.path("state"));
  const state = rested(ended, surfaceInterval, settings);
  // A state does not say whether its dive had stops, so it counts as if it had.
  const unknownWait = ended.surfaceTime === undefined ? 0 : MINIMUM_WAIT.decompression - ended.surfaceTime;
  return {
    state,
    surfaceInterval,
    tanks: refill ? undefined : before?.tanks,
    noFlyLeft: (before?.noFlyTime ?? unknownWait) - surfaceInterval,
    warnings: isLogged ? [] : startWarnings(previous, state, settings, before),
  };
}

function historyOf(needsDeco: boolean, { surfaceTime }: DiverState): DivingHistory {
  if (needsDeco) return "decompression";
  // Diving on consecutive days counts as repetitive too.
  return surfaceTime !== undefined && surfaceTime < 2 * DAY ? "repetitive" : "single";
}

export function scheduleOf(checked: CheckedPlan, start: Start): Schedule {
  const plan = start.tanks ? { ...checked, tanks: unrefilled(checked.tanks, start.tanks) } : checked;
  const { settings } = plan;
  const { rows, bottomTime, needsDeco, tissues, nuclei } = diveProfile(plan, start.state);
  const segments = toSegments(rows, settings, start.state.cns);
  refuseUnbreathable(plan, segments);
  const tanks = tankUses(plan, segments);
  const { runtime = 0, cns = 0, otu = 0 } = segments.at(-1) ?? {};
  const state = freezeState(tissues, { cns, otu: start.state.otu + otu }, 0, nuclei);
  const warnings = [...start.warnings, ...warningsOf(plan, segments, tanks, state)];

  const mValues = new MValues(buhlmannModelOf(settings));
  const surfaceGf = mValues.gradient(tissues, settings.surfacePressure);
  if (surfaceGf > 1.005) {
    const message = `The diver surfaces at GF ${Math.ceil(surfaceGf * 100)} %, beyond Bühlmann's M-value`;
    warnings.push({ code: "m-value", message });
  }
  const cabin = { pressure: altitudePressure(settings.flightAltitude), gf: settings.gfHigh };
  const noFlyTime = Math.max(
    timeUntilTolerated(tissues, mValues, cabin, settings),
    MINIMUM_WAIT[historyOf(needsDeco, start.state)],
    Math.ceil(start.noFlyLeft - runtime),
  );
  const canFly = Number.isFinite(noFlyTime);
  if (!canFly)
    warnings.push({ code: "no-fly", message: "No wait at this surface makes the flight altitude tolerable" });

  return {
    notice: NOT_VALIDATED,
    runtime,
    bottomTime: tidy(bottomTime),
    maxDepth: deepestLevel(plan.levels).depth,
    needsDeco,
    stops: stopsOf(segments),
    segments,
    tanks,
    cns,
    otu,
    surfaceGf,
    warnings,
    state,
    settings,
    ...(canFly && { noFlyTime }),
    ...(plan.name !== undefined && { name: plan.name }),
    ...(start.surfaceInterval !== undefined && { surfaceInterval: start.surfaceInterval }),
  };
}

/** Checks a plan and dives what came before it. */
export function openPlan(plan: Plan): { checked: CheckedPlan; start: Start } {
  const checked = checkPlan(new Fields(plan, "", "plan"));
  return { checked, start: startOf(checked.previous, checked.settings) };
}

/**
 * Plans a dive. The schedule is not validated for real dives.
 *
 * Doubtful input, a gas that is unbreathable or runs out, and a stop that never clears are each a `DiveError`
 * whose `field` names the cause. Limits that are passed but survivable are `warnings`.
 *
 * @example
 * const { runtime, stops } = planDive({
 *   gfLow: 0.3,
 *   gfHigh: 0.7,
 *   tanks: [{ o2: 0.21, he: 0.35 }, { o2: 0.5 }],
 *   segments: [{ depth: 45, time: 25 * 60 }],
 * });
 */
export function planDive(plan: Plan): Schedule {
  const { checked, start } = openPlan(plan);
  return scheduleOf(checked, start);
}
