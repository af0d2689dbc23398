import type { DiveEvent, Recording, Sample } from "@dive/core";
import { byTime } from "../../format/values.js";
import {
  EVENT_KINDS,
  EVENT_NUMBERS,
  MODE_NAMES,
  SETPOINT_EVENT,
  SEVERITIES,
  SWITCHABLE_MODES,
} from "../vocabulary.js";
import { type Cylinder, mixAttributes } from "./cylinders.js";
import { type Attributes, minutes, tag, whole } from "./markup.js";

const PHASE_FLAGS = { begin: 1, end: 2 };

function eventNumber({ time, name, type, value }: DiveEvent): number {
  if (name === SETPOINT_EVENT) return EVENT_NUMBERS.ppO2;
  // Subsurface takes a ppO2 value at the very start for the mark of a rebreather dive.
  if (type === "ppo2" && time < 1 && value) return EVENT_NUMBERS.text;
  const kinds = EVENT_KINDS.filter((kind) => kind[2] === type);
  const named = kinds.find(([, usualName]) => usualName === name);
  return (named ?? (type && kinds[0]))?.[0] ?? EVENT_NUMBERS.text;
}

function eventAttributes(event: DiveEvent): Attributes {
  const flags = (SEVERITIES.indexOf(event.severity) << 2) | (event.phase ? PHASE_FLAGS[event.phase] : 0);
  // Under these names Subsurface would change the gas or the mode.
  const name = event.name.replace(/^(gas|mode)(change)$/i, "$1 $2");
  return { type: eventNumber(event), flags: flags || undefined, value: whole(event.value), name };
}

function changeAttributes({ gas, mode }: Sample, cylinders: readonly Cylinder[]): Attributes[] {
  const changes: Attributes[] = [];
  const cylinder = gas === undefined ? -1 : cylinders.findIndex(({ tank }) => tank.gas === gas);
  if (cylinder >= 0) {
    const mix = mixAttributes(cylinders[cylinder]?.mix);
    changes.push({ type: EVENT_NUMBERS.gasChange, flags: cylinder + 1, name: "gaschange", cylinder, ...mix });
  }
  if (mode !== undefined && SWITCHABLE_MODES.includes(mode)) {
    changes.push({ type: EVENT_NUMBERS.bookmark, divemode: MODE_NAMES[mode], name: "modechange" });
  }
  return changes;
}

/** A recording's events, and the changes of gas and mode in its samples. */
export function writeEvents({ events, samples }: Recording, cylinders: readonly Cylinder[]): string {
  return [
    ...samples.flatMap((sample) =>
      changeAttributes(sample, cylinders).map((attributes) => ({ time: sample.time, attributes })),
    ),
    ...events.map((event) => ({ time: event.time, attributes: eventAttributes(event) })),
  ]
    .sort(byTime)
    .map(({ time, attributes }) => tag("event", { time: minutes(time), ...attributes }))
    .join("");
}
