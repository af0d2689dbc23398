import { type Dive, omitAbsent, type Recording, type Seconds } from "@dive/core";
import { isEqual } from "../is-equal.js";
import { compare, type Match } from "../match/compare.js";
import { recordingsOf, type Trace, tracesOf } from "../match/trace.js";
import { combineDetails } from "./details.js";
import { Equipment } from "./equipment.js";
import { combineCopies, recordingOf, SPLIT_FIELD } from "./recordings.js";

/** A recording that the diver has split, or joined to another, must not grow back. */
function isCut({ recording, recordingIndex }: Trace): boolean {
  return SPLIT_FIELD in recording.fields || (recordingIndex > 0 && recording.samples.length === 0);
}

/** Another dive's recording as a further one of this dive. */
export function asOtherRecording(
  recording: Recording,
  equipment: Equipment,
  startOffset: Seconds,
): Recording {
  const samples = equipment.reindex(recording.samples);
  return omitAbsent({ ...recordingOf(recording), samples, startOffset: startOffset || undefined });
}

function copyOf(trace: Trace, own: readonly Trace[], anchor: Match): Match | undefined {
  if (trace.recordingIndex === anchor.incoming.recordingIndex && anchor.kind === "copy") return anchor;
  return own.map((known) => compare(known, trace)).find((match) => match?.kind === "copy");
}

/** The incoming dive on the known one's clock, which the diver may have corrected. */
function onClockOf(dive: Dive, incoming: Dive, offset: Seconds): Dive {
  const move = (recording: Recording) => ({ startOffset: offset + (recording.startOffset ?? 0) });
  const otherRecordings = incoming.otherRecordings?.map((recording) => ({
    ...recording,
    ...move(recording),
  }));
  return { ...incoming, ...move(incoming), start: dive.start, utcOffset: dive.utcOffset, otherRecordings };
}

function unlessSame(combined: Dive, dive: Dive): Dive {
  return isEqual(combined, dive) ? dive : combined;
}

/** Adds to a dive what another record of it says. If that is nothing, the result is the same object. */
export function combineDives(dive: Dive, incoming: Dive, anchor: Match): Dive {
  if (isEqual(dive, incoming)) return dive;
  // Profiles line two computers up better than their clocks do.
  const offset =
    (anchor.known.recording.startOffset ?? 0) + anchor.lag - (anchor.incoming.recording.startOffset ?? 0);
  const own = tracesOf([dive]);
  const arrivals = tracesOf([onClockOf(dive, incoming, offset)]);
  const matches = arrivals.map((trace) => copyOf(trace, own, anchor));
  const bringsRecording = matches.includes(undefined);
  if (anchor.kind === "copy" && isCut(anchor.known) && !bringsRecording) {
    // The source's tanks and figures are not this dive's any more, but the diver's words still are.
    return unlessSame({ ...dive, ...combineDetails(dive, incoming) }, dive);
  }

  const equipment = new Equipment(dive, incoming, bringsRecording ? "second" : "copy");
  const recordings = recordingsOf(dive).map(recordingOf);
  for (const [index, { recording }] of arrivals.entries()) {
    const match = matches[index];
    const known = match && recordings[match.known.recordingIndex];
    if (!known) recordings.push(asOtherRecording(recording, equipment, recording.startOffset ?? 0));
    else if (!isCut(match.known)) {
      recordings[match.known.recordingIndex] = combineCopies(known, recording, equipment, match.lag);
    }
  }
  const [main, ...others] = recordings;
  const start = dive.start ?? incoming.start;
  // An offset belongs to its clock, and the two records may be on different ones.
  const isSameClock = start?.slice(0, 13) === incoming.start?.slice(0, 13);
  const combined = omitAbsent({
    ...dive,
    ...main,
    ...combineDetails(dive, incoming),
    start,
    utcOffset: dive.utcOffset ?? (isSameClock ? incoming.utcOffset : undefined),
    gases: equipment.gases,
    tanks: equipment.tanks,
    otherRecordings: others.length > 0 ? others : undefined,
  });
  return unlessSame(combined, dive);
}
