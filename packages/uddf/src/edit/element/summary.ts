import { type Dive, isWallClock, wallClockToCalendar } from "@dive/core";
import type { Draft } from "../../read/element/samples.js";
import { MAX_OFFSET_HOURS, UNKNOWN_START } from "../../read/element/start.js";
import { tidy } from "../../read/element/units.js";
import { VISIBILITY_OF_STARS } from "../../read/exporters.js";
import type { UddfAfterDive, UddfBeforeDive, UddfDive } from "../../schema/elements.js";
import { toNotes } from "../definitions/kinds.js";
import { unlessEmpty, updated } from "../update.js";
import { type Change, isFlat, touches, withAfter, withBefore } from "./change.js";
import { convert, toKelvin, toPascals } from "./si.js";

function zoneOf(utcOffset: number | undefined): string {
  if (utcOffset === undefined || utcOffset % 60 !== 0 || Math.abs(utcOffset) > MAX_OFFSET_HOURS * 3600)
    return "";
  const minutes = Math.abs(utcOffset) / 60;
  const pad = (value: number) => String(value).padStart(2, "0");
  return `${utcOffset < 0 ? "-" : "+"}${pad(Math.floor(minutes / 60))}:${pad(minutes % 60)}`;
}

function withStart(element: UddfDive, change: Change): UddfDive {
  const { start, utcOffset } = change.dive;
  const known = start !== undefined && isWallClock(start);
  if (!isFlat(element, change.version) && !(element.date && !element.informationbeforedive?.datetime)) {
    return withBefore(element, { datetime: known ? start + zoneOf(utcOffset) : UNKNOWN_START }, change);
  }
  const { year, month, day, hour, minute, second } = wallClockToCalendar(known ? start : UNKNOWN_START);
  return updated(element, {
    date: updated(element.date, { year, month, day }),
    time: updated(element.time, { hour, minute, second: second || undefined }),
  });
}

/** The schema demands a greatest depth and a duration, and other programs do best with the profile's. */
function highest({ samples }: Dive, field: "depth" | "time"): number {
  return samples.reduce((most, sample) => Math.max(most, sample[field] ?? 0), 0);
}

function notesOf(element: UddfDive, change: Change): UddfAfterDive["notes"] {
  const old = element.informationafterdive?.notes ?? element.notes;
  const { para } = toNotes(change.dive.notes) ?? {};
  const content = old?.$xml?.content?.filter((node) => typeof node === "string" || node.kind !== "text");
  const base = content ? { ...old, $xml: { ...old?.$xml, content } } : old;
  const flat = isFlat(element, change.version);
  return unlessEmpty(updated(base, { para: flat ? undefined : para, text: flat ? para?.[0] : undefined }));
}

function figuresBefore(change: Change): UddfBeforeDive {
  const { number, airTemperature, surfacePressure } = change.dive;
  const before: Draft<UddfBeforeDive> = {};
  if (touches(change, "number"))
    before.divenumber = number && Number.isSafeInteger(number) && number > 0 ? number : undefined;
  if (touches(change, "airTemperature")) before.airtemperature = convert(airTemperature, toKelvin);
  if (touches(change, "surfacePressure")) before.surfacepressure = convert(surfacePressure, toPascals);
  return before;
}

function figuresAfter(element: UddfDive, change: Change): UddfAfterDive {
  const { dive, quirks } = change;
  const after: Draft<UddfAfterDive> = {};
  if (touches(change, "minTemperature")) after.lowesttemperature = convert(dive.minTemperature, toKelvin);
  if (touches(change, "maxDepth")) after.greatestdepth = tidy(dive.maxDepth ?? highest(dive, "depth"));
  if (touches(change, "avgDepth")) after.averagedepth = convert(dive.avgDepth, tidy);
  if (touches(change, "duration")) after.diveduration = tidy(dive.duration ?? highest(dive, "time"));
  if (touches(change, "visibility") || (quirks.stars && touches(change, "conditions"))) {
    const ofStars = quirks.stars ? VISIBILITY_OF_STARS[(dive.conditions?.visibility ?? 0) - 1] : undefined;
    after.visibility = convert(dive.visibility, tidy) ?? ofStars;
  }
  if (touches(change, "notes")) after.notes = notesOf(element, change);
  if (touches(change, "rating")) {
    const ratingvalue = convert(dive.rating, (stars) => Math.min(10, Math.max(1, Math.round(stars * 2))));
    after.rating = ratingvalue ? updated(element.informationafterdive?.rating, { ratingvalue }) : undefined;
  }
  return after;
}

/** Writes the start, the figures of the whole dive, and the notes. */
export function withSummary(original: UddfDive, change: Change): UddfDive {
  let element = touches(change, "start", "utcOffset") ? withStart(original, change) : original;
  element = withBefore(element, figuresBefore(change), change);
  element = withAfter(element, figuresAfter(element, change), change);
  if (!touches(change, "waterDensity")) return element;
  const density = change.dive.waterDensity;
  const salinity = element.informationbeforedive?.salinity;
  if (isFlat(element, change.version) || element.density !== undefined) return updated(element, { density });
  return salinity ? withBefore(element, { salinity: updated(salinity, { density }) }, change) : element;
}
