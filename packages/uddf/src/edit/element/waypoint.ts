import type { DiveMode, Sample } from "@dive/core";
import type { Draft, Scales } from "../../read/element/samples.js";
import { tidy } from "../../read/element/units.js";
import type { Scale } from "../../read/exporters.js";
import type { UddfWaypoint } from "../../schema/elements.js";
import { allows, rulesOf } from "../../schema/rules.js";
import { waypoint as description } from "../../schema/sections/waypoint.js";
import type { Version } from "../../schema/version.js";
import type { Refs } from "./cylinders.js";
import { toKelvin, toPascals, toPercent } from "./si.js";

/** How one dive's samples are written. */
export interface Dialect extends Refs {
  /** Whether this version of UDDF has an element. */
  readonly has: Readonly<Partial<Record<keyof UddfWaypoint, boolean>>>;
  readonly hasSetBy: boolean;
  readonly scales: Scales;
  /** The `ref` of an oxygen cell. */
  cell(index: number): string | undefined;
}

const MODE_NAMES: Readonly<Partial<Record<DiveMode, string>>> = {
  oc: "opencircuit",
  ccr: "closedcircuit",
  scr: "semiclosedcircuit",
  // The one spelling that every version has.
  freedive: "apnoe",
};

export function elementsOf(version: Version): Pick<Dialect, "has" | "hasSetBy"> {
  const rules = rulesOf(version, description);
  const setpo2 = rules.members.get("setpo2")?.rules;
  return {
    has: Object.fromEntries([...rules.members.keys()].map((name) => [name, allows(rules, name)])),
    hasSetBy: setpo2 !== undefined && allows(setpo2, "setby"),
  };
}

function scaled(fraction: number, scale: Scale): number {
  return scale === "percent" ? toPercent(fraction) : tidy(fraction);
}

function reading(ref: string | undefined, bar: number): { ref?: string; value: number } {
  return ref === undefined || ref.startsWith(" ")
    ? { value: toPascals(bar) }
    : { ref, value: toPascals(bar) };
}

/** The elements that this version of UDDF has for a sample, in the schema's order, which writes fastest. */
export function toWaypoint(
  sample: Sample,
  mode: DiveMode | undefined,
  dialect: Dialect,
): Draft<UddfWaypoint> {
  const { has, scales } = dialect;
  const { stopDepth = 0, stopTime = 0, heartRate, cells } = sample;
  const waypoint: Draft<UddfWaypoint> = {};
  if (sample.cns !== undefined) waypoint.cns = scaled(sample.cns, scales.cns);
  if (stopDepth || stopTime) {
    const kind = sample.stopKind ? "safety" : "mandatory";
    waypoint.decostop = [{ kind, decodepth: tidy(stopDepth), duration: tidy(stopTime) }];
  }
  if (sample.ppO2 !== undefined && has.calculatedpo2) waypoint.calculatedpo2 = toPascals(sample.ppO2);
  if (sample.depth !== undefined) waypoint.depth = tidy(sample.depth);
  // Events and stored values find their waypoint by its exact time.
  waypoint.divetime = sample.time + 0;
  if (sample.bearing !== undefined) waypoint.heading = tidy(sample.bearing);
  if (heartRate && has.pulserate)
    waypoint[has.heartrate ? "heartrate" : "pulserate"] = tidy(heartRate / 60, 1e6);
  if (sample.rbt !== undefined) waypoint.remainingbottomtime = tidy(sample.rbt);
  if (sample.tts !== undefined && has.timetosurface) waypoint.timetosurface = tidy(sample.tts);
  if (sample.setpoint !== undefined) {
    const value = toPascals(sample.setpoint);
    waypoint.setpo2 = dialect.hasSetBy ? { setby: "computer", value } : { value };
  }
  const mix = sample.gas === undefined ? undefined : dialect.mixes[sample.gas];
  if (mix !== undefined) waypoint.switchmix = { ref: mix };
  const pressures = sample.pressures?.filter(({ tank }) => dialect.curves[tank] !== undefined);
  if (pressures?.length)
    waypoint.tankpressure = pressures.map(({ tank, pressure }) => reading(dialect.curves[tank], pressure));
  if (sample.temperature !== undefined) waypoint.temperature = toKelvin(sample.temperature);
  const type = mode && MODE_NAMES[mode];
  if (typeof type === "string" && has.divemode) waypoint.divemode = { type };
  if (sample.gradientFactor !== undefined && has.gradientfactor) {
    waypoint.gradientfactor = { value: scaled(sample.gradientFactor, scales.gradientFactor) };
  }
  if (cells?.length && (has.measuredpo2 || has.ppo2)) {
    waypoint[has.ppo2 ? "ppo2" : "measuredpo2"] = cells.map((bar, index) =>
      reading(dialect.cell(index), bar),
    );
  }
  if (sample.ndl !== undefined && has.nodecotime) waypoint.nodecotime = tidy(sample.ndl);
  return waypoint;
}
