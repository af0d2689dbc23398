import type { Sample } from "@dive/core";

function signature({ depth, temperature, pressures }: Sample): string {
  return `${depth} ${temperature} ${pressures?.[0]?.pressure}`;
}

/** The seconds by which most samples have moved, as they do when the start of a dive is cut off. */
function commonShift(before: readonly Sample[], after: readonly Sample[]): number {
  const times = new Map<string, number | undefined>();
  for (const sample of before) {
    const key = signature(sample);
    times.set(key, times.has(key) ? undefined : sample.time);
  }
  const votes = new Map([[0, 0]]);
  let best = 0;
  for (const sample of after) {
    const time = times.get(signature(sample));
    if (time === undefined) continue;
    const shift = sample.time - time;
    const count = (votes.get(shift) ?? 0) + 1;
    votes.set(shift, count);
    if (count > (votes.get(best) ?? 0)) best = shift;
  }
  return best;
}

/** For each new sample, the index of the old one that it was, if any. */
export function alignSamples(before: readonly Sample[], after: readonly Sample[]): (number | undefined)[] {
  const inPlace = (sample: Sample, index: number) =>
    sample.time === before[index]?.time || sample.depth === before[index]?.depth;
  if (before.length === after.length && after.every(inPlace)) return after.map((_, index) => index);
  const shift = before.length > 0 ? commonShift(before, after) : 0;
  const keyOf = (time: number) => Math.round(time * 1000);
  const waiting = new Map<number, number[]>();
  for (const [index, { time }] of [...before.entries()].reverse()) {
    if (!waiting.get(keyOf(time))?.push(index)) waiting.set(keyOf(time), [index]);
  }
  return after.map(({ time }) => waiting.get(keyOf(time - shift))?.pop());
}
