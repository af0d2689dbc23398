import { escapeHtml } from "../../engine/markup.js";

// Positions are percentages of the picture and sizes are in em, so it fits a box of any shape
// without stretching its text.

export type Scale = (value: number) => number;
export type Position = readonly [x: number, y: number];

export function scale(from: readonly [number, number], to: readonly [number, number]): Scale {
  return (value) => to[0] + ((value - from[0]) / (from[1] - from[0])) * (to[1] - to[0]);
}

export const percent = (value: number) => `${Math.round(value * 10) / 10}%`;

/** Round values from 0 up to at least `max`, in at most `count` steps. */
export function ticks(max: number, count: number): number[] {
  const magnitude = 10 ** Math.floor(Math.log10(max / count));
  const step = magnitude * ([1, 2, 5].find((factor) => factor * magnitude * count >= max) ?? 10);
  return Array.from({ length: Math.ceil(max / step) + 1 }, (_, index) =>
    Number((index * step).toPrecision(6)),
  );
}

/** A path through positions, on a grid of 1000 by 1000, without the points that add nothing to a level line. */
export function pathData(positions: readonly Position[]): string {
  const points = positions.map(([x, y]) => [Math.round(x * 10), Math.round(y * 10)] as const);
  const corners = points.filter(
    ([, y], index) => y !== points[index - 1]?.[1] || y !== points[index + 1]?.[1],
  );
  return `M${corners.map(([x, y]) => `${x} ${y}`).join(" ")}`;
}

export function path(data: string, attributes: string): string {
  return `<path ${attributes} vector-effect="non-scaling-stroke" d="${data}"/>`;
}

/** Stretches paths over the whole picture. */
export function stretched(paths: readonly string[]): string {
  return `<svg viewBox="0 0 1000 1000" preserveAspectRatio="none" fill="none" stroke-linejoin="round">${paths.join("")}</svg>`;
}

/** Users' text for SVG, which as XML may hold no control characters. */
export function svgText(text: string): string {
  return escapeHtml(text.slice(0, 80).replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, " "));
}

export function label([x, y]: Position, text: string | number, attributes = ""): string {
  return `<text x="${percent(x)}" y="${percent(y)}"${attributes && ` ${attributes}`}>${svgText(String(text))}</text>`;
}

export function group(attributes: string, children: readonly string[]): string {
  return children.length === 0 ? "" : `<g ${attributes}>${children.join("")}</g>`;
}

/** Draws a shape of about one em, given on a grid from −5 to 5, around a point. */
export function pinned(x: string, y: string, shape: string): string {
  return `<svg x="${x}" y="${y}" width="1em" height="1em" viewBox="0 0 10 10" overflow="visible">${shape}</svg>`;
}
