import { type Bar, depthToPressure, gasName } from "@dive/core";
import { isHypoxic, PPO2_ALLOWANCE } from "../../ascent/gas-switches.js";
import type { DecoSettings } from "../../ascent/settings.js";
import { inhaledMix, nitrogenOf, ppO2At } from "../../gas/mix.js";
import type { OxygenLoad } from "../../oxygen/oxygen-load.js";
import type { CheckedPlan } from "../checked-plan.js";
import type { PlanWarning, PlanWarningCode, ScheduleSegment, ScheduleTank } from "../schedule.js";
import { depthText, sourceText, volumeText } from "../wording.js";
import { doubtsOf } from "./doubts.js";

const CNS_WARNING = 0.8;
const DAILY_OTU = 300;
/** A rise in the share of nitrogen that is too small to warn of, as from a loop to a like bailout gas. */
const NEGLIGIBLE_RISE = 0.05;

const breathOf = ({ gas, setpoint = 0 }: ScheduleSegment) => ({ gas, setpoint });
const shallowest = ({ fromDepth, toDepth }: ScheduleSegment) => Math.min(fromDepth, toDepth);

function lowestPpO2(segment: ScheduleSegment, settings: DecoSettings): Bar {
  return ppO2At(breathOf(segment), depthToPressure(shallowest(segment), settings));
}

function where(
  segment: ScheduleSegment,
  settings: DecoSettings,
  depth = Math.max(segment.fromDepth, segment.toDepth),
) {
  return `${sourceText(segment)} at ${depthText(depth, settings)}`;
}

/** Refuses a schedule on which the diver would convulse or pass out. */
export function refuseUnbreathable(
  { settings, fields }: CheckedPlan,
  segments: readonly ScheduleSegment[],
): void {
  for (const segment of segments) {
    const field = segment.level === undefined ? `tanks[${segment.tank}]` : `segments[${segment.level}].tank`;
    if (segment.ppO2 > settings.absoluteMaxPpO2 * PPO2_ALLOWANCE) {
      const problem = `${where(segment, settings)} gives a ppO2 of ${segment.ppO2.toFixed(2)} bar`;
      throw fields.invalid(field, `${problem}, above the absolute limit of ${settings.absoluteMaxPpO2}`);
    }
    const lowest = lowestPpO2(segment, settings);
    if (isHypoxic(lowest, settings.absoluteMinPpO2, settings)) {
      const problem = `${where(segment, settings, shallowest(segment))} gives a ppO2 of ${lowest.toFixed(3)} bar`;
      const limit = `below the absolute limit of ${settings.absoluteMinPpO2}`;
      throw fields.invalid(field, `${problem}, ${limit}. Carry a richer gas for the shallows`);
    }
  }
}

interface Check {
  readonly code: PlanWarningCode;
  /** How far a segment is beyond the limit. Up to 0 it is within. */
  excess(segment: ScheduleSegment, settings: DecoSettings): number;
  message(segment: ScheduleSegment, settings: DecoSettings): string;
}

function ppO2Limit({ level, kind }: ScheduleSegment, settings: DecoSettings): Bar {
  return level === undefined || kind === "stop" ? settings.decoPpO2 : settings.maxPpO2;
}

const CHECKS: readonly Check[] = [
  {
    code: "ppo2-high",
    excess: (it, settings) => it.ppO2 - ppO2Limit(it, settings) * (it.setpoint ? 1 : PPO2_ALLOWANCE),
    message: (it, settings) =>
      `${where(it, settings)} gives a ppO2 of ${it.ppO2.toFixed(2)} bar, above ${ppO2Limit(it, settings)}`,
  },
  {
    code: "ppo2-low",
    excess(it, settings) {
      const lowest = lowestPpO2(it, settings);
      return isHypoxic(lowest, settings.minPpO2, settings) ? settings.minPpO2 - lowest : 0;
    },
    message: (it, settings) =>
      `${where(it, settings, shallowest(it))} gives a ppO2 of ${lowestPpO2(it, settings).toFixed(3)} bar, below ${settings.minPpO2}`,
  },
  {
    code: "end",
    excess: (it, settings) => it.end - settings.maxEnd - 0.05,
    message: (it, settings) =>
      `${where(it, settings)} has an END of ${depthText(it.end, settings)}, beyond ${depthText(settings.maxEnd, settings)}`,
  },
  {
    code: "density",
    excess: (it, settings) => it.density - settings.maxDensity,
    message: (it, settings) =>
      `${where(it, settings)} has a density of ${it.density.toFixed(2)} g/L, above ${settings.maxDensity}`,
  },
];

