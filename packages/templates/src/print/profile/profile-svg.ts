import type { Dive, UnitSystem } from "@dive/core";
import { badOption, checkedUnits } from "../options.js";
import { ceilingLayer, depthLayer, pressureLayer, temperatureLayer } from "./curves.js";
import { label, pinned, stretched, svgText } from "./drawing.js";
import { COLOR_INKS, GREY_INKS } from "./inks.js";
import { eventLayer, gasLayer } from "./markers.js";
import { axesLayer, createPlot, FLOOR, type Layer, LEFT } from "./plot.js";
import { seriesOf } from "./series.js";

/** How a profile is drawn. */
export interface ProfileOptions {
  /** The default is metric. */
  readonly units?: UnitSystem;
  /** `false` draws in grey. */
  readonly color?: boolean;
  /** In pixels. The default is 720. */
  readonly width?: number;
  /** In pixels. The default is 320. */
  readonly height?: number;
}

/** The largest type that fits the margins, in percent of the picture's width and of its height. */
export const FONT_SHARE = { width: 2.5, height: 4.8 };
const TEMPERATURE_STRIP = 14;
/** The legend's room and an average letter's width, in em. */
const LEGEND_WIDTH = 32;
const LETTER_WIDTH = 0.55;

function legendOf(layers: readonly Layer[]): string {
  let x = 1;
  const entries = layers
    .flatMap((layer) => layer.legend ?? [])
    .map(({ shape, name }) => {
      const at = (offset: number) => `${(x + offset).toFixed(1)}em`;
      const entry = `${pinned(at(0), "0", shape)}<text x="${at(0.9)}" dy=".35em">${name}</text>`;
      x += 2.6 + name.length * LETTER_WIDTH;
      return entry;
    });
  const size = Math.min(0.9, LEGEND_WIDTH / x).toFixed(2);
  return `<svg x="${LEFT}%" y="4%" overflow="visible" font-size="${size}em">${entries.join("")}</svg>`;
}

/** The picture at whatever size `attributes` give it. */
export function drawProfile(dive: Dive, { units, color = true }: ProfileOptions, attributes: string): string {
  const inks = color ? COLOR_INKS : GREY_INKS;
  const name = svgText(dive.number === undefined ? "Dive profile" : `Profile of dive ${dive.number}`);
  const frame = (content: string) =>
    `<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="${name}" fill="${inks.text}" ${attributes}>` +
    `<rect width="100%" height="100%" fill="#fff"/>${content}</svg>`;
  const { samples } = dive;
  const depths = seriesOf(samples, "depth");
  if (depths.length === 0) return frame(label([50, 50], "No profile recorded", 'text-anchor="middle"'));
  const temperatures = seriesOf(samples, "temperature");
  const end = samples.reduce(
    (latest, { time }) => (time > latest && Number.isFinite(time) ? time : latest),
    0,
  );
  const bottom = temperatures.length > 0 ? FLOOR - TEMPERATURE_STRIP : FLOOR;
  const plot = createPlot(depths, end, checkedUnits(units), inks, bottom);
  const layers = [
    axesLayer(plot),
    ceilingLayer(plot, samples),
    depthLayer(plot),
    pressureLayer(plot, samples),
    temperatureLayer(plot, temperatures),
    eventLayer(plot, dive.events),
    gasLayer(plot, dive),
  ];
  const marks = layers.flatMap((layer) => layer.marks ?? []).join("");
  return frame(stretched(layers.flatMap((layer) => layer.paths ?? [])) + marks + legendOf(layers));
}

/**
 * Draws a dive's main recording as SVG: depth, ceiling, temperature, tank pressures, gas switches and events.
 * It works inline in HTML and as a file of its own.
 *
 * @example
 * const samples = [{ time: 120, depth: 18 }, { time: 2400, depth: 12 }, { time: 2700, depth: 0 }];
 * const svg = profileSvg({ id: "1", samples, events: [], fields: {}, gases: [], tanks: [] });
 */
export function profileSvg(dive: Dive, options: ProfileOptions = {}): string {
  const { width = 720, height = 320 } = options;
  for (const [field, size] of Object.entries({ width, height })) {
    if (!Number.isFinite(size) || size <= 0) throw badOption(field, "a positive number of pixels", size);
  }
  const fontSize = Math.min((width * FONT_SHARE.width) / 100, (height * FONT_SHARE.height) / 100, 13);
  const font = `font-family="Arial, Helvetica, sans-serif" font-size="${fontSize.toFixed(1)}"`;
  return drawProfile(
    dive,
    options,
    `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" ${font}`,
  );
}
