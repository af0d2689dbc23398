import { type Dive, type Recording, wallClockFromSeconds, wallClockToSeconds } from "@dive/core";
import type { WriteOptions } from "../../format/logbook-format.js";
import { ifKnown } from "../../format/values.js";
import { isKeptField, restore, restoreAll } from "../kept.js";
import { CONDITIONS, derivedId, EXTRA_KEYS, joinModel, MODE_NAMES } from "../vocabulary.js";
import { type Cylinder, cylindersOf, writeCylinder } from "./cylinders.js";
import { writeEvents } from "./events.js";
import {
  type Attributes,
  amount,
  block,
  dateAndTime,
  minutes,
  tag,
  tagIfFilled,
  textTag,
  whole,
} from "./markup.js";
import { writeSamples } from "./samples.js";

function writeRecording(
  recording: Recording,
  cylinders: readonly Cylinder[],
  ownAttributes: Attributes,
  ownData: Attributes,
): string {
  const { computer, fields, mode = "oc" } = recording;
  const { surfacetime, ...kept } = restore("divecomputer", fields);
  const data = Object.entries({
    ...ownData,
    [EXTRA_KEYS.serial]: computer?.serial,
    [EXTRA_KEYS.firmware]: computer?.firmware,
    [EXTRA_KEYS.fingerprint]: computer?.fingerprint,
    [EXTRA_KEYS.displayUnits]: recording.displayUnits,
  }).concat(Object.entries(fields).filter(([name]) => !isKeptField(name)));
  const dctype = mode === "oc" ? undefined : MODE_NAMES[mode];
  return block("divecomputer", { model: joinModel(computer), ...kept, ...ownAttributes, dctype }, [
    tagIfFilled("depth", { max: amount(recording.maxDepth, "m"), mean: amount(recording.avgDepth, "m") }),
    tagIfFilled("temperature", {
      air: amount(recording.airTemperature, "C"),
      water: amount(recording.minTemperature, "C"),
    }),
    tagIfFilled("surface", { pressure: amount(recording.surfacePressure, "bar") }),
    tagIfFilled("water", { salinity: amount(recording.waterDensity, "g/l") }),
    textTag("surfacetime", surfacetime),
    ...data.map(([key, value]) => (value ? tag("extradata", { key, value }) : "")),
    writeEvents(recording, cylinders),
    writeSamples(recording.samples),
  ]);
}

function writeRecordings(dive: Dive, cylinders: readonly Cylinder[], unknownMixes: string): string[] {
  const first = writeRecording(
    dive,
    cylinders,
    {},
    {
      [EXTRA_KEYS.id]: dive.id === derivedId(dive) ? undefined : dive.id,
      [EXTRA_KEYS.utcOffset]: ifKnown(
        whole(dive.utcOffset),
        (seconds) => `${seconds < 0 ? "" : "+"}${seconds}`,
      ),
      [EXTRA_KEYS.unknownMixes]: unknownMixes,
    },
  );
  const others = (dive.otherRecordings ?? []).map((other) => {
    const { startOffset = 0 } = other;
    const start = ifKnown(dive.start, (clock) =>
      wallClockFromSeconds(wallClockToSeconds(clock) + Math.round(startOffset)),
    );
    return writeRecording(other, cylinders, { ...dateAndTime(start), duration: minutes(other.duration) }, {});
  });
  return [first, ...others];
}

function joinNames(names: readonly string[] | undefined): string | undefined {
  return names?.map((name) => name.replaceAll(",", "\\,")).join(", ");
}

export function writeDive(dive: Dive, siteId: string | undefined, { onWarning }: WriteOptions): string {
  const cylinders = cylindersOf(dive);
  const unknownMixes = cylinders.flatMap(({ mix }, index) => (mix ? [] : [index + 1])).join(", ");
  const name = `Dive ${dive.number ?? dive.start ?? dive.id}`;
  if (unknownMixes) {
    const message = `${name}: the mix in cylinder ${unknownMixes} is not known, and Subsurface will show it as air`;
    onWarning?.({ code: "unknown-mix", message });
  }
  if (dive.start === undefined && siteId === undefined && dive.samples.length === 0) {
    onWarning?.({
      code: "undated-dive",
      message: `${name} has no date, site or profile, so Subsurface will skip it`,
    });
  }

  const attributes = {
    number: whole(dive.number),
    ...restore("dive", dive.fields),
    rating: whole(dive.rating),
    ...Object.fromEntries(CONDITIONS.map(([key, attribute]) => [attribute, whole(dive.conditions?.[key])])),
    tags: joinNames(dive.tags),
    divesiteid: siteId,
    ...dateAndTime(dive.start),
    duration: minutes(dive.duration),
  };
  return block("dive", attributes, [
    textTag("divemaster", dive.divemaster),
    textTag("buddy", joinNames(dive.buddies)),
    textTag("notes", dive.notes),
    textTag("suit", dive.suit),
    ...cylinders.map((cylinder, index) => writeCylinder(cylinder, index, dive.fields)),
    ...(dive.weights ?? []).map((weight) =>
      tag("weightsystem", { weight: amount(weight.mass, "kg"), description: weight.name }),
    ),
    ...writeRecordings(dive, cylinders, unknownMixes),
    ...restoreAll("picture", dive.fields).map((picture) => tag("picture", picture)),
  ]);
}
