import {
  type Conditions,
  type Dive,
  omitAbsent,
  type Recording,
  type Weight,
  wallClockToSeconds,
} from "@dive/core";
import { ifFilled, ifPositive } from "../../format/values.js";
import { keep } from "../kept.js";
import { CONDITIONS, derivedId, EXTRA_KEYS } from "../vocabulary.js";
import { Cylinders } from "./cylinders.js";
import type { Element } from "./element.js";
import { readExtraData, readRecording, takeExtra, takeUtcOffset } from "./recording.js";
import { readLocation } from "./site.js";

/** Names are parted by commas. A backslash keeps a comma inside a name. */
function readList(text = ""): string[] | undefined {
  const names = text.split(/(?<!\\),/).map((name) => name.replaceAll("\\,", ",").trim());
  return ifFilled(names.filter((name) => name !== ""));
}

function readStars(element: Element, name: string): number | undefined {
  const stars = ifPositive(element.number(name));
  return stars !== undefined && stars > 5 ? element.unreadable(name, "up to 5 stars") : stars;
}

function readWrittenDown(element: Element): Partial<Dive> {
  const conditions: Conditions = Object.fromEntries(
    CONDITIONS.map(([key, name]) => [key, readStars(element, name)]),
  );
  const weights = element
    .all("weightsystem")
    .map(
      (weight): Weight =>
        omitAbsent({ mass: weight.number("weight", "kg"), name: weight.text("description") }),
    );
  return {
    number: element.number("number"),
    site: readLocation(element),
    notes: element.text("notes"),
    buddies: readList(element.text("buddy")),
    divemaster: element.text("divemaster") ?? element.text("diveguide"),
    rating: readStars(element, "rating"),
    conditions: ifFilled(omitAbsent(conditions)),
    tags: readList(element.text("tags")),
    weights: ifFilled(weights),
    suit: element.text("suit"),
  };
}

/** Reads a `<dive>`. `devices` are the `<divecomputerid>` settings by their device id. */
export function readDive(element: Element, devices: ReadonlyMap<string, Element>): Dive {
  const [first = element, ...others] = element.all("divecomputer");
  const data = readExtraData(first);
  const id = takeExtra(data, EXTRA_KEYS.id);
  const utcOffset = takeUtcOffset(data);
  const cylinders = new Cylinders(
    element,
    new Set(takeExtra(data, EXTRA_KEYS.unknownMixes)?.split(",").map(Number)),
  );
  const main = readRecording(first, data, cylinders, devices);
  const moment = element.moment() ?? (first === element ? undefined : first.moment());
  const duration = ifPositive(element.seconds("duration")) ?? main.duration;

  const otherRecordings = others.map((other): Recording => {
    const recording = readRecording(other, readExtraData(other), cylinders, devices);
    const own = other.moment();
    const startOffset = own && moment && wallClockToSeconds(own.start) - wallClockToSeconds(moment.start);
    // Subsurface leaves out a duration that equals the first computer's.
    return omitAbsent({
      ...recording,
      duration: recording.duration ?? duration,
      startOffset: startOffset || undefined,
    });
  });

  // These are the diver's corrections of what the computer measured.
  const corrected = element.first("divetemperature");
  const kept = [
    ...keep("dive", {
      ...element.attributes,
      ...(main.surfacePressure === undefined && { airpressure: "" }),
    }),
    ...cylinders.keptFields,
    ...element.all("picture").flatMap((picture, index) => keep("picture", picture.attributes, index)),
  ];
  const dive = omitAbsent({
    ...readWrittenDown(element),
    ...moment,
    utcOffset: utcOffset ?? moment?.utcOffset,
    gases: cylinders.gases,
    tanks: cylinders.tanks,
    ...main,
    duration,
    minTemperature: corrected?.number("water", "C") ?? main.minTemperature,
    airTemperature: corrected?.number("air", "C") ?? main.airTemperature,
    surfacePressure: main.surfacePressure ?? ifPositive(element.number("airpressure", "bar")),
    fields: { ...main.fields, ...Object.fromEntries(kept) },
    otherRecordings: ifFilled(otherRecordings),
  });
  return { id: id ?? derivedId(dive), ...dive };
}