/** One warning for each limit and tank, at the worst segment. */
function gasWarnings(segments: readonly ScheduleSegment[], settings: DecoSettings): PlanWarning[] {
  const warnings: PlanWarning[] = [];
  for (const check of CHECKS) {
    const worst = new Map<number, { excess: number; segment: ScheduleSegment }>();
    for (const segment of segments) {
      const excess = check.excess(segment, settings);
      if (excess > 0 && excess > (worst.get(segment.tank)?.excess ?? 0))
        worst.set(segment.tank, { excess, segment });
    }
    for (const [tank, { segment }] of worst) {
      const message = check.message(segment, settings);
      warnings.push({ code: check.code, message, segment: segments.indexOf(segment), tank });
    }
  }
  return warnings;
}

/** The rule of fifths: at a switch on the way up, nitrogen should rise by no more than a fifth of helium's fall. */
function counterdiffusionWarnings(
  segments: readonly ScheduleSegment[],
  settings: DecoSettings,
): PlanWarning[] {
  const warnings: PlanWarning[] = [];
  for (let index = 1; index < segments.length; index++) {
    const before = segments[index - 1];
    const segment = segments[index];
    if (!before || !segment?.gasSwitch || segment.kind === "descent" || segment.tank === before.tank)
      continue;
    const pressure = depthToPressure(segment.fromDepth, settings);
    const old = inhaledMix(breathOf(before), pressure);
    const next = inhaledMix(breathOf(segment), pressure);
    const heliumFall = old.he - next.he;
    const nitrogenRise = nitrogenOf(next) - nitrogenOf(old);
    if (heliumFall <= 0 || nitrogenRise <= Math.max(NEGLIGIBLE_RISE, heliumFall / 5) + 1e-9) continue;
    const [rise, fall] = [nitrogenRise, heliumFall].map((share) => Math.round(share * 100));
    const change = `raises nitrogen by ${rise} points, more than a fifth of helium's fall of ${fall}`;
    const message = `The switch to ${where(segment, settings, segment.fromDepth)} ${change}`;
    warnings.push({ code: "counterdiffusion", message, segment: index, tank: segment.tank });
  }
  return warnings;
}

function addedStopWarnings(segments: readonly ScheduleSegment[], settings: DecoSettings): PlanWarning[] {
  const warnings: PlanWarning[] = [];
  let warnedOf: number | undefined;
  segments.forEach(({ kind, level, toDepth }, segment) => {
    if (kind !== "stop" || level === undefined || level === warnedOf) return;
    warnedOf = level;
    const message = `The ascent to level ${level + 1} passes the ceiling, so stops were added from ${depthText(toDepth, settings)}`;
    warnings.push({ code: "stops-added", message, segment });
  });
  return warnings;
}

function tankWarnings(plan: CheckedPlan, uses: readonly ScheduleTank[]): PlanWarning[] {
  const warnings: PlanWarning[] = [];
  const endsOnLoop = !plan.bailout && (plan.levels.at(-1)?.source.setpoint ?? 0) > 0;
  uses.forEach(({ gas, role, used, supply }, tank) => {
    const carried = plan.tanks[tank];
    if (!carried?.enabled || carried.lost) return;
    if (supply && used > 0 && supply.remaining < supply.reserve) {
      const [left, reserve] = [supply.remaining, supply.reserve].map((it) => volumeText(it, plan.settings));
      const message = `${gasName(gas)} ends with ${left}, less than its reserve of ${reserve} (${carried.reserve})`;
      warnings.push({ code: "reserve", message, tank });
    }
    if (role === "deco" && used === 0 && plan.useDecoGases && !endsOnLoop) {
      const message = `${gasName(gas)} is not used: at every stop it is beyond its depth, or no richer than another gas`;
      warnings.push({ code: "unused-gas", message, tank });
    }
  });
  return warnings;
}

function oxygenWarnings({ cns, otu }: OxygenLoad): PlanWarning[] {
  const warnings: PlanWarning[] = [];
  if (cns > CNS_WARNING) {
    const limit = cns > 1 ? "the NOAA limit" : "80 % of the NOAA limit";
    warnings.push({ code: "cns", message: `CNS reaches ${Math.ceil(cns * 100)} %, beyond ${limit}` });
  }
  if (otu > DAILY_OTU) {
    warnings.push({ code: "otu", message: `OTU reach ${Math.ceil(otu)}, beyond the daily ${DAILY_OTU}` });
  }
  return warnings;
}

export function warningsOf(
  plan: CheckedPlan,
  segments: readonly ScheduleSegment[],
  tanks: readonly ScheduleTank[],
  oxygen: OxygenLoad,
): PlanWarning[] {
  return [
    ...doubtsOf(plan, segments),
    ...gasWarnings(segments, plan.settings),
    ...counterdiffusionWarnings(segments, plan.settings),
    ...addedStopWarnings(segments, plan.settings),
    ...tankWarnings(plan, tanks),
    ...oxygenWarnings(oxygen),
  ];
}
