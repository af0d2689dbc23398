import { type DiveEvent, type DiveMode, omitAbsent, type Sample, type Seconds } from "@dive/core";
import { byTime, type Draft } from "../../format/values.js";
import { EVENT_KINDS, SETPOINT_EVENT, SEVERITIES, SWITCHABLE_MODES } from "../vocabulary.js";
import type { Cylinders } from "./cylinders.js";
import type { Element } from "./element.js";

const MODES = { oc: "oc", ccr: "ccr", cc: "ccr", pscr: "scr", freedive: "freedive", gauge: "gauge" } as const;
const PHASES = [undefined, "begin", "end"] as const;

export function readMode(element: Element, name: string): DiveMode | undefined {
  const text = element.text(name)?.toLowerCase();
  if (text === undefined) return undefined;
  const mode = Object.entries(MODES).find(([word]) => word === text)?.[1];
  return mode ?? element.unreadable(name, "OC, CCR, PSCR or Freedive");
}

function readEvent(element: Element, time: Seconds): DiveEvent {
  const number = element.number("type");
  const flags = element.number("flags") ?? 0;
  const written = element.text("name");
  const [, usualName, type] =
    EVENT_KINDS.find(([kind, name]) => (number === undefined ? name === written : kind === number)) ?? [];
  return omitAbsent({
    time,
    name: written ?? usualName ?? "",
    severity: SEVERITIES[(flags >> 2) & 7],
    type: written === SETPOINT_EVENT ? "setpoint" : type,
    phase: PHASES[flags & 3],
    value: element.number("value"),
  });
}

/** A setpoint event holds from the next sample on, unless that has a setpoint of its own. */
function applySetpoints(events: readonly DiveEvent[], samples: readonly Draft<Sample>[]): void {
  let next = 0;
  for (const { time, name, value = 0 } of events.toReversed().sort(byTime)) {
    if (name !== SETPOINT_EVENT) continue;
    while ((samples[next]?.time ?? time) < time) next++;
    const sample = samples[next];
    if (sample) sample.setpoint ??= value / 1000;
  }
}

/**
 * Reads a computer's events. Changes of gas and mode belong to samples in the model: one that falls
 * between two samples gets a sample of its own, without a depth.
 */
export function readEvents(computer: Element, cylinders: Cylinders, profile: readonly Draft<Sample>[]) {
  const events: DiveEvent[] = [];
  const samples = [...profile];
  const byMoment = new Map(profile.toReversed().map((sample) => [sample.time, sample]));
  const sampleAt = (time: Seconds): Draft<Sample> => {
    const found = byMoment.get(time);
    if (found) return found;
    const sample = { time };
    byMoment.set(time, sample);
    samples.push(sample);
    return sample;
  };

  for (const element of computer.all("event")) {
    const time = element.seconds("time") ?? 0;
    const name = element.text("name")?.toLowerCase();
    if (name === "gaschange") {
      const gas = cylinders.gasOf(element);
      if (gas !== undefined) sampleAt(time).gas = gas;
    } else if (name === "modechange") {
      const mode = readMode(element, "divemode") ?? SWITCHABLE_MODES[element.number("value") ?? 0];
      if (mode !== undefined) sampleAt(time).mode = mode;
    } else {
      events.push(readEvent(element, time));
    }
  }
  applySetpoints(events, profile);
  return { events: events.sort(byTime), samples: samples.sort(byTime) };
}
