import type { DiveEvent } from "@dive/core";
import { markerName } from "../read/element/events.js";
import { ALARMS } from "../schema/sections/waypoint.js";
import { toXmlCharacters } from "../xml/characters.js";
import type { StoredEvent } from "./instruction.js";
import { isSame } from "./same.js";

/** The `<alarm>` that says the same as an event, if there is one. */
export function alarmOf({ name, type, severity, phase }: DiveEvent): string | undefined {
  if (ALARMS.some((alarm) => alarm === name)) return name;
  const sounds = phase !== "end" && (severity === "warning" || severity === "alarm");
  return sounds && (type === "ascent" || type === "deco") ? type : undefined;
}

/** The name under which an event would be read back from a waypoint. */
export function standardName(event: DiveEvent): string {
  return event.type === "bookmark" ? markerName(toXmlCharacters(event.name)) : (alarmOf(event) ?? event.name);
}

/** Events by time and name, each of which can be taken once. */
export class EventPool {
  private readonly waiting = new Map<string, DiveEvent[]>();

  constructor(events: readonly DiveEvent[], nameOf = (event: DiveEvent) => event.name) {
    for (const event of events.toReversed()) {
      const key = `${event.time} ${nameOf(event)}`;
      if (!this.waiting.get(key)?.push(event)) this.waiting.set(key, [event]);
    }
  }

  take(time: number, name: string): DiveEvent | undefined {
    return this.waiting.get(`${time} ${name}`)?.pop();
  }

  get rest(): DiveEvent[] {
    return [...this.waiting.values()].flatMap((events) => events.toReversed());
  }
}

/** The events to store, or nothing if the waypoints tell them all. */
export function storeEvents(
  read: readonly DiveEvent[],
  wanted: readonly DiveEvent[],
): StoredEvent[] | undefined {
  if (isSame(read, wanted)) return undefined;
  const pool = new EventPool(read);
  return wanted.map((event) => {
    const name = standardName(event);
    return pool.take(event.time, name) ? { ...event, for: name } : event;
  });
}

/** An event goes when its alarm or marker has gone, and new alarms and markers come in by time. */
export function restoreEvents(read: readonly DiveEvent[], stored: readonly StoredEvent[]): DiveEvent[] {
  const pool = new EventPool(read);
  const kept = stored.flatMap(({ for: name, ...event }) =>
    name === undefined || pool.take(event.time, name) ? [event] : [],
  );
  const added = pool.rest;
  return added.length === 0 ? kept : [...kept, ...added].sort((first, second) => first.time - second.time);
}
