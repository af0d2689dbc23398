import { type DiveEvent, type EventSeverity, type EventType, omitAbsent, type Seconds } from "@dive/core";
import { ifKnown } from "../format/values.js";
import type { Entry } from "./entry.js";

const SEVERITIES: readonly (readonly [property: string, EventSeverity])[] = [
  ["State", "state"],
  ["Notify", "info"],
  ["Warning", "warning"],
  ["Alarm", "alarm"],
];

const TYPES: readonly (readonly [RegExp, EventType])[] = [
  [/ascent speed/i, "ascent"],
  [/safety stop/i, "safety-stop"],
  [/deep stop/i, "deep-stop"],
  [/ceiling/i, "ceiling"],
  [/deco/i, "deco"],
  [/tank pressure|air time|gas time/i, "tank"],
  [/po2/i, "ppo2"],
  [/cns|otu/i, "oxygen"],
  [/battery/i, "battery"],
  [/^depth$/i, "depth"],
  [/^dive time$/i, "time"],
];

/** The states, notices, warnings and alarms in one item of `Events` or `DiveEvents`. */
export function readEvents(item: Entry, time: Seconds): DiveEvent[] {
  return SEVERITIES.flatMap(([property, severity]) => {
    const event = item.child(property);
    const name = event.text("Type");
    if (name === undefined) return [];
    const type = TYPES.find(([pattern]) => pattern.test(name))?.[1];
    const phase = ifKnown(event.value("Active"), (active): DiveEvent["phase"] => (active ? "begin" : "end"));
    return [omitAbsent({ time, name, severity, type, phase })];
  });
}
