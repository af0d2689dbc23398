import { type Dive, Duration, type UnitSystem } from "@dive/core";
import { replayInLog } from "@dive/deco";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type uPlot from "uplot";
import { attempt } from "../controls/attempt.js";
import { Warnings } from "../controls/notices.js";
import { MEASURES } from "../measures.js";
import { usePreference } from "../storage/use-preference.js";
import { counted } from "../wording.js";
import { type Curve, curvesOf, markersOf, readingAt } from "./curves.js";
import { createPlot, markerColor } from "./plot.js";

interface ProfileProps {
  dive: Dive;
  /** The logbook. With it, the ceiling is calculated too, from this dive and those before it. */
  log?: readonly Dive[];
  units: UnitSystem;
}

const GRADIENT_FACTORS = ["30/70", "30/80", "35/75", "40/85", "45/95", "50/70", "50/80", "85/85", "100/100"];

const clock = (seconds: number) => Duration.fromSeconds(seconds).format();

function readingText(curve: Curve, index: number | undefined, units: UnitSystem): string {
  const value = index === undefined ? undefined : readingAt(curve, index);
  const digits = units === "metric" && curve.scale !== "pressure" ? 1 : 0;
  return value === undefined ? "" : `${value.toFixed(digits)} ${MEASURES[units][curve.scale].unit}`;
}

export function Profile({ dive, log, units }: ProfileProps) {
  const [factors, setFactors] = usePreference("gradient-factors", "40/85");
  const replay = useMemo(() => {
    const [gfLow, gfHigh] = factors.split("/").map((percent) => Number(percent) / 100);
    return log && attempt(() => replayInLog(dive, log, { gfLow, gfHigh, tts: false, displayUnits: units }));
  }, [dive, log, factors, units]);
  const curves = useMemo(() => curvesOf(dive, units, replay?.value), [dive, units, replay]);
  const markers = useMemo(() => markersOf(dive), [dive]);
  const times = useMemo(() => dive.samples.map(({ time }) => time), [dive]);
  const [hidden, setHidden] = useState<readonly string[]>([]);
  const [index, setIndex] = useState<number>();
  const [isZoomed, setZoomed] = useState(false);
  const element = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot>(null);

  useLayoutEffect(() => {
    const parent = element.current;
    if (!parent) return undefined;
    const content = { times, markers, units, curves: curves.filter(({ name }) => !hidden.includes(name)) };
    const created = createPlot(parent, content, { onCursor: setIndex, onZoom: setZoomed });
    const observer = new ResizeObserver(() => {
      if (parent.clientWidth > 0) created.setSize({ width: parent.clientWidth, height: parent.clientHeight });
    });
    observer.observe(parent);
    plot.current = created;
    return () => {
      observer.disconnect();
      created.destroy();
    };
  }, [times, curves, markers, units, hidden]);

  const zoomOut = () => plot.current?.setScale("x", { min: times[0] ?? 0, max: times.at(-1) ?? 0 });

  function moveTo(wanted: number) {
    const target = Math.max(0, Math.min(wanted, times.length - 1));
    const time = times[target] ?? 0;
    const { min = 0, max = 0 } = plot.current?.scales.x ?? {};
    if (time < min || time > max) plot.current?.batch(zoomOut);
    plot.current?.setCursor({ left: plot.current.valToPos(time, "x"), top: 0 });
    // Samples can share a time, and the cursor would stick at the first of them.
    setIndex(target);
  }

  function onKeyDown(event: KeyboardEvent) {
    const stride = event.shiftKey ? 10 : 1;
    const steps: Record<string, number> = {
      ArrowLeft: -stride,
      ArrowRight: stride,
      Home: -times.length,
      End: times.length,
    };
    const step = steps[event.key];
    if (step === undefined) return;
    event.preventDefault();
    moveTo((index ?? 0) + step);
  }

  const time = index === undefined ? undefined : times[index];
  const eventsHere = markers.filter((marker) => marker.index === index).map(({ name }) => name);
  const spoken = curves.map((curve) => `${curve.name} ${readingText(curve, index ?? 0, units)}`);
  return (
    <section class="card profile" aria-label="Profile">
      <div class="legend">
        <span class="time">{time === undefined ? "Time" : clock(time)}</span>
        {curves.map((curve) => (
          <label key={curve.name} style={{ "--swatch": curve.color }}>
            <input
              type="checkbox"
              aria-label={curve.name}
              checked={!hidden.includes(curve.name)}
              disabled={curve.look === "area"}
              onChange={({ currentTarget }) =>
                setHidden(
                  currentTarget.checked
                    ? hidden.filter((other) => other !== curve.name)
                    : [...hidden, curve.name],
                )
              }
            />
            {curve.name} <b>{readingText(curve, index, units)}</b>
          </label>
        ))}
      </div>
      <div
        ref={element}
        class="plot"
        role="slider"
        tabIndex={0}
        aria-label="Time in the dive"
        aria-valuemin={0}
        aria-valuemax={times.at(-1)}
        aria-valuenow={time ?? 0}
        aria-valuetext={[clock(time ?? 0), ...spoken, ...eventsHere].join(", ")}
        onKeyDown={onKeyDown}
      />
      <p class="caption">
        {isZoomed && (
          <button type="button" onClick={zoomOut}>
            Whole dive
          </button>
        )}
        {eventsHere.length > 0 ? <b>{eventsHere.join(", ")}</b> : <span class="optional">Drag to zoom.</span>}
        {replay?.value && (
          <label>
            {replay.value.maxCeiling > 0 ? "Ceiling calculated" : "No ceiling"} with ZHL-16C at GF{" "}
            <select
              aria-label="Gradient factors"
              value={factors}
              onChange={({ currentTarget }) => setFactors(currentTarget.value)}
            >
              {GRADIENT_FACTORS.map((pair) => (
                <option key={pair}>{pair}</option>
              ))}
            </select>
          </label>
        )}
        {replay?.error && <span>No calculated ceiling: {replay.error}</span>}
      </p>
      <div class="profile-notes">
        {log && markers.length > 0 && (
          <details class="events">
            <summary>{counted(markers.length, "event")}</summary>
            {markers.map((marker) => (
              <button
                key={marker}
                type="button"
                style={{ "--swatch": markerColor(marker) }}
                onClick={() => moveTo(marker.index)}
              >
                <b>{clock(marker.time)}</b> {marker.name}
              </button>
            ))}
          </details>
        )}
        <Warnings warnings={replay?.value?.warnings} />
      </div>
    </section>
  );
}
