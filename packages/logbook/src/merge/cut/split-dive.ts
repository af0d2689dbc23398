import {
  type Dive,
  DiveError,
  Duration,
  diveId,
  omitAbsent,
  type Recording,
  type Sample,
  type Seconds,
  summarizeDive,
  type Tank,
  wallClockFromSeconds,
  wallClockToSeconds,
} from "@dive/core";
import { recordingOf, SPLIT_FIELD, shiftTimes } from "../combine/recordings.js";
import { diveName } from "../dive-name.js";
import { profileOf, SURFACE_DEPTH, surfacingTime } from "../match/profiles.js";
import { recordingsOf } from "../match/trace.js";

/** The last whole second at the surface in the longest stay there between two descents. */
function endOfLongestPause(dive: Dive): Seconds {
  let longest: { length: Seconds; end: Seconds } | undefined;
  let pause: { start: Seconds; end: Seconds } | undefined;
  let hasDescended = false;
  for (const { time, depth } of profileOf(dive)) {
    if (depth <= SURFACE_DEPTH) {
      if (hasDescended) pause = { start: pause?.start ?? time, end: time };
      continue;
    }
    if (pause && pause.end - pause.start > (longest?.length ?? -1)) {
      longest = { length: pause.end - pause.start, end: pause.end };
    }
    [pause, hasDescended] = [undefined, true];
  }
  if (longest) return Math.floor(longest.end);
  throw new DiveError(
    "invalid-input",
    `Cannot tell where to split ${diveName(dive)}: it never surfaces. Give a time`,
  );
}

/** Samples state a gas, mode or setpoint only when it changes, so the second part starts with those in force. */
function samplesFrom(samples: readonly Sample[], time: Seconds): Sample[] {
  const earlier = samples.filter((sample) => sample.time < time);
  const last = <Key extends keyof Sample>(key: Key) =>
    earlier.findLast((sample) => sample[key] !== undefined)?.[key];
  const inForce = omitAbsent({ gas: last("gas"), mode: last("mode"), setpoint: last("setpoint") });
  return samples
    .slice(earlier.length)
    .map((sample, index) => (index === 0 ? { ...inForce, ...sample } : sample));
}

/** The source's own figures were for the whole, so each part gets those of its samples. */
function withOwnFigures(part: Recording, whole: Dive): Recording {
  const { samples, fields } = part;
  const summary = summarizeDive({ id: "", gases: [], tanks: [], samples, events: [], fields });
  return omitAbsent({
    ...part,
    duration: surfacingTime(part) ?? samples.at(-1)?.time,
    maxDepth: summary.maxDepth,
    avgDepth: summary.avgDepth,
    minTemperature: summary.minTemperature ?? part.minTemperature,
    maxTemperature: summary.maxTemperature ?? part.maxTemperature,
    fields: { ...fields, [SPLIT_FIELD]: fields[SPLIT_FIELD] ?? whole.start ?? whole.id },
  });
}

function cut(recording: Recording, at: Seconds, whole: Dive): [Recording?, Recording?] {
  const { samples, events, startOffset = 0 } = recording;
  const time = at - startOffset;
  if (time <= (samples[0]?.time ?? 0)) {
    return [undefined, omitAbsent({ ...recording, startOffset: Math.abs(time) === 0 ? undefined : -time })];
  }
  if (time >= (samples.at(-1)?.time ?? 0)) return [recording];
  const first = {
    ...recording,
    samples: samples.filter((sample) => sample.time <= time),
    events: events.filter((event) => event.time < time),
  };
  const second = {
    ...recording,
    startOffset: undefined,
    samples: shiftTimes(samplesFrom(samples, time), -time),
    events: shiftTimes(events.slice(first.events.length), -time),
    // The download stays with the first part.
    computer:
      recording.computer &&
      omitAbsent({ ...recording.computer, fingerprint: undefined, raw: undefined, clock: undefined }),
  };
  return [withOwnFigures(first, whole), withOwnFigures(second, whole)];
}

function assemble(dive: Dive, recordings: readonly Recording[], tanks: readonly Tank[]): Dive {
  const [main, ...others] = recordings;
  const otherRecordings = others.length > 0 ? others : undefined;
  return omitAbsent({ ...dive, avgDepth: undefined, ...main, tanks: tanks.map(omitAbsent), otherRecordings });
}

/**
 * Cuts a dive in two, `at` seconds after its start, or else at the end of its longest stay at the surface.
 * Both parts keep what the diver wrote. The first keeps the id, the number and the download.
 *
 * @example
 * const [before, after] = splitDive(dive, 25 * 60);
 */
export function splitDive(dive: Dive, at: Seconds = endOfLongestPause(dive)): [Dive, Dive] {
  const time = Math.round(at);
  const parts = recordingsOf(dive).map((recording) => cut(recordingOf(recording), time, dive));
  if (!parts[0]?.[0] || !parts[0][1] || !Number.isFinite(time)) {
    const end = dive.samples.at(-1)?.time;
    const reason =
      end === undefined ? "it has no profile" : `its profile ends at ${Duration.fromSeconds(end).format()}`;
    throw new DiveError("invalid-input", `Cannot split ${diveName(dive)} after ${at} s: ${reason}`);
  }
  const readings = dive.samples.flatMap((sample) => (sample.time <= time && sample.pressures) || []);
  const pressureAtCut = (index: number) => readings.findLast(({ tank }) => tank === index)?.pressure;
  const start = dive.start && wallClockFromSeconds(wallClockToSeconds(dive.start) + time);
  return [
    assemble(
      dive,
      parts.flatMap(([first]) => first ?? []),
      dive.tanks.map((tank, index) => ({ ...tank, endPressure: pressureAtCut(index) })),
    ),
    assemble(
      { ...dive, id: diveId(dive.id, time), number: undefined, start },
      parts.flatMap(([, second]) => second ?? []),
      dive.tanks.map((tank, index) => ({ ...tank, startPressure: pressureAtCut(index) })),
    ),
  ];
}
