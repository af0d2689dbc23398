import type { DiveEvent, DiveMode, Sample, TankPressure } from "@dive/core";
import type { UddfWaypoint } from "../../schema/elements.js";
import type { Quirks, Scale } from "../exporters.js";
import { placeholder } from "../remarks.js";
import type { Context } from "./context.js";
import { type Cylinders, curveKey } from "./cylinders.js";
import { readEvents } from "./events.js";
import { FREEZING_KELVIN, isTankReading, tidy, toBar, toCelsius } from "./units.js";

export type Draft<T> = { -readonly [Key in keyof T]: T[Key] };

export interface Scales {
  readonly cns: Scale;
  readonly gradientFactor: Scale;
}

export interface Profile {
  readonly samples: Draft<Sample>[];
  readonly events: DiveEvent[];
  readonly mode: DiveMode | undefined;
  readonly scales: Scales;
}

/** What has to be known of the whole dive before one waypoint can be read. */
interface Survey extends Context {
  readonly cylinders: Cylinders;
  readonly scales: Scales;
  readonly hasHeading: boolean;
  readonly hasBottomTime: boolean;
}

const MODES = /* @__PURE__ */ new Map<string | undefined, DiveMode>([
  ["opencircuit", "oc"],
  ["closedcircuit", "ccr"],
  ["semiclosedcircuit", "scr"],
  ["gauge", "gauge"],
  ["apnea", "freedive"],
  ["apnoe", "freedive"],
  ["apnoea", "freedive"],
]);
/** 999 minutes: what a display shows when it has no figure. */
const NO_FIGURE = 59940;
/** No heart beats this often in a second, or this seldom in a minute. */
const BEATS_BORDER = 6;

function modeOf({ divemode }: UddfWaypoint): DiveMode | undefined {
  return divemode && MODES.get(divemode.type?.trim());
}

/** A dive that was on the loop at any time is a rebreather dive. */
function overallMode(waypoints: readonly UddfWaypoint[]): DiveMode | undefined {
  const modes = new Set<DiveMode>();
  for (const waypoint of waypoints) {
    const mode = modeOf(waypoint);
    if (mode) modes.add(mode);
  }
  return (["ccr", "scr", ...modes] as const).find((mode) => modes.has(mode));
}

/** Whole numbers, or any above 3, are percent. */
function scaleOf(
  waypoints: readonly UddfWaypoint[],
  quirks: Quirks,
  pick: (waypoint: UddfWaypoint) => number | undefined,
): Scale {
  if (quirks.scale) return quirks.scale;
  const values = waypoints.map((waypoint) => pick(waypoint) ?? 0);
  return values.every(Number.isInteger) || values.some((value) => value > 3) ? "percent" : "fraction";
}

function toFraction(value: number, scale: Scale): number {
  return scale === "percent" ? tidy(value / 100) : value;
}

function readPressures(readings: NonNullable<UddfWaypoint["tankpressure"]>, survey: Survey): TankPressure[] {
  const pressures = readings.map(({ ref, value }, position) => {
    if (value === undefined) return undefined;
    const real = isTankReading(value) || (value === 0 && !survey.quirks.zeroPressure);
    const tank = real ? survey.cylinders.tankOfCurve.get(curveKey(ref, position)) : undefined;
    if (tank === undefined) return placeholder(survey.remarks, "tank pressure");
    return { tank, pressure: toBar(value, survey.remarks) };
  });
  // Filtering leaves room to grow in every list, which a logbook has by the hundred thousand.
  return pressures.every((entry) => entry !== undefined)
    ? pressures
    : pressures.filter((entry) => entry !== undefined);
}

function readOxygen(
  waypoint: UddfWaypoint,
  sample: Draft<Sample>,
  { quirks, remarks, scales }: Survey,
): void {
  const setpoint = waypoint.setpo2?.value ?? waypoint.setpoint;
  if (setpoint !== undefined) sample.setpoint = toBar(setpoint, remarks);
  if (waypoint.calculatedpo2 !== undefined) sample.ppO2 = toBar(waypoint.calculatedpo2, remarks);
  const readings = waypoint.measuredpo2 ?? waypoint.ppo2;
  if (readings) {
    const cells: number[] = [];
    for (const { ref, value } of readings) {
      if (quirks.repeatedCells?.test(ref ?? "")) remarks.correct("repeated-cells");
      else if (value !== undefined) cells.push(toBar(value, remarks));
    }
    if (cells.length > 0) sample.cells = cells.slice();
  }
  if (waypoint.cns !== undefined) sample.cns = toFraction(waypoint.cns, scales.cns);
}

