import type { Sample } from "@dive/core";
import { alarmOf, EventPool, standardName } from "../../data/events.js";
import { isSame } from "../../data/same.js";
import { alarmName, infoName, markerName } from "../../read/element/events.js";
import { type Draft, timesOf } from "../../read/element/samples.js";
import type { UddfDive, UddfWaypoint } from "../../schema/elements.js";
import { updated } from "../update.js";
import { alignSamples } from "./align.js";
import { type Change, touches } from "./change.js";
import type { Refs } from "./cylinders.js";
import { type Dialect, elementsOf, toWaypoint } from "./waypoint.js";

type Part = readonly [fields: readonly (keyof Sample)[], elements: readonly (keyof UddfWaypoint)[]];

/** The elements that each field of a sample is read from. Gases, tanks and modes depend on the rest of the dive. */
const PARTS: readonly Part[] = [
  [["time"], ["divetime"]],
  [["depth"], ["depth"]],
  [["temperature"], ["temperature"]],
  [["setpoint"], ["setpo2", "setpoint"]],
  [["ppO2"], ["calculatedpo2"]],
  [["cells"], ["measuredpo2", "ppo2"]],
  [["cns"], ["cns"]],
  [["ndl"], ["nodecotime"]],
  [["stopDepth", "stopTime", "stopKind"], ["decostop"]],
  [["tts"], ["timetosurface"]],
  [["rbt"], ["remainingbottomtime"]],
  [["gradientFactor"], ["gradientfactor"]],
  [["heartRate"], ["heartrate", "pulserate"]],
  [["bearing"], ["heading"]],
];

function dialectOf({ dive, previous, pool, version }: Change, refs: Refs): Dialect {
  let cells: readonly { readonly id?: string }[] | undefined;
  return {
    ...refs,
    ...elementsOf(version),
    scales: previous?.scales ?? { cns: "percent", gradientFactor: "percent" },
    cell(index) {
      if (!cells) {
        const count = dive.samples.reduce((most, sample) => Math.max(most, sample.cells?.length ?? 0), 0);
        cells =
          pool.definitions.find("rebreather", { ref: pool.define("rebreather", count) })?.o2sensor ?? [];
      }
      return cells[index]?.id;
    },
  };
}

/** Gives each old waypoint just the elements whose values have changed. */
function mergeWaypoints(fresh: UddfWaypoint[], change: Change, refs: Refs): UddfWaypoint[] {
  const { dive, previous } = change;
  if (!previous) return fresh;
  const { mixIds, sources } = previous.cylinders;
  const old = previous.dive.samples;
  const origins = alignSamples(old, dive.samples);
  const modesOf = (samples: readonly Sample[]) => samples.map(({ mode }) => mode);
  const keepsModes =
    !touches(change, "mode") &&
    origins[0] === 0 &&
    isSame(modesOf(old).filter(Boolean), modesOf(dive.samples).filter(Boolean)) &&
    dive.samples.every(({ mode }, index) => mode === old[origins[index] ?? -1]?.mode);
  const curvesHold = ({ pressures = [] }: Sample) =>
    pressures.every(({ tank }) => sources[tank]?.curves[0] === refs.curves[tank]);

  return fresh.map((next, index) => {
    const origin = origins[index] ?? -1;
    const [waypoint, before, after] = [previous.waypoints[origin], old[origin], dive.samples[index]];
    if (!waypoint || !before || !after) return next;
    const names = PARTS.flatMap(([fields, elements]) =>
      fields.some((field) => !isSame(before[field], after[field])) ? elements : [],
    );
    if (waypoint.divetime === undefined && origins[index - 1] !== origin - 1) names.push("divetime");
    if (mixIds[before.gas ?? -1] !== refs.mixes[after.gas ?? -1]?.trim()) names.push("switchmix");
    if (!isSame(before.pressures, after.pressures) || !curvesHold(after)) names.push("tankpressure");
    if (!keepsModes) names.push("divemode");
    if (names.length === 0) return waypoint;
    const { setpo2, gradientfactor } = next;
    const merged = {
      ...next,
      setpo2: setpo2 && waypoint.setpo2 ? updated(waypoint.setpo2, { value: setpo2.value }) : setpo2,
      gradientfactor: gradientfactor && updated(waypoint.gradientfactor, gradientfactor),
    };
    return updated(waypoint, Object.fromEntries(names.map((name) => [name, merged[name]])));
  });
}

/** Keeps the alarms and markers of events that stay, and adds those of new events that UDDF has a word for. */
function withEvents(waypoints: readonly UddfWaypoint[], { dive }: Change, { has }: Dialect): UddfWaypoint[] {
  const wanted = new EventPool(dive.events, standardName);
  const times = timesOf(waypoints);
  const result = waypoints.map((waypoint, index) => {
    const { alarm, info, setmarker } = waypoint;
    if (!alarm && !info && setmarker === undefined) return waypoint;
    const stays = (name: string) => wanted.take(times[index] ?? 0, name) !== undefined;
    return updated(waypoint, {
      alarm: alarm?.filter((entry) => stays(alarmName(entry))),
      info: info?.filter((entry) => stays(infoName(entry))),
      setmarker: setmarker !== undefined && stays(markerName(setmarker)) ? setmarker : undefined,
    });
  });
  const added = wanted.rest;
  const places = new Map(
    added.length > 0 ? [...times.entries()].reverse().map(([index, time]) => [time, index]) : [],
  );
  for (const event of added) {
    const index = places.get(event.time) ?? -1;
    const waypoint = result[index];
    if (!waypoint) continue;
    const changes: Draft<UddfWaypoint> = {};
    const value = alarmOf(event);
    if (event.type === "bookmark") {
      if (has.setmarker && waypoint.setmarker === undefined) changes.setmarker = standardName(event);
    } else if (value) {
      const level = event.name === value ? event.value : undefined;
      changes.alarm = [...(waypoint.alarm ?? []), level === undefined ? { value } : { level, value }];
    }
    result[index] = { ...waypoint, ...changes };
  }
  return result;
}

/** Writes the samples and events. */
export function withProfile(element: UddfDive, refs: Refs, change: Change): UddfDive {
  const { dive, previous } = change;
  const dialect = dialectOf(change, refs);
  let waypoints = previous?.waypoints ?? [];
  if (touches(change, "samples", "mode", "gases", "tanks")) {
    const fresh = dive.samples.map((sample, index) =>
      toWaypoint(sample, sample.mode ?? (index === 0 ? dive.mode : undefined), dialect),
    );
    waypoints = mergeWaypoints(fresh, change, refs);
  }
  if (touches(change, "samples", "events")) waypoints = withEvents(waypoints, change, dialect);
  const listed = element.samples?.waypoint ?? [];
  if (waypoints.length === listed.length && waypoints.every((waypoint, index) => waypoint === listed[index]))
    return element;
  return updated(element, {
    samples: waypoints.length > 0 ? { ...element.samples, waypoint: waypoints } : undefined,
  });
}
