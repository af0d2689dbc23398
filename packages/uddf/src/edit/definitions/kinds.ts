import { type Computer, type Gas, gasName, isWallClock, omitAbsent, type Site, type Trip } from "@dive/core";
import type { Defined, Definitions } from "../../read/definitions.js";
import { readBuddy, readComputer, readMix, readSite, readTrip } from "../../read/element/linked.js";
import { tidy, trimmed } from "../../read/element/units.js";
import type { UddfNotes } from "../../schema/elements.js";
import { toXmlCharacters } from "../../xml/characters.js";

/** What each kind of definition says, in the dive model's terms. */
export interface Meaning {
  site: Site;
  mix: Gas;
  buddy: string;
  trip: Trip;
  divecomputer: Computer;
  /** The number of oxygen cells. */
  rebreather: number;
  suit: string;
  /** The tank's name, which may be empty. */
  tank: string;
}

interface Kind<Name extends keyof Defined> {
  create(value: Meaning[Name], id: string): Defined[Name];
  /** Absent where the element says nothing, or more than a new dive should take on. */
  read(element: Defined[Name], definitions: Definitions): Meaning[Name] | undefined;
}

/** Text as it will read back. The schema demands some names, which are empty where they are unknown. */
function clean(text: string | undefined): string {
  return toXmlCharacters(text ?? "").trim();
}

/** One paragraph holds all the lines, as Subsurface reads only the first. */
export function toNotes(text: string | undefined): UddfNotes | undefined {
  return clean(text) ? { para: [clean(text)] } : undefined;
}

function createSite(
  { name, latitude, longitude, location, country, notes }: Site,
  id: string,
): Defined["site"] {
  const address = clean(country) ? { country: clean(country) } : undefined;
  const placed = clean(location) || address || latitude !== undefined || longitude !== undefined;
  const geography = placed
    ? omitAbsent({ location: clean(location), address, latitude, longitude })
    : undefined;
  return omitAbsent({ id, name: clean(name), geography, notes: toNotes(notes) });
}

function createTrip({ name, start, notes }: Trip, id: string): Defined["trip"] {
  // The schema demands an end too, which the model does not have.
  const dateoftrip =
    start !== undefined && isWallClock(start) ? { startdate: start, enddate: start } : undefined;
  return {
    id,
    name: clean(name),
    trippart: [omitAbsent({ name: clean(name), dateoftrip, notes: toNotes(notes) })],
  };
}

function createBuddy(name: string, id: string): Defined["buddy"] {
  const whole = clean(name);
  const space = whole.includes(" ") ? whole.lastIndexOf(" ") : whole.length;
  return { id, personal: { firstname: whole.slice(0, space), lastname: whole.slice(space + 1) } };
}

function createComputer({ vendor, product, serial }: Computer, id: string): Defined["divecomputer"] {
  return omitAbsent({
    id,
    name: clean(product),
    manufacturer: clean(vendor) ? { id: `${id}.maker`, name: clean(vendor) } : undefined,
    model: clean(product) || undefined,
    serialnumber: clean(serial) || undefined,
  });
}

export const KINDS: { readonly [Name in keyof Defined]: Kind<Name> } = {
  site: { create: createSite, read: (site) => readSite(site) },
  mix: {
    create: ({ o2, he }, id) => ({ id, name: gasName({ o2, he }), o2: tidy(o2), he: tidy(he) }),
    read: (mix) => readMix(mix),
  },
  buddy: { create: createBuddy, read: readBuddy },
  trip: { create: createTrip, read: readTrip },
  divecomputer: { create: createComputer, read: readComputer },
  rebreather: {
    create: (cells, id) => ({
      id,
      name: "Rebreather",
      o2sensor: Array.from({ length: cells }, (_, index) => ({
        id: `${id}.${index + 1}`,
        name: `Cell ${index + 1}`,
      })),
    }),
    read: ({ name, o2sensor }) => (name === "Rebreather" ? o2sensor?.length : undefined),
  },
  suit: { create: (name, id) => ({ id, name: clean(name) }), read: ({ name }) => trimmed(name) },
  tank: {
    create: (name, id) => ({ id, name: clean(name) }),
    read: ({ name, tankvolume }) => (tankvolume === undefined ? (name?.trim() ?? "") : undefined),
  },
};
