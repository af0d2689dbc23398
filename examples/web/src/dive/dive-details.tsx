import {
  Depth,
  type Dive,
  gasName,
  logbookStatistics,
  summarizeDive,
  Temperature,
  type UnitSystem,
  Volume,
} from "@dive/core";
import type { Logbook } from "@dive/logbook";
import { useMemo } from "preact/hooks";
import { type Figure, Figures } from "../controls/figures.js";
import { Icon } from "../controls/icon.js";
import type { Notify } from "../controls/notices.js";
import { Profile } from "../profile/profile.js";
import { computerName, counted, diveTitle, minutesText, startText } from "../wording.js";
import { DiveForm } from "./dive-form.js";
import { Tanks } from "./tanks.js";

interface DiveDetailsProps {
  logbook: Logbook;
  /** The selected ones. */
  dives: readonly Dive[];
  units: UnitSystem;
  notify: Notify;
  onBack: () => void;
  onTelemetry: () => void;
}

const depthText = (depth: number | undefined, units: UnitSystem) =>
  depth !== undefined && Depth.fromMeters(depth).format(units);
const waterText = (temperature: number | undefined, units: UnitSystem) =>
  temperature !== undefined && Temperature.fromCelsius(temperature).format(units);
const sacText = (sac: number | undefined, units: UnitSystem) =>
  sac !== undefined && `${Volume.fromLiters(sac).format(units)}/min`;

function figuresOfOne(dive: Dive, units: UnitSystem): Figure[] {
  const { maxDepth, duration, avgDepth, minTemperature, sac, maxCns } = summarizeDive(dive);
  return [
    ["Max depth", depthText(maxDepth, units)],
    ["Duration", duration !== undefined && minutesText(duration)],
    ["Mean depth", depthText(avgDepth, units)],
    ["Water", waterText(minTemperature, units)],
    ["Gas", [...new Set(dive.gases.map(gasName))].join(", ")],
    ["SAC", sacText(sac, units)],
    ["CNS", maxCns !== undefined && `${Math.round(maxCns * 100)} %`],
  ];
}

function figuresOfSeveral(dives: readonly Dive[], units: UnitSystem): Figure[] {
  const { totalDuration, maxDepth, duration, temperature, sac } = logbookStatistics(dives).total;
  const minutes = Math.round(totalDuration / 60);
  return [
    ["Under water", `${Math.floor(minutes / 60)} h ${minutes % 60} min`],
    ["Deepest", depthText(maxDepth?.max, units)],
    ["Longest", duration && minutesText(duration.max)],
    ["Coldest", waterText(temperature?.min, units)],
    ["Mean SAC", sacText(sac?.mean, units)],
  ];
}

function ComputerFacts({ dive }: { dive: Dive }) {
  const facts: Figure[] = [
    ["Serial number", dive.computer?.serial],
    ["Firmware", dive.computer?.firmware],
    ...Object.entries(dive.fields),
  ];
  if (!facts.some(([, value]) => value)) return null;
  return (
    <details class="card facts">
      <summary>More from the computer</summary>
      <Figures figures={facts} />
    </details>
  );
}

export function DiveDetails({ logbook, dives, units, notify, onBack, onTelemetry }: DiveDetailsProps) {
  const dive = dives.length === 1 ? dives[0] : undefined;
  const figures = useMemo(
    () => (dive ? figuresOfOne(dive, units) : figuresOfSeveral(dives, units)),
    [dive, dives, units],
  );
  if (dives.length === 0) return <p class="details splash">Select a dive to see its profile.</p>;
  const hasProfile = dive?.samples.some(({ depth }) => depth !== undefined);
  // The key drops what was half typed or zoomed when the selection changes.
  return (
    <section class="details" aria-label="Details" tabIndex={-1}>
      <header>
        <button type="button" class="quiet back" aria-label="Back to the list" onClick={onBack}>
          <Icon name="back" />
        </button>
        <div>
          <h1>
            {dive?.number !== undefined && <span class="number">#{dive.number} </span>}
            {dive ? diveTitle(dive) : counted(dives.length, "dive")}
          </h1>
          <p>
            {dive
              ? [startText(dive.start), computerName(dive)].filter(Boolean).join(" · ")
              : "What you enter below goes into each of them."}
          </p>
        </div>
        {hasProfile && (
          <button
            type="button"
            aria-label="Telemetry"
            title="Export for a video overlay"
            onClick={onTelemetry}
          >
            <Icon name="video" /> <span class="optional">Telemetry</span>
          </button>
        )}
      </header>
      <Figures figures={figures} />
      <div key={dives.map(({ id }) => id).join()} class="stack">
        {dive && hasProfile && <Profile dive={dive} log={logbook.dives} units={units} />}
        <DiveForm {...{ logbook, dives, units }} />
        {dive && <Tanks {...{ logbook, dive, units, notify }} />}
        {dive && <ComputerFacts dive={dive} />}
      </div>
    </section>
  );
}
