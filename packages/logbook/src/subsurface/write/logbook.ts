import { type Dive, diveId, type Trip } from "@dive/core";
import type { WriteOptions } from "../../format/logbook-format.js";
import { restore, restoreAll } from "../kept.js";
import { GEO_CATEGORIES } from "../vocabulary.js";
import { writeDive } from "./dive.js";
import { block, dateAndTime, tag, textTag } from "./markup.js";

/** The `origin` of a place name that a person entered. */
const ENTERED_BY_HAND = 2;

/** Collects the distinct sites. An id comes from the site's content, so it is the same in every file. */
class Sites {
  readonly markupById = new Map<string, string>();

  idOf({ site = {}, fields }: Dive): string | undefined {
    const { name, latitude, longitude, notes } = site;
    const gps =
      latitude === undefined || longitude === undefined
        ? undefined
        : `${latitude.toFixed(6)} ${longitude.toFixed(6)}`;
    const attributes = { name, gps, ...restore("site", fields) };
    const places = [
      { cat: GEO_CATEGORIES.country, origin: ENTERED_BY_HAND, value: site.country },
      { cat: GEO_CATEGORIES.location, origin: ENTERED_BY_HAND, value: site.location },
      ...restoreAll("geo", fields),
    ];
    const children = [
      textTag("notes", notes),
      ...places.map((place) => (place.value ? tag("geo", place) : "")),
    ];
    if (![...Object.values(attributes), ...children].some(Boolean)) return undefined;

    for (let attempt = 0; ; attempt++) {
      const uuid = diveId(block("site", attributes, children), attempt).slice(-8);
      const markup = block("site", { uuid, ...attributes }, children);
      if ((this.markupById.get(uuid) ?? markup) !== markup) continue;
      this.markupById.set(uuid, markup);
      return uuid;
    }
  }
}

/**
 * Writes Subsurface XML of version 3. The dives of a trip stand together, where its first one was.
 *
 * @example
 * const text = writeSubsurface(dives, { onWarning: ({ message }) => console.warn(message) });
 */
export function writeSubsurface(dives: readonly Dive[], options: WriteOptions = {}): string {
  const sites = new Sites();
  const groups = new Map<string | number, { trip?: Trip; dives: string[] }>();
  for (const [index, dive] of dives.entries()) {
    const { trip } = dive;
    const key = trip ? JSON.stringify([trip.name, trip.start, trip.notes]) : index;
    const group = groups.get(key) ?? { trip, dives: [] };
    group.dives.push(writeDive(dive, sites.idOf(dive), options));
    groups.set(key, group);
  }
  const entries = [...groups.values()].flatMap(({ trip, dives: members }) =>
    trip
      ? block("trip", { ...dateAndTime(trip.start), location: trip.name }, [
          textTag("notes", trip.notes),
          ...members,
        ])
      : members,
  );
  return block("divelog", { program: "subsurface", version: 3 }, [
    block("settings", {}, []),
    block("divesites", {}, [...sites.markupById.values()]),
    block("dives", {}, entries),
  ]);
}
