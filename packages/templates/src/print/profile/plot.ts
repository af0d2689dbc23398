import { Depth, type Seconds, type UnitSystem } from "@dive/core";
import { group, label, type Position, path, type Scale, scale, ticks } from "./drawing.js";
import type { Inks } from "./inks.js";
import { extremes, type Point, thin } from "./series.js";

export const LEFT = 8;
export const RIGHT = 91;
export const TOP = 11;
/** Where the time axis is. */
export const FLOOR = 91;
const MINUTE_STEPS = [0.25, 0.5, 1, 2, 5, 10, 15, 20, 30, 60, 120, 240];
const MAX_TIME_TICKS = 9;

/** The frame that all layers draw in. */
export interface Plot {
  readonly inks: Inks;
  readonly metric: boolean;
  readonly duration: Seconds;
  /** The thinned depth profile, in metres. */
  readonly depths: readonly Point[];
  readonly depthTicks: readonly number[];
  /** The lower edge of the depth panel. */
  readonly bottom: number;
  readonly x: Scale;
  /** From metres. */
  readonly y: Scale;
}

/** One subject of the picture. All paths lie beneath all marks. */
export interface Layer {
  readonly paths?: readonly string[];
  readonly marks?: readonly string[];
  readonly legend?: readonly { readonly shape: string; readonly name: string }[];
}

export function shownDepth(meters: number, metric: boolean): number {
  return metric ? meters : Depth.fromMeters(meters).feet;
}

export function createPlot(
  depths: readonly Point[],
  end: Seconds,
  units: UnitSystem,
  inks: Inks,
  bottom: number,
): Plot {
  const metric = units === "metric";
  const duration = Math.max(end, 1);
  // Room beneath the deepest point for its label.
  const deepest = shownDepth(Math.max(extremes(depths)?.high.value ?? 0, 1), metric) * 1.12;
  const depthTicks = ticks(deepest, 6).filter((tick) => tick <= deepest);
  const toY = scale([0, deepest], [TOP, bottom]);
  return {
    inks,
    metric,
    duration,
    depths: thin(depths, duration),
    depthTicks,
    bottom,
    x: scale([0, duration], [LEFT, RIGHT]),
    y: (meters) => toY(shownDepth(Math.max(meters, 0), metric)),
  };
}

export function positions(points: readonly Point[], plot: Plot, y: Scale): Position[] {
  return points.map(({ time, value }) => [plot.x(time), y(value)]);
}

function minuteTicks(duration: Seconds): number[] {
  const minutes = duration / 60;
  const step =
    MINUTE_STEPS.find((candidate) => candidate * MAX_TIME_TICKS >= minutes) ??
    60 * Math.ceil(minutes / MAX_TIME_TICKS / 60);
  return Array.from({ length: Math.floor(minutes / step) + 1 }, (_, index) => index * step);
}

export function axesLayer(plot: Plot): Layer {
  const { metric, inks } = plot;
  const times = minuteTicks(plot.duration).map((tick) => ({ tick, x: plot.x(tick * 60) }));
  const levels = plot.depthTicks.map((tick) => ({
    tick,
    y: plot.y(metric ? tick : Depth.fromFeet(tick).meters),
  }));
  const grid = [
    ...times.map(({ x }) => `M${Math.round(x * 10)} ${TOP * 10}V${FLOOR * 10}`),
    ...levels.map(({ y }) => `M${LEFT * 10} ${Math.round(y * 10)}H${RIGHT * 10}`),
    `M${RIGHT * 10} ${TOP * 10}V${FLOOR * 10}H${LEFT * 10}M${LEFT * 10} ${plot.bottom * 10}H${RIGHT * 10}`,
  ];
  return {
    paths: [path(grid.join(""), `stroke="${inks.grid}" stroke-width="0.7"`)],
    marks: [
      group('text-anchor="end"', [
        label([LEFT - 1, 4], metric ? "m" : "ft", 'dy=".35em" font-weight="bold"'),
        ...levels.map(({ tick, y }) => label([LEFT - 1, y], tick, 'dy=".35em"')),
        label([99.5, FLOOR], "min", 'dy="1.3em" font-weight="bold"'),
      ]),
      group(
        'text-anchor="middle"',
        times.map(({ tick, x }) => label([x, FLOOR], tick, 'dy="1.3em"')),
      ),
    ],
  };
}
