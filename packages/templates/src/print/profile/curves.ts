import { Pressure, type Sample, Temperature } from "@dive/core";
import { group, label, path, pathData, scale, ticks } from "./drawing.js";
import { TANK_DASHES } from "./inks.js";
import { FLOOR, type Layer, LEFT, type Plot, positions, RIGHT, shownDepth, TOP } from "./plot.js";
import { ceilingSeries, extremes, type Point, pressureSeries, thin } from "./series.js";

const MAX_TANKS = 8;
const TANKS_IN_LEGEND = 4;

/** Closes a series along the surface. */
function fromSurface(points: readonly Point[], plot: Plot): string {
  const surface = (point: Point | undefined) => ({ time: point?.time ?? 0, value: 0 });
  return pathData(positions([surface(points[0]), ...points, surface(points.at(-1))], plot, plot.y));
}

export function depthLayer(plot: Plot): Layer {
  const { depths, inks, metric } = plot;
  const { time = 0, value = 0 } = extremes(depths)?.high ?? {};
  const text = metric ? `${value.toFixed(1)} m` : `${shownDepth(value, metric).toFixed(0)} ft`;
  const x = Math.min(Math.max(plot.x(time), LEFT + 5), RIGHT - 5);
  const paint = `class="depth" fill="${inks.water}" fill-opacity="0.18" stroke="${inks.depth}" stroke-width="1.4"`;
  return {
    paths: [path(fromSurface([{ time: 0, value: 0 }, ...depths], plot), paint)],
    marks: [
      label(
        [x, plot.y(value)],
        text,
        `dy="1.2em" text-anchor="middle" font-weight="bold" fill="${inks.depth}"`,
      ),
    ],
  };
}

export function ceilingLayer(plot: Plot, samples: readonly Sample[]): Layer {
  const ceiling = thin(ceilingSeries(samples), plot.duration);
  if (!ceiling.some(({ value }) => value > 0)) return {};
  const paint = `fill="${plot.inks.ceiling}" fill-opacity="0.4"`;
  return {
    paths: [path(fromSurface(ceiling, plot), `class="ceiling" ${paint}`)],
    legend: [{ shape: `<path d="M-5-3.5H5v7H-5z" ${paint}/>`, name: "Ceiling" }],
  };
}

export function pressureLayer(plot: Plot, samples: readonly Sample[]): Layer {
  const { inks, metric } = plot;
  const shown = (bar: number) => (metric ? bar : Pressure.fromBar(bar).psi);
  const tanks = [...pressureSeries(samples)].slice(0, MAX_TANKS).map(([tank, points], index) => ({
    tank,
    points: thin(points, plot.duration),
    paint: `stroke="${inks.pressure}" stroke-dasharray="${TANK_DASHES[index % TANK_DASHES.length]}"`,
  }));
  const highest = extremes(tanks.flatMap(({ points }) => points))?.high.value;
  if (highest === undefined) return {};
  const top = shown(Math.max(highest, 10)) * 1.08;
  const toY = scale([0, top], [plot.bottom, TOP]);
  const y = (bar: number) => toY(shown(bar));
  const axis = ticks(top, 5).filter((tick) => tick > 0 && tick <= top);
  return {
    paths: tanks.map(({ points, paint }) =>
      path(pathData(positions(points, plot, y)), `class="pressure" ${paint} stroke-width="1.1"`),
    ),
    marks: [
      group(`fill="${inks.pressure}"`, [
        label([RIGHT + 1, 4], metric ? "bar" : "psi", 'dy=".35em" font-weight="bold"'),
        ...axis.map((tick) => label([RIGHT + 1, toY(tick)], tick, 'dy=".35em"')),
      ]),
    ],
    legend: tanks.slice(0, TANKS_IN_LEGEND).map(({ tank, paint }) => ({
      shape: `<path d="M-9 0H6" ${paint} stroke-width="1.2"/>`,
      name: tanks.length === 1 ? "Tank" : `T${tank + 1}`,
    })),
  };
}

/** A strip of its own beneath the depths, labelled with its lowest and highest value. */
export function temperatureLayer(plot: Plot, temperatures: readonly Point[]): Layer {
  const { low, high } = extremes(temperatures) ?? {};
  if (!low || !high) return {};
  const { inks, metric } = plot;
  const shown = ({ value }: Point) =>
    String(metric ? Math.round(value * 10) / 10 : Math.round(Temperature.fromCelsius(value).fahrenheit));
  const [top, bottom] = [plot.bottom + 3.5, FLOOR - 3];
  const middle = (top + bottom) / 2;
  const isLevel = shown(low) === shown(high);
  const y = isLevel ? () => middle : scale([low.value, high.value], [bottom, top]);
  const line = pathData(positions(thin(temperatures, plot.duration), plot, y));
  return {
    paths: [path(line, `class="temperature" stroke="${inks.temperature}" stroke-width="1"`)],
    marks: [
      group(`fill="${inks.temperature}"`, [
        ...(isLevel ? [low] : [low, high]).map((point) =>
          label([LEFT - 1, y(point.value)], shown(point), 'dy=".35em" text-anchor="end"'),
        ),
        label([RIGHT + 1, middle], metric ? "°C" : "°F", 'dy=".35em" font-weight="bold"'),
      ]),
    ],
  };
}
