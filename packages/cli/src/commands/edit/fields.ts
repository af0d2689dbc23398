import { type Dive, omitAbsent, type Site } from "@dive/core";
import type { DiveEdit } from "@dive/logbook";
import { Option } from "commander";
import { wholeNumber } from "../../options.js";
import { names, position, stars, wallClock } from "./values.js";

const CLEARABLE = [
  "notes",
  "site",
  "buddies",
  "divemaster",
  "tags",
  "suit",
  "rating",
  "trip",
  "number",
] as const;

/** What `dive edit LOG set` can set. */
export interface FieldOptions
  extends Pick<Dive, "notes" | "buddies" | "divemaster" | "tags" | "suit" | "rating" | "number" | "start"> {
  readonly site?: string;
  readonly gps?: Pick<Site, "latitude" | "longitude">;
  readonly trip?: string;
  readonly clear?: readonly (typeof CLEARABLE)[number][];
}

export const fieldOptions = () => [
  new Option("--notes <text>", "set: the notes"),
  new Option("--site <name>", "set: a site that the logbook has, or else a new name for the dive's own"),
  new Option("--gps <lat,lon>", "set: the site's position in degrees").argParser(position),
  new Option("--buddies <names>", "set: the buddies, with commas between them").argParser(names),
  new Option("--divemaster <name>", "set: the guide"),
  new Option("--tags <tags>", "set: the tags, with commas between them").argParser(names),
  new Option("--suit <text>", "set: the suit"),
  new Option("--rating <stars>", "set: 1 to 5 stars").argParser(stars),
  new Option("--trip <name>", "set: the trip"),
  new Option("--number <number>", "set: the number of one dive").argParser(wholeNumber),
  new Option("--start <time>", 'set: the start of one dive, as in "2026-05-03 15:08"').argParser(wallClock),
  new Option("--clear <fields...>", "set: remove these").choices(CLEARABLE),
];

/** The edit that the options ask for, among the dives of a logbook. */
export function editFrom(options: FieldOptions, all: readonly Dive[]): (dive: Dive) => DiveEdit {
  const {
    notes,
    buddies,
    divemaster,
    tags,
    suit,
    rating,
    number,
    start,
    site: name,
    gps,
    trip,
    clear = [],
  } = options;
  const knownSite = name ? all.findLast(({ site }) => site?.name === name)?.site : undefined;
  const knownTrip = trip ? all.findLast((dive) => dive.trip?.name === trip)?.trip : undefined;
  const siteOf = ({ site }: Dive): Site => {
    const own = clear.includes("site") ? undefined : site;
    const base = own?.name === name ? own : (knownSite ?? own);
    return omitAbsent({ ...base, name: (name ?? own?.name) || undefined, ...gps });
  };
  const tripOf = (dive: Dive) =>
    dive.trip?.name === trip ? dive.trip : (knownTrip ?? { name: trip || undefined });
  return (dive) => ({
    ...Object.fromEntries(clear.map((field) => [field, undefined])),
    ...omitAbsent({ notes, buddies, divemaster, tags, suit, rating, number, start }),
    ...((name !== undefined || gps) && { site: siteOf(dive) }),
    ...(trip !== undefined && { trip: tripOf(dive) }),
  });
}
