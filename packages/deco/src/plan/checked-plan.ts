import type { Bar, Gas, Meters, Seconds } from "@dive/core";
import type { Source } from "../ascent/diver.js";
import { type DecoSettings, readSettings } from "../ascent/settings.js";
import { readMix, readSetpoint } from "../gas/mix.js";
import { type FilledTank, readFilledTank, reserveOf } from "../gas/tank-contents.js";
import type { Fields } from "../input/fields.js";
import { DEPTH, type Range, TIME } from "../input/ranges.js";
import type { SafetyStop, TankRole, Timing } from "./plan.js";

export interface Level {
  readonly index: number;
  readonly depth: Meters;
  readonly time: Seconds;
  readonly timing: Timing;
  readonly source: Source;
  readonly switchOnArrival: boolean;
}

export interface CarriedTank {
  /** The tank on open circuit. */
  readonly source: Source;
  readonly role: TankRole;
  readonly name: string | undefined;
  readonly switchDepth: Meters | undefined;
  readonly fill: FilledTank | undefined;
  readonly reserve: string;
  readonly enabled: boolean;
  readonly lost: boolean;
}

export interface CheckedPlan {
  /** Names fields in refusals, also where this is the `previous` of another plan. */
  readonly fields: Fields;
  readonly name: string | undefined;
  readonly settings: DecoSettings;
  readonly tanks: readonly CarriedTank[];
  readonly levels: readonly [Level, ...Level[]];
  readonly travelGas: "early" | "late" | "none";
  readonly useDecoGases: boolean;
  readonly bailout: boolean;
  readonly decoSetpoint: { readonly setpoint: Bar; readonly depth: Meters } | undefined;
  readonly oxygenBreaks: { oxygenTime: Seconds; breakTime: Seconds; tank: number | undefined } | undefined;
  readonly safetyStop: Required<SafetyStop> | undefined;
  readonly previous: Fields | undefined;
}

/** What unit conversions leave of 0. */
const AT_SURFACE: Meters = 0.001;
const ROLES: readonly TankRole[] = ["bottom", "deco", "travel", "diluent", "bailout"];
const TIMINGS: readonly Timing[] = ["includes-travel", "at-depth", "runtime"];

function tankIndex(count: number): Range {
  return { min: 0, max: count - 1, unit: "(an index into tanks)", whole: true };
}

function readLevels(plan: Fields, tanks: readonly { fields: Fields; gas: Gas }[]): [Level, ...Level[]] {
  const planTiming = plan.optionalChoice("timing", TIMINGS) ?? "includes-travel";
  const levels: Level[] = [];
  for (const [index, fields] of plan.objects("segments", 1000).entries()) {
    if (!fields.flag("enabled", true)) continue;
    const before = levels.at(-1)?.source;
    const tank = fields.number("tank", tankIndex(tanks.length), before?.tank ?? 0);
    const carried = tanks[tank];
    if (!carried?.fields.flag("enabled", true)) throw fields.invalid("tank", `tank ${tank} is not enabled`);
    const setpoint = readSetpoint(fields);
    const wasDiluent = before?.tank === tank && before.setpoint > 0;
    if (setpoint === undefined && (wasDiluent || carried.fields.raw("role") === "diluent")) {
      throw fields.invalid("setpoint", "a segment on a diluent needs a setpoint, or 0 for open circuit");
    }
    const depth = fields.number("depth", DEPTH);
    levels.push({
      index,
      depth: depth < AT_SURFACE ? 0 : depth,
      time: fields.number("time", TIME),
      timing: fields.optionalChoice("timing", TIMINGS) ?? planTiming,
      source: { tank, gas: carried.gas, setpoint: setpoint ?? 0 },
      switchOnArrival: fields.optionalChoice("switchAt", ["start", "arrival"]) === "arrival",
    });
    fields.rejectUnknown();
  }
  const [first, ...rest] = levels;
  if (!first || levels.every(({ depth }) => depth === 0)) {
    throw plan.invalid("segments", "expected at least one segment below the surface");
  }
  return [first, ...rest];
}

/** The last of the deepest levels. */
export function deepestLevel(levels: CheckedPlan["levels"]): Level {
  return levels.reduce((deepest, level) => (level.depth >= deepest.depth ? level : deepest));
}

/** The levels after the deepest. */
export function levelsOnTheWayUp(levels: CheckedPlan["levels"]): Level[] {
  return levels.slice(levels.indexOf(deepestLevel(levels)) + 1);
}

