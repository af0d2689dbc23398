import { type DiveEvent, type EventSeverity, type EventType, omitAbsent } from "@dive/core";
import type { UddfWaypoint } from "../../schema/elements.js";
import { trimmed } from "./units.js";

const ALARM_TYPES = /* @__PURE__ */ new Map<string, EventType>([
  ["ascent", "ascent"],
  ["breath", "workload"],
  ["deco", "deco"],
  ["link", "sensor"],
  ["rbt", "tank"],
  ["surface", "surface"],
]);

/** By the level of UDDF 3.3's `<info>`: information, advice, caution, warning, error. */
const SEVERITIES = /* @__PURE__ */ new Map<string | undefined, EventSeverity>([
  ["i", "info"],
  ["a", "info"],
  ["c", "warning"],
  ["w", "warning"],
  ["e", "alarm"],
]);

export function alarmName({ value }: { readonly value?: string }): string {
  return trimmed(value) ?? "alarm";
}

export function infoName({ type }: { readonly type?: string }): string {
  return trimmed(type) ?? "info";
}

export function markerName(marker: string): string {
  return trimmed(marker) ?? "bookmark";
}

/** Adds the events of one waypoint. */
export function readEvents(
  { alarm, info, setmarker }: UddfWaypoint,
  time: number,
  events: DiveEvent[],
): void {
  for (const entry of alarm ?? []) {
    const name = alarmName(entry);
    events.push(omitAbsent({ time, name, type: ALARM_TYPES.get(name), value: entry.level }));
  }
  for (const entry of info ?? []) {
    const severity = SEVERITIES.get(entry.level?.toLowerCase());
    events.push(omitAbsent({ time, name: infoName(entry), severity, value: entry.value }));
  }
  if (setmarker !== undefined) events.push({ time, name: markerName(setmarker), type: "bookmark" });
}
