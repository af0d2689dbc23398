import {
  type Bar,
  Depth,
  type Dive,
  DiveError,
  type DiveWarning,
  Duration,
  type Fraction,
  type Gas,
  gasName,
  type Liters,
  type Meters,
  Pressure,
  type Seconds,
  Volume,
} from "@dive/core";
import { resolveTemplate } from "./built-in/built-in-templates.js";
import type { PrintOptions } from "./options.js";
import { type Printout, print } from "./page/printout.js";
import type { PrintTemplate } from "./print-template.js";
import { createFormats, type Formats, optional } from "./variables/formats.js";
import { styleVariables } from "./variables/style.js";

/** One line of a plan's schedule. */
export interface SlateRow {
  /** What the diver does, such as `"descent"`, `"level"`, `"ascent"`, `"stop"` or `"switch"`. */
  readonly kind: string;
  /** Metres at the end of the row. */
  readonly toDepth: Meters;
  /** Seconds that it takes. */
  readonly time: Seconds;
  /** Seconds from the start of the dive to the end of the row. */
  readonly runtime?: Seconds;
  /** The mix breathed, or a rebreather's diluent. */
  readonly gas?: Gas;
  /** A rebreather's setpoint in bar. */
  readonly setpoint?: Bar;
}

/** What a plan takes from one tank. */
export interface SlateTank {
  /** The mix in it. */
  readonly gas: Gas;
  /** Litres breathed from it. */
  readonly used?: Liters;
  /** Its pressures in bar before and after the dive. */
  readonly supply?: {
    /** Bar before the dive. */
    readonly startPressure: Bar;
    /** Bar after it. */
    readonly endPressure: Bar;
  };
}

/** A dive plan as plain data. What `planDive` of `@dive/deco` gives is one. */
export interface Slate {
  /** The heading, unless the options give a title. */
  readonly name?: string;
  /** Seconds from leaving the surface to reaching it. */
  readonly runtime: Seconds;
  /** The stops on the way up, in metres and seconds. */
  readonly stops: readonly {
    /** In metres. */
    readonly depth: Meters;
    /** Seconds at that depth. */
    readonly time: Seconds;
  }[];
  /** The whole dive, row by row. Without it the slate lists the stops. */
  readonly segments?: readonly SlateRow[];
  /** The gas that the plan needs. */
  readonly tanks?: readonly SlateTank[];
  /** CNS oxygen load, where 1 is 100 %. */
  readonly cns?: Fraction;
  /** Oxygen tolerance units. */
  readonly otu?: number;
  /** The planner's warnings. */
  readonly warnings?: readonly DiveWarning[];
}

/** How to print a plan. */
export interface PrintPlanOptions extends PrintOptions {
  /** The default is the built-in slate. */
  readonly template?: "slate" | PrintTemplate;
  /** The plan as a dive, for its profile. Its `fields`, such as the model, are printed too. */
  readonly dive?: Dive;
  /** More to print beside the schedule: `{ "Last stop": "6 m" }`. */
  readonly details?: Readonly<Record<string, string>>;
}

const TRAVEL_OR_BOTTOM: readonly string[] = ["descent", "level", "ascent"];
const NOTICE =
  "This plan is not validated for real dives. Check it against a trusted planner and your training.";

/** A figure that is no number would print as a blank, which a diver could read as no stop. */
function checkFigures({ runtime, stops, segments = [] }: Slate): void {
  const figures = [
    { field: "runtime", value: runtime },
    ...stops.flatMap(({ depth, time }, index) => [
      { field: `stops[${index}].depth`, value: depth },
      { field: `stops[${index}].time`, value: time },
    ]),
    ...segments.flatMap(({ toDepth, time }, index) => [
      { field: `segments[${index}].toDepth`, value: toDepth },
      { field: `segments[${index}].time`, value: time },
    ]),
  ];
  const bad = figures.find(({ value }) => !Number.isFinite(value) || value < 0);
  if (!bad) return;
  throw new DiveError("invalid-input", `Expected the plan's ${bad.field} to be 0 or more, got ${bad.value}`, {
    field: bad.field,
  });
}

