import {
  type Dive,
  diveId,
  gasName,
  isSameMix,
  omitAbsent,
  type Sample,
  wallClockToSeconds,
} from "@dive/core";
import { readMoment } from "../format/dates.js";
import type { LogbookInput, ReadOptions, ReadResult } from "../format/logbook-format.js";
import { Source } from "../format/source.js";
import { ifFilled, ifKnown, ifPositive, lowestTemperature } from "../format/values.js";
import { readDiverLog } from "./diverlog.js";
import { COLDEST_WATER, readProfile } from "./profile.js";
import { type DiveSegments, Fields, type Segment, splitDives } from "./segments.js";

const RECORDER = { model: 2, serial: 3, depthUnit: 4 };
const HEADER = { number: 2, start: 5, airTemperature: 6 };
const TRAILER = { maxDepth: 3, end: 4, minTemperature: 5 };

function readMinTemperature(fields: Fields, trailer: Segment | undefined, samples: readonly Sample[]) {
  const sampled = lowestTemperature(samples);
  const stated = ifKnown(trailer, (segment) =>
    fields.measure("temperature", segment, TRAILER.minTemperature),
  );
  // DiverLog+ writes 0.000000 for unknown, so a zero counts only if the profile is that cold too.
  const isPlaceholder = stated === 0 && !(sampled !== undefined && sampled <= 1);
  return stated === undefined || isPlaceholder || stated <= COLDEST_WATER ? sampled : stated;
}

function readDive(source: Source, segments: DiveSegments): Dive {
  const { recorder, header, trailer, vendorText } = segments;
  const fields = new Fields(source, recorder);
  if (!trailer) source.warn("truncated", "The dive has no ZDT line; its end may be missing", header.line);
  const moment = readMoment(source, "The start", header.fields[HEADER.start] ?? "", header.line);
  const end = readMoment(source, "The end", trailer?.fields[TRAILER.end] ?? "", trailer?.line);
  const stated = ifPositive(
    moment && end && wallClockToSeconds(end.start) - wallClockToSeconds(moment.start),
  );

  const { samples, events, gases, tanks } = readProfile(fields, segments, stated);
  const sampled = ifPositive(samples.at(-1)?.time);
  const agrees = stated !== undefined && Math.abs(stated - (sampled ?? stated)) <= 60;
  const duration = agrees ? stated : sampled;
  const maxDepth =
    ifPositive(trailer && fields.measure("depth", trailer, TRAILER.maxDepth)) ??
    ifPositive(samples.reduce((deepest, { depth = 0 }) => Math.max(deepest, depth), 0));

  const details = readDiverLog(vendorText);
  if (details.tank) tanks[0] = { ...tanks[0], ...details.tank };
  const [gas] = gases;
  if (gas && details.oxygenPercent && !isSameMix(gas, { o2: details.oxygenPercent / 100, he: 0 })) {
    const message = `The profile says ${gasName(gas)} and DiverLog+ says ${details.oxygenPercent} % oxygen`;
    source.warn("contradiction", `${message}. The profile's gas is used`, header.line);
  }
  const computer = omitAbsent({
    product: recorder.fields[RECORDER.model] || undefined,
    serial: recorder.fields[RECORDER.serial] || undefined,
    ...details.computer,
  });
  return omitAbsent({
    id: diveId("dl7", moment?.start, computer.serial, duration),
    number: fields.number(header, HEADER.number),
    ...moment,
    duration,
    maxDepth,
    minTemperature: readMinTemperature(fields, trailer, samples),
    airTemperature: fields.measure("temperature", header, HEADER.airTemperature),
    displayUnits: /^f/i.test(recorder.fields[RECORDER.depthUnit] ?? "") ? "imperial" : "metric",
    site: details.site,
    rating: details.rating,
    gases,
    tanks,
    samples,
    events,
    fields: details.fields,
    computer: ifFilled(computer),
  });
}

/** Reads every dive of a DAN DL7 file, with the site and tank that DiverLog+ adds. */
export function readDl7(input: LogbookInput, options: ReadOptions = {}): ReadResult {
  const source = new Source(input, options);
  return source.result(splitDives(source).map((segments) => readDive(source, segments)));
}