function defaultRole(tank: number, levels: CheckedPlan["levels"]): TankRole {
  if (levels.some(({ source }) => source.tank === tank && source.setpoint > 0)) return "diluent";
  return deepestLevel(levels).source.tank === tank ? "bottom" : "deco";
}

function readTank(fields: Fields, source: Source, levels: CheckedPlan["levels"]): CarriedTank {
  const reserve = fields.optionalText("reserve");
  const isSized = [fields.raw("volume"), fields.raw("pressure"), reserve].some(
    (value) => value !== undefined,
  );
  const fill = isSized ? readFilledTank(fields) : undefined;
  if (fill && reserve !== undefined) reserveOf(fill, reserve, fields.path("reserve"));
  const tank = {
    source,
    role: fields.optionalChoice("role", ROLES) ?? defaultRole(source.tank, levels),
    name: fields.optionalText("name"),
    switchDepth: fields.optionalNumber("switchDepth", DEPTH),
    fill,
    reserve: reserve ?? "30b",
    enabled: fields.flag("enabled", true),
    lost: fields.flag("lost", false),
  };
  fields.rejectUnknown();
  return tank;
}

function readOxygenBreaks(plan: Fields, tanks: number): CheckedPlan["oxygenBreaks"] {
  const fields = plan.optionalFeature("oxygenBreaks");
  if (!fields) return undefined;
  const breaks = {
    oxygenTime: fields.number("oxygenTime", { min: 300, max: 7200, unit: "s" }, 1200),
    breakTime: fields.number("breakTime", { min: 60, max: 1800, unit: "s" }, 300),
    tank: fields.optionalNumber("tank", tankIndex(tanks)),
  };
  fields.rejectUnknown();
  return breaks;
}

function readSafetyStop(plan: Fields): CheckedPlan["safetyStop"] {
  const fields = plan.optionalFeature("safetyStop");
  if (!fields) return undefined;
  const stop = {
    depth: fields.number("depth", { min: 2, max: 10, unit: "m" }, 5),
    time: fields.number("time", { min: 30, max: 1800, unit: "s" }, 180),
  };
  fields.rejectUnknown();
  return stop;
}

function readRebreather(fields: Fields, last: Level): Pick<CheckedPlan, "bailout" | "decoSetpoint"> {
  const bailout = fields.flag("bailout", false);
  const setpoint = readSetpoint(fields, "decoSetpoint");
  const depth = fields.optionalNumber("decoSetpointDepth", DEPTH);
  if (last.source.setpoint === 0 && (bailout || setpoint)) {
    throw fields.invalid(bailout ? "bailout" : "decoSetpoint", "the last segment is not on a rebreather");
  }
  if (setpoint === 0) throw fields.invalid("decoSetpoint", "for an open-circuit ascent, use bailout");
  if (depth !== undefined && !setpoint) throw fields.invalid("decoSetpointDepth", "there is no decoSetpoint");
  return { bailout, decoSetpoint: setpoint ? { setpoint, depth: depth ?? DEPTH.max } : undefined };
}

export function checkPlan(fields: Fields): CheckedPlan {
  fields.optionalChoice("version", [1]);
  const settings = readSettings(fields);
  const mixes = fields.objects("tanks", 50).map((tank) => ({ fields: tank, gas: readMix(tank) }));
  if (mixes.length === 0) throw fields.invalid("tanks", "expected at least one tank");
  const levels = readLevels(fields, mixes);
  const { bailout, decoSetpoint } = readRebreather(fields, levels.at(-1) ?? levels[0]);
  const plan = {
    fields,
    name: fields.optionalText("name"),
    settings,
    tanks: mixes.map((mix, tank) => readTank(mix.fields, { tank, gas: mix.gas, setpoint: 0 }, levels)),
    levels,
    travelGas: fields.optionalChoice("travelGas", ["early", "late", "none"] as const) ?? "early",
    useDecoGases: fields.flag("useDecoGases", true),
    bailout,
    decoSetpoint,
    oxygenBreaks: readOxygenBreaks(fields, mixes.length),
    safetyStop: readSafetyStop(fields),
    previous: fields.optionalObject("previous"),
  };
  fields.rejectUnknown();
  const onLost = levelsOnTheWayUp(levels).find(({ source }) => plan.tanks[source.tank]?.lost);
  if (onLost) {
    const problem = `segment ${onLost.index} breathes this tank on the way up, so it cannot be lost`;
    throw fields.invalid(`tanks[${onLost.source.tank}].lost`, problem);
  }
  return plan;
}
