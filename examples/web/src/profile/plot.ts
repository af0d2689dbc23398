import { Duration, type UnitSystem } from "@dive/core";
import uPlot from "uplot";
import { MEASURES } from "../measures.js";
import { type Curve, type Marker, readingAt } from "./curves.js";

export interface PlotContent {
  /** Of each sample, in seconds. */
  readonly times: readonly number[];
  readonly curves: readonly Curve[];
  readonly markers: readonly Marker[];
  readonly units: UnitSystem;
}

interface PlotListeners {
  readonly onCursor: (index: number | undefined) => void;
  readonly onZoom: (isZoomed: boolean) => void;
}

// These greys read on a light and on a dark page.
const AXIS = { stroke: "#74879a", font: "11px system-ui, sans-serif", ticks: { show: false } };
const GRID = { stroke: "#74879a26", width: 1 };
const TIME_STEPS = [1, 5, 10, 30, 60, 120, 300, 600, 900, 1200, 1800, 3600, 7200, 14_400, 43_200, 86_400];

export function markerColor({ isGasSwitch, severity }: Marker): string {
  if (isGasSwitch) return "#2f9e63";
  return severity === "alarm" ? "#e5484d" : severity === "warning" ? "#e09a2b" : "#74879a";
}

function seriesOf({ name, scale, color, look }: Curve): uPlot.Series {
  const base = { label: name, scale, stroke: color, width: 1.5, spanGaps: true, points: { show: false } };
  if (look === "area") return { ...base, width: 2, fill: `${color}2e`, fillTo: 0 };
  if (look === "dashes") return { ...base, dash: [5, 4] };
  if (look === "line") return base;
  return { ...base, width: 1, fill: `${color}38`, fillTo: 0, paths: uPlot.paths.stepped?.({ align: 1 }) };
}

function drawMarkers(plot: uPlot, { curves, markers }: PlotContent): void {
  const depth = curves.find(({ look }) => look === "area");
  const { ctx, bbox } = plot;
  const pixel = uPlot.pxRatio;
  ctx.save();
  ctx.setLineDash([]);
  ctx.font = `600 ${11 * pixel}px system-ui, sans-serif`;
  ctx.textAlign = "left";
  ctx.strokeStyle = "#fff";
  ctx.lineWidth = 1.5 * pixel;
  for (const marker of markers) {
    const x = plot.valToPos(marker.time, "x", true);
    if (!depth || x < bbox.left || x > bbox.left + bbox.width) continue;
    const y = plot.valToPos(readingAt(depth, marker.index) ?? 0, "depth", true);
    ctx.fillStyle = markerColor(marker);
    ctx.beginPath();
    ctx.arc(x, y, 4.5 * pixel, 0, 2 * Math.PI);
    ctx.fill();
    ctx.stroke();
    if (marker.isGasSwitch) ctx.fillText(marker.name, x + 8 * pixel, y + 12 * pixel);
  }
  ctx.restore();
}

export function createPlot(parent: HTMLElement, content: PlotContent, listeners: PlotListeners): uPlot {
  const { times, curves, units } = content;
  const withUnit = (scale: Curve["scale"]) => (_: uPlot, ticks: number[]) =>
    ticks.map((tick) => `${tick} ${MEASURES[units][scale].unit}`);
  const hasPressures = curves.some(({ scale }) => scale === "pressure");
  const options: uPlot.Options = {
    width: parent.clientWidth,
    height: parent.clientHeight,
    padding: [10, hasPressures ? 0 : 16, 0, 0],
    legend: { show: false },
    cursor: { y: false, points: { size: 7 } },
    series: [{}, ...curves.map(seriesOf)],
    scales: {
      x: { time: false },
      depth: { dir: -1, range: (_, __, deepest) => [0, Math.max(deepest, 1) * 1.12] },
      pressure: { range: (_, __, fullest) => [0, fullest * 1.08] },
      // Keeps the temperature in the lowest quarter, out of the other curves' way.
      temperature: { range: (_, low, high) => [low - 0.5, low + 4 * Math.max(high - low, 3)] },
    },
    axes: [
      {
        ...AXIS,
        size: 26,
        grid: GRID,
        incrs: TIME_STEPS,
        values: (_, ticks) => ticks.map((tick) => Duration.fromSeconds(tick).format()),
      },
      { ...AXIS, scale: "depth", size: 44, grid: GRID, values: withUnit("depth") },
      {
        ...AXIS,
        scale: "pressure",
        show: hasPressures,
        side: 1,
        size: 56,
        grid: { show: false },
        values: withUnit("pressure"),
      },
    ],
    hooks: {
      draw: [(plot) => drawMarkers(plot, content)],
      setCursor: [({ cursor }) => listeners.onCursor(cursor.idx ?? undefined)],
      setScale: [
        ({ scales: { x } }) =>
          listeners.onZoom((x?.min ?? 0) > (times[0] ?? 0) || (x?.max ?? 0) < (times.at(-1) ?? 0)),
      ],
    },
  };
  const plot = new uPlot(options, [[...times], ...curves.map(({ values }) => [...values])], parent);
  // uPlot follows only the mouse.
  plot.over.addEventListener("pointermove", ({ pointerType, offsetX }) => {
    if (pointerType !== "mouse") plot.setCursor({ left: offsetX, top: 0 });
  });
  return plot;
}