function readDecompression(
  waypoint: UddfWaypoint,
  sample: Draft<Sample>,
  { quirks, remarks, scales }: Survey,
): void {
  const { nodecotime, timetosurface, decostop, gradientfactor } = waypoint;
  if (nodecotime === NO_FIGURE) placeholder(remarks, "no-decompression limit");
  else if (nodecotime !== undefined) sample.ndl = nodecotime;
  const stop = decostop?.[0];
  if (stop && !stop.decodepth && !stop.duration) placeholder(remarks, "stop");
  else if (stop) {
    if (stop.decodepth) sample.stopDepth = stop.decodepth;
    if (quirks.stopIsCeiling) remarks.correct("stop-is-ceiling");
    else if (stop.duration) sample.stopTime = stop.duration;
    if (stop.kind === "safety") sample.stopKind = "safety";
  }
  if (timetosurface === NO_FIGURE) placeholder(remarks, "time to surface");
  else if (timetosurface !== undefined) sample.tts = timetosurface;
  if (gradientfactor?.value !== undefined)
    sample.gradientFactor = toFraction(gradientfactor.value, scales.gradientFactor);
}

function readDiver(waypoint: UddfWaypoint, sample: Draft<Sample>, survey: Survey): void {
  const { heading, remainingbottomtime } = waypoint;
  if (remainingbottomtime !== undefined && survey.hasBottomTime) sample.rbt = remainingbottomtime;
  const beats = waypoint.heartrate ?? waypoint.pulserate;
  if (beats === 0) placeholder(survey.remarks, "heart rate");
  else if (beats !== undefined) {
    if (beats > BEATS_BORDER) survey.remarks.correct("beats-per-minute");
    sample.heartRate = beats > BEATS_BORDER ? beats : tidy(beats * 60, 1e3);
  }
  if (heading !== undefined && survey.hasHeading) sample.bearing = heading;
}

function readSample(waypoint: UddfWaypoint, time: number, survey: Survey): Draft<Sample> {
  const { depth, temperature, tankpressure, switchmix } = waypoint;
  // Engines size an object by its literal, and nearly every sample has a depth.
  const sample: Draft<Sample> = depth === undefined ? { time } : { time, depth };
  if (temperature === FREEZING_KELVIN && survey.quirks.freezingIsUnknown === "air-and-water") {
    placeholder(survey.remarks, "temperature");
  } else if (temperature !== undefined) {
    const celsius = toCelsius(temperature, survey.remarks);
    if (celsius !== undefined) sample.temperature = celsius;
  }
  const pressures = tankpressure && readPressures(tankpressure, survey);
  if (pressures?.length) sample.pressures = pressures;
  const gas = switchmix && survey.cylinders.gasOfMix.get(switchmix.ref?.trim() ?? "");
  if (gas !== undefined) sample.gas = gas;
  readOxygen(waypoint, sample, survey);
  readDecompression(waypoint, sample, survey);
  readDiver(waypoint, sample, survey);
  return sample;
}

function isRecorded(
  waypoints: readonly UddfWaypoint[],
  name: "heading" | "remainingbottomtime",
  context: Context,
): boolean {
  if (!context.quirks.zeroThroughout || waypoints.some((waypoint) => waypoint[name])) return true;
  if (waypoints.some((waypoint) => waypoint[name] === 0)) placeholder(context.remarks, name);
  return false;
}

/** The time of each waypoint. One that states none shares its predecessor's. */
export function timesOf(waypoints: readonly UddfWaypoint[]): number[] {
  let time = 0;
  return waypoints.map(({ divetime }) => {
    time = divetime ?? time;
    return time;
  });
}

/** Gives one sample for each waypoint. */
export function readProfile(
  waypoints: readonly UddfWaypoint[],
  cylinders: Cylinders,
  context: Context,
): Profile {
  const scales = {
    cns: scaleOf(waypoints, context.quirks, ({ cns }) => cns),
    gradientFactor: scaleOf(waypoints, context.quirks, ({ gradientfactor }) => gradientfactor?.value),
  };
  const survey: Survey = {
    ...context,
    cylinders,
    scales,
    hasHeading: isRecorded(waypoints, "heading", context),
    hasBottomTime: isRecorded(waypoints, "remainingbottomtime", context),
  };
  const mode = overallMode(waypoints);
  const events: DiveEvent[] = [];
  let currentMode = mode;
  let time = 0;
  const samples = waypoints.map((waypoint) => {
    time = waypoint.divetime ?? time;
    const sample = readSample(waypoint, time, survey);
    const stated = modeOf(waypoint);
    if (stated && stated !== currentMode) sample.mode = stated;
    currentMode = stated ?? currentMode;
    readEvents(waypoint, time, events);
    return sample;
  });
  return { samples, events, mode, scales };
}
