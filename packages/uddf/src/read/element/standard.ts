import { Depth, type Dive, omitAbsent, Pressure } from "@dive/core";
import { parseNumber } from "../../document/values.js";
import type { UddfAfterDive, UddfDive, UddfWaypoint } from "../../schema/elements.js";
import { localName, textOf, untypedChildren } from "../../xml/nodes.js";
import { VISIBILITY_OF_STARS } from "../exporters.js";
import { placeholder, type Remarks } from "../remarks.js";
import { type Context, equipmentLinksOf, linksOf } from "./context.js";
import { type Cylinders, readCylinders } from "./cylinders.js";
import { readBuddy, readComputer, readNotes, readSite, readTrip } from "./linked.js";
import { type Draft, readProfile, type Scales, timesOf } from "./samples.js";
import { readStart } from "./start.js";
import { FREEZING_KELVIN, positive, tidy, toBar, toCelsius, trimmed } from "./units.js";

/** A dive as its standard elements tell it, and where its parts came from. */
export interface Reading {
  readonly dive: Dive & { readonly samples: Draft<Dive["samples"][number]>[] };
  /** One for each sample, in the same order. */
  readonly waypoints: readonly UddfWaypoint[];
  readonly cylinders: Cylinders;
  readonly scales: Scales;
}

/** In bar: from the highest lakes to the deepest mines. */
const SURFACE_PRESSURES = [0.3, 1.3] as const;

function inOrderOfTime(waypoints: readonly UddfWaypoint[], remarks: Remarks): readonly UddfWaypoint[] {
  const times = timesOf(waypoints);
  if (times.every((time, index) => time >= (times[index - 1] ?? time))) return waypoints;
  remarks.correct("samples-sorted");
  return waypoints
    .map((waypoint, index) => ({ waypoint, time: times[index] ?? 0 }))
    .sort((first, second) => first.time - second.time)
    .map(({ waypoint }) => waypoint);
}

function readSurfacePressure(pascals: number | undefined, { quirks, remarks }: Context): number | undefined {
  if (pascals === undefined) return undefined;
  const asPsi = quirks.surfacePressureAsPsi && pascals > 1e6;
  if (asPsi) remarks.correct("surface-pressure-as-psi");
  const bar = asPsi ? Math.round(Pressure.fromPascals(pascals).psi) / 1000 : toBar(pascals, remarks);
  return bar >= SURFACE_PRESSURES[0] && bar <= SURFACE_PRESSURES[1]
    ? bar
    : placeholder(remarks, "surface pressure");
}

function readTemperature(
  kelvin: number | undefined,
  freezingIsUnknown: boolean,
  remarks: Remarks,
): number | undefined {
  if (kelvin === undefined) return undefined;
  return kelvin === FREEZING_KELVIN && freezingIsUnknown
    ? placeholder(remarks, "temperature")
    : toCelsius(kelvin, remarks);
}

/** Shearwater passes on what the diver typed, such as `40 ft`. */
export function lengthWithUnit(text: string): number | undefined {
  const [, figure = "", unit = ""] = /^([\d.,]{1,9}) ?(m|met(?:er|re)s?|ft|feet|')$/i.exec(text.trim()) ?? [];
  const length = parseNumber(figure);
  return length === undefined || /^m/i.test(unit) ? length : tidy(Depth.fromFeet(length).meters);
}

function readVisibility(after: UddfAfterDive | undefined, { quirks, remarks }: Context): Partial<Dive> {
  const stars = quirks.stars ? VISIBILITY_OF_STARS.indexOf(after?.visibility ?? 0) + 1 : 0;
  if (stars > 0) {
    remarks.correct("visibility-in-stars");
    return { conditions: { visibility: stars } };
  }
  if (after?.visibility !== undefined)
    return { visibility: positive(after.visibility, remarks, "visibility") };
  const text = untypedChildren(after).find(({ name }) => localName(name) === "visibility");
  const visibility = text && lengthWithUnit(textOf(text.children));
  if (visibility !== undefined) remarks.correct("length-with-unit");
  return { visibility };
}

function readRating(value: number | undefined, { quirks, remarks }: Context): number | undefined {
  if (value === undefined) return undefined;
  if (value < 1 || value > 10) return placeholder(remarks, "rating");
  return quirks.stars ? Math.ceil(value / 2) : Math.max(1, value / 2);
}

function readLinked(element: UddfDive, { definitions, quirks, remarks }: Context): Partial<Dive> {
  const { informationbeforedive: before, informationafterdive: after } = element;
  const links = [...linksOf(element), ...equipmentLinksOf(element)];
  const [site] = definitions.follow("site", links);
  const trip =
    definitions.find("trip", before?.tripmembership) ?? definitions.tripOfDive.get(element.id?.trim() ?? "");
  const buddies = definitions.follow("buddy", links).flatMap((buddy) => readBuddy(buddy) ?? []);
  const sole =
    quirks.soleComputer && definitions.foreignComputers.length === 1 ? definitions.foreignComputers : [];
  const [computer] = [...definitions.follow("divecomputer", links), ...sole];
  const mass = positive(
    before?.equipmentused?.leadquantity ?? after?.equipmentused?.leadquantity,
    remarks,
    "lead",
  );
  const linkedDensity = links.flatMap(({ ref }) => definitions.densities.get(ref?.trim() ?? "") ?? [])[0];
  return {
    waterDensity: positive(element.density ?? before?.salinity?.density ?? linkedDensity, remarks, "density"),
    site: site && readSite(site, remarks),
    trip: trip && readTrip(trip),
    buddies: buddies.length > 0 ? buddies : undefined,
    weights: mass === undefined ? undefined : [{ mass }],
    suit: trimmed(definitions.follow("suit", links)[0]?.name),
    computer: computer && readComputer(computer, definitions),
  };
}

/** Reads a dive from its standard elements alone. `sort` puts the waypoints in order of time. */
export function readStandard(element: UddfDive, id: string, context: Context, sort: boolean): Reading {
  const { quirks, remarks } = context;
  const { informationbeforedive: before, informationafterdive: after } = element;
  const listed = element.samples?.waypoint ?? [];
  const waypoints = sort ? inOrderOfTime(listed, remarks) : listed;
  const cylinders = readCylinders(element, waypoints, context);
  const { samples, events, mode, scales } = readProfile(waypoints, cylinders, context);
  const { freezingIsUnknown } = quirks;
  const dive = omitAbsent({
    id,
    number: positive(before?.divenumber ?? element.divenumber, remarks, "dive number"),
    ...readStart(element, quirks, remarks),
    duration: positive(after?.diveduration ?? element.diveduration, remarks, "duration"),
    maxDepth: positive(after?.greatestdepth ?? element.greatestdepth, remarks, "greatest depth"),
    avgDepth: positive(after?.averagedepth, remarks, "average depth"),
    mode,
    minTemperature: readTemperature(
      after?.lowesttemperature ?? element.lowesttemperature,
      freezingIsUnknown === "air-and-water",
      remarks,
    ),
    airTemperature: readTemperature(
      before?.airtemperature ?? element.airtemperature,
      freezingIsUnknown !== undefined,
      remarks,
    ),
    surfacePressure: readSurfacePressure(before?.surfacepressure, context),
    ...readLinked(element, context),
    notes: readNotes(after?.notes ?? element.notes),
    rating: readRating(after?.rating?.ratingvalue, context),
    ...readVisibility(after, context),
    gases: cylinders.gases,
    tanks: cylinders.tanks,
    samples,
    events,
    fields: {},
  });
  return { dive, waypoints, cylinders, scales };
}
