import {
  type Dive,
  type DiveEvent,
  diveId,
  type Gas,
  type GasUse,
  isWallClock,
  omitAbsent,
  type Sample,
  type Seconds,
  type Tank,
  type WallClock,
} from "@dive/core";
import type { DecoSettings } from "../ascent/settings.js";
import { Fields } from "../input/fields.js";
import { tidy } from "./review/segments.js";
import type { Schedule, ScheduleSegment, ScheduleTank } from "./schedule.js";

/** Options of {@link scheduleToDive}. */
export interface ScheduleToDiveOptions {
  /** The wall clock at which the dive is to start. */
  readonly start?: WallClock;
  /** The most seconds between samples. By default there is one only where a segment starts or ends. */
  readonly sampleInterval?: Seconds;
}

/** A model and its settings as divers write them: `"ZHL-16C GF 30/70"` or `"VPM-B +2"`. */
export function decoModelName(
  settings: Pick<DecoSettings, "model" | "gfLow" | "gfHigh" | "conservatism">,
): string {
  const { model, gfLow, gfHigh, conservatism } = settings;
  if (model === "vpmb") return `VPM-B +${conservatism}`;
  return `ZHL-16${model.slice(-1).toUpperCase()} GF ${Math.round(gfLow * 100)}/${Math.round(gfHigh * 100)}`;
}

function useOf({ role }: ScheduleTank): GasUse | undefined {
  return role === "diluent" || role === "bailout" ? role : undefined;
}

function toTank(tank: ScheduleTank, gas: number): Tank {
  const { volume, startPressure, endPressure } = tank.supply ?? {};
  return omitAbsent({ name: tank.name, volume, startPressure, endPressure, gas, use: useOf(tank) });
}

function changesAt(
  { tank, setpoint }: ScheduleSegment,
  before: ScheduleSegment | undefined,
  isLoopDive: boolean,
) {
  const wasOnLoop = before ? before.setpoint !== undefined : isLoopDive;
  const isOnLoop = setpoint !== undefined;
  return omitAbsent<Partial<Sample>>({
    gas: tank === before?.tank ? undefined : tank,
    mode: isOnLoop === wasOnLoop ? undefined : isOnLoop ? "ccr" : "oc",
    setpoint: setpoint === before?.setpoint ? undefined : setpoint,
  });
}

function toSamples(segments: readonly ScheduleSegment[], interval: Seconds, isLoopDive: boolean): Sample[] {
  const samples: Sample[] = [];
  let before: ScheduleSegment | undefined;
  for (const segment of segments) {
    const { fromDepth, toDepth, time, runtime } = segment;
    const start = before?.runtime ?? 0;
    samples.push({ time: start, depth: fromDepth, ...changesAt(segment, before, isLoopDive) });
    for (let count = Math.floor(start / interval + 1e-6) + 1; count * interval < runtime - 1e-3; count++) {
      const depth = fromDepth + ((toDepth - fromDepth) * (count * interval - start)) / time;
      samples.push({ time: count * interval, depth: tidy(depth) });
    }
    before = segment;
  }
  samples.push({ time: before?.runtime ?? 0, depth: 0 });
  return samples;
}

/**
 * A schedule as a dive, to save, print or replay. It is tagged `plan`, and its notes say that it is not validated.
 *
 * @example
 * const dive = scheduleToDive(planDive({ tanks: [{ o2: 0.32 }], segments: [{ depth: 18, time: 2400 }] }));
 */
export function scheduleToDive(schedule: Schedule, options: ScheduleToDiveOptions = {}): Dive {
  const fields = new Fields(options);
  const start = fields.optionalText("start");
  if (start !== undefined && !isWallClock(start)) {
    throw fields.invalid("start", `expected a time such as 2026-05-03T15:08:00, got "${start}"`);
  }
  const interval = fields.number(
    "sampleInterval",
    { min: 1, max: 3600, unit: "s" },
    Number.POSITIVE_INFINITY,
  );
  fields.rejectUnknown();

  const { segments, settings, runtime, warnings } = schedule;
  const isLoopDive = segments.some(({ setpoint }) => setpoint !== undefined);
  const gases = schedule.tanks.map((tank): Gas => omitAbsent({ ...tank.gas, use: useOf(tank) }));
  const depthTime = segments.reduce((sum, it) => sum + ((it.fromDepth + it.toDepth) / 2) * it.time, 0);
  const events = segments.flatMap(({ gasSwitch, runtime: end, time }): DiveEvent[] =>
    gasSwitch ? [{ time: tidy(end - time), name: gasSwitch.message, severity: "info" }] : [],
  );
  return omitAbsent<Dive>({
    id: diveId("plan", start, JSON.stringify([settings, segments, schedule.tanks])),
    start,
    duration: runtime,
    maxDepth: schedule.maxDepth,
    avgDepth: depthTime / runtime,
    mode: isLoopDive ? "ccr" : "oc",
    surfacePressure: settings.surfacePressure,
    waterDensity: settings.waterDensity,
    tags: ["plan"],
    notes: [schedule.name, schedule.notice, ...warnings.map(({ message }) => message)]
      .filter(Boolean)
      .join("\n"),
    gases,
    tanks: schedule.tanks.map(toTank),
    samples: toSamples(segments, interval, isLoopDive),
    events,
    fields: { "Deco model": decoModelName(settings) },
  });
}