/** A plain ascent from one stop to the next, which a slate can leave out: the run times include it. */
function isBetweenStops(rows: readonly SlateRow[], index: number): boolean {
  const isHold = (row: SlateRow | undefined) => row !== undefined && !TRAVEL_OR_BOTTOM.includes(row.kind);
  const breathing = (row: SlateRow | undefined) => `${row?.gas?.o2}/${row?.gas?.he} ${row?.setpoint}`;
  const [before, row, after] = [rows[index - 1], rows[index], rows[index + 1]];
  return row?.kind === "ascent" && isHold(before) && isHold(after) && breathing(row) === breathing(before);
}

// Rounding never makes a stop shallower or shorter, understates a load or overstates a supply. The allowance
// absorbs floating-point error, so that a plan made in feet and psi keeps its round figures.
const up = (value: number) => Math.ceil(value - 1e-6) + 0;
const down = (value: number) => Math.floor(value + 1e-6);

function planVariables(plan: Slate, { dive, details }: PrintPlanOptions, format: Formats) {
  const time = optional((seconds: Seconds) => Duration.fromSeconds(up(seconds)).format());
  const depth = (meters: Meters) => {
    const value = up((format.metric ? meters : Depth.fromMeters(meters).feet) * 10) / 10;
    return format.number(value, Number.isInteger(value) ? 0 : 1) + format.unit.depth;
  };
  const volume = optional(
    (liters: Liters) =>
      format.number(up(format.metric ? liters : Volume.fromLiters(liters).cubicFeet), 0) + format.unit.volume,
  );
  const pressure = optional(
    (bar: Bar) =>
      format.number(down(format.metric ? bar : Pressure.fromBar(bar).psi), 0) + format.unit.pressure,
  );
  const rows: readonly SlateRow[] =
    plan.segments ?? plan.stops.map((stop) => ({ kind: "stop", toDepth: stop.depth, time: stop.time }));
  return {
    id: 1,
    hasProfile: dive !== undefined,
    runtime: time(plan.runtime),
    depth: plan.segments ? depth(rows.reduce((deepest, row) => Math.max(deepest, row.toDepth), 0)) : "",
    stopTime: plan.stops.length === 0 ? "" : time(plan.stops.reduce((sum, stop) => sum + stop.time, 0)),
    cns: plan.cns === undefined ? "" : `${up(plan.cns * 100)}%`,
    otu: plan.otu === undefined ? "" : String(up(plan.otu)),
    stops: plan.stops.map((stop) => ({ depth: depth(stop.depth), time: time(stop.time) })),
    segments: rows.map((row, index) => ({
      betweenStops: isBetweenStops(rows, index),
      kind: row.kind,
      label: row.kind.replaceAll("-", " "),
      depth: depth(row.toDepth),
      time: time(row.time),
      runtime: time(row.runtime),
      gas: row.gas ? gasName(row.gas) : "",
      setpoint: row.setpoint === undefined ? "" : format.number(row.setpoint, 2),
    })),
    tanks: (plan.tanks ?? []).map((tank) => ({
      gas: gasName(tank.gas),
      used: volume(tank.used),
      startPressure: pressure(tank.supply?.startPressure),
      endPressure: pressure(tank.supply?.endPressure),
    })),
    details: Object.entries({ ...dive?.fields, ...details }),
    warnings: (plan.warnings ?? []).map((warning) => warning.message),
  };
}

/**
 * Lays a dive plan out as a slate. Whatever the template, the page says that it is not validated for real dives.
 *
 * @example
 * const { html } = printPlan({ runtime: 2280, stops: [{ depth: 6, time: 120 }, { depth: 3, time: 300 }] });
 */
export function printPlan(plan: Slate, options: PrintPlanOptions = {}): Printout {
  checkFigures(plan);
  const template = resolveTemplate(options.template ?? "slate", "plan");
  const format = createFormats(options);
  const data = {
    ...styleVariables(options),
    plan: planVariables(plan, options, format),
    title: options.title ?? plan.name,
    units: format.unit,
  };
  return print(
    { template, data, profiles: new Map(options.dive && [["dive_1", options.dive]]), notice: NOTICE },
    options,
  );
}
