import type { Sample, Seconds } from "@dive/core";

export interface Point {
  readonly time: Seconds;
  readonly value: number;
}

/** Spans of time across the plot. Each keeps two points at most, which bounds the picture's size. */
const BUCKETS = 240;
/** A computer that repeats its stop in every sample has dropped it after this long a silence. */
const STOP_LAPSE: Seconds = 90;

export function seriesOf(samples: readonly Sample[], key: "depth" | "temperature"): Point[] {
  const points: Point[] = [];
  for (const sample of samples) {
    const value = sample[key];
    if (value !== undefined && Number.isFinite(value + sample.time))
      points.push({ time: sample.time, value });
  }
  return points;
}

/** Each tank's readings by its index, without the zeros of a lost signal. */
export function pressureSeries(samples: readonly Sample[]): Map<number, Point[]> {
  const tanks = new Map<number, Point[]>();
  for (const { time, pressures } of samples) {
    for (const { tank, pressure } of pressures ?? []) {
      if (!(pressure > 0 && Number.isFinite(pressure))) continue;
      const points = tanks.get(tank) ?? [];
      points.push({ time, value: pressure });
      tanks.set(tank, points);
    }
  }
  return new Map([...tanks].sort(([first], [second]) => first - second));
}

/** The decompression ceiling as steps. Safety and deep stops are only advice, and do not count. */
export function ceilingSeries(samples: readonly Sample[]): Point[] {
  const readings: Point[] = [];
  for (const { time, stopDepth, stopKind, ndl } of samples) {
    if (stopDepth !== undefined) readings.push({ time, value: stopKind ? 0 : stopDepth });
    else if (ndl) readings.push({ time, value: 0 });
  }
  // Some sources log a stop only when it changes; for them silence means that it still holds.
  const repeats = readings.some(({ value }, index) => value > 0 && value === readings[index - 1]?.value);
  const end = samples.at(-1)?.time ?? 0;
  return readings.flatMap((reading, index) => {
    if (reading.value === 0) return [reading];
    const next = readings[index + 1]?.time ?? end;
    const until =
      repeats && index === readings.length - 1 && next - reading.time > STOP_LAPSE ? reading.time : next;
    return [
      { time: reading.time, value: 0 },
      reading,
      { ...reading, time: until },
      { time: until, value: 0 },
    ].slice(readings[index - 1]?.value ? 1 : 0, readings[index + 1]?.value ? 3 : 4);
  });
}

/** Thins a series to the lowest and highest point of each span, so that no peak is lost. */
export function thin(points: readonly Point[], duration: Seconds): Point[] {
  if (points.length <= 2 * BUCKETS) return [...points];
  const spans = new Map<number, { low: Point; high: Point }>();
  for (const point of points) {
    const bucket = Math.floor((point.time / duration) * BUCKETS);
    const span = spans.get(bucket);
    if (!span) spans.set(bucket, { low: point, high: point });
    else if (point.value < span.low.value) span.low = point;
    else if (point.value > span.high.value) span.high = point;
  }
  const kept = new Set([...spans.values()].flatMap(({ low, high }) => [low, high]));
  return points.filter((point, index) => kept.has(point) || index === 0 || index === points.length - 1);
}

export function extremes(points: readonly Point[]): { low: Point; high: Point } | undefined {
  let [low] = points;
  let high = low;
  if (!low || !high) return undefined;
  for (const point of points) {
    if (point.value < low.value) low = point;
    if (point.value > high.value) high = point;
  }
  return { low, high };
}

/** The value at a time, between the two nearest points. */
export function valueAt(points: readonly Point[], time: Seconds): number {
  const index = points.findIndex((point) => point.time >= time);
  const [before, after] = [points[index - 1], points[index]];
  if (!before || !after) return (after ?? points.at(-1))?.value ?? 0;
  return before.value + ((after.value - before.value) * (time - before.time)) / (after.time - before.time);
}
