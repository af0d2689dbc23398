import type { Sample, Seconds } from "@dive/core";

/** The values in force, while the samples are read in order. */
export type State = { -readonly [Key in keyof Sample]: Sample[Key] };

const FEWEST_REPEATS = 3;

const isObligation = ({ stopDepth = 0, stopKind }: Sample) => stopDepth > 0 && stopKind === undefined;

/** How long a stop holds without being logged again. For a computer that logs only changes, that is for ever. */
function patience(samples: readonly Sample[]): Seconds {
  const stops = samples.filter(isObligation);
  const gaps = stops.flatMap(({ time, stopDepth, stopTime }, index) => {
    const before = stops[index - 1];
    return before && before.stopDepth === stopDepth && before.stopTime === stopTime
      ? [time - before.time]
      : [];
  });
  const usual = gaps.length < FEWEST_REPEATS ? undefined : gaps.sort((a, b) => a - b)[gaps.length >> 1];
  return usual ? 2 * usual : Number.POSITIVE_INFINITY;
}

/** Many computers log either an NDL or a stop, so each ends the other. Some, such as a Garmin, just fall silent. */
export function stopCarrier(samples: readonly Sample[]): (state: State, sample: Sample) => void {
  const holdsFor = patience(samples);
  let loggedAt = 0;
  return (state, sample) => {
    const { time, stopDepth, stopTime, stopKind, ndl } = sample;
    if (isObligation(sample)) {
      loggedAt = time;
      state.stopDepth = stopDepth;
      state.ndl = ndl ?? 0;
      if (stopTime !== undefined) state.stopTime = stopTime;
    } else if (!isObligation(state)) {
      return;
    } else if (stopKind === "deep" && !ndl) {
      // A deep stop is advised on the way to a stop that still stands.
      loggedAt = time;
    } else if (stopKind !== undefined || stopDepth === 0 || ndl || time - loggedAt > holdsFor) {
      state.stopDepth = 0;
      state.stopTime = 0;
      if (ndl === undefined) delete state.ndl;
    } else if (stopTime !== undefined) {
      state.stopTime = stopTime;
    }
  };
}
