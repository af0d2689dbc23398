import { type Dive, omitAbsent, type Recording, type Sample, type Seconds } from "@dive/core";
import { indexNearTime } from "../sorted.js";
import type { Equipment } from "./equipment.js";

/** Marks the parts of a split dive, so that reading its source again does not make them whole. */
export const SPLIT_FIELD = "Split from";
/** Two routes word and time one event differently. */
const SAME_EVENT: Seconds = 15;

/** A dive's main recording alone. */
export function recordingOf(dive: Dive | Recording): Recording {
  const { duration, maxDepth, avgDepth, mode, minTemperature, maxTemperature, airTemperature } = dive;
  const { surfacePressure, waterDensity, displayUnits, startOffset, samples, events, fields, computer } =
    dive;
  const recording = {
    ...{ duration, maxDepth, avgDepth, mode, minTemperature, maxTemperature, airTemperature },
    ...{ surfacePressure, waterDensity, displayUnits, startOffset, samples, events, fields, computer },
  } satisfies Record<keyof Recording, unknown>;
  return omitAbsent(recording);
}

export function shiftTimes<Item extends { readonly time: Seconds }>(
  items: readonly Item[],
  by: Seconds,
): Item[] {
  // Rounding keeps float noise out of times with a fraction.
  const shift = (time: Seconds) => Math.max(0, Math.round((time + by) * 1e6) / 1e6);
  return by === 0 ? [...items] : items.map((item) => ({ ...item, time: shift(item.time) }));
}

function channelsOf(samples: readonly Sample[]): Set<string> {
  const channels = new Set<string>();
  for (const sample of samples) for (const key in sample) channels.add(key);
  return channels;
}

/** Copies the kinds of reading that only the donor has to the nearest samples. */
function graft(samples: readonly Sample[], donor: readonly Sample[], channels: readonly string[]): Sample[] {
  const grafted = [...samples];
  for (const sample of donor) {
    const readings = Object.entries(sample).filter(([key]) => channels.includes(key));
    const index = indexNearTime(samples, sample.time);
    const target = grafted[index];
    if (target && readings.length > 0) grafted[index] = { ...target, ...Object.fromEntries(readings) };
  }
  return grafted;
}

function combineSamples(own: readonly Sample[], copy: readonly Sample[], equipment: Equipment, lag: Seconds) {
  const [ownChannels, copyChannels] = [channelsOf(own), channelsOf(copy)];
  const depthCount = (samples: readonly Sample[]) =>
    samples.filter(({ depth }) => depth !== undefined).length;
  const endOf = (samples: readonly Sample[]) => samples.findLast(({ depth = 0 }) => depth > 1)?.time ?? 0;
  const isFuller = depthCount(copy) > 1.5 * depthCount(own) || endOf(copy) + lag > endOf(own) + 120;
  const onlyIn = (first: Set<string>, second: Set<string>) => [...first].filter((key) => !second.has(key));
  if (isFuller || own.length === 0) {
    // The dive's own gas switches stand, since the diver may have corrected them.
    const kept = ownChannels.has("gas")
      ? copy.map((sample) => omitAbsent({ ...sample, gas: undefined }))
      : copy;
    return graft(equipment.reindex(shiftTimes(kept, lag)), own, onlyIn(ownChannels, channelsOf(kept)));
  }
  const missing = onlyIn(copyChannels, ownChannels);
  if (missing.length === 0) return own;
  const donor = missing.includes("gas")
    ? copy
    : copy.map((sample) => omitAbsent({ ...sample, gas: undefined }));
  return graft(own, equipment.reindex(shiftTimes(donor, lag)), missing);
}

/** Adds to a recording what only its copy by another route says. */
export function combineCopies(
  own: Recording,
  copy: Recording,
  equipment: Equipment,
  lag: Seconds,
): Recording {
  const newEvents = shiftTimes(copy.events, lag).filter(({ time }) => {
    const nearest = own.events[indexNearTime(own.events, time)];
    return nearest === undefined || Math.abs(nearest.time - time) > SAME_EVENT;
  });
  // Raw bytes are of use only beside the model's name and the fingerprint that the download gave them.
  const isDownload = copy.computer?.raw !== undefined && own.computer?.raw === undefined;
  const [weaker, stronger] = isDownload ? [own.computer, copy.computer] : [copy.computer, own.computer];
  return omitAbsent({
    ...recordingOf(copy),
    ...recordingOf(own),
    startOffset: own.startOffset,
    samples: combineSamples(own.samples, copy.samples, equipment, lag),
    events: [...own.events, ...newEvents].sort((first, second) => first.time - second.time),
    fields: { ...copy.fields, ...own.fields },
    computer: (weaker || stronger) && { ...weaker, ...stronger },
  });
}
