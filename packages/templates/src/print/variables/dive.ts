import {
  type Dive,
  type DiveMode,
  type Site,
  summarizeDive,
  type Weight,
  wallClockToSeconds,
} from "@dive/core";
import { cylinderVariables } from "./cylinders.js";
import type { Formats } from "./formats.js";
import { oxygenLoad } from "./oxygen.js";

const NUMBERED_WEIGHTS = 6;
const MODES: Readonly<Record<DiveMode, string>> = {
  oc: "Open circuit",
  ccr: "CCR",
  scr: "SCR",
  gauge: "Gauge",
  freedive: "Freedive",
};

function sexagesimal(degrees: number, positive: string, negative: string): string {
  const thousandths = Math.round(Math.abs(degrees) * 3_600_000);
  const minutes = String(Math.floor(thousandths / 60_000) % 60).padStart(2, "0");
  const seconds = ((thousandths % 60_000) / 1000).toFixed(3).padStart(6, "0");
  return `${Math.floor(thousandths / 3_600_000)}°${minutes}'${seconds}"${degrees < 0 ? negative : positive}`;
}

function positionVariables({ latitude, longitude }: Site) {
  if (latitude === undefined || longitude === undefined) return { gps: "", gps_decimal: "" };
  return {
    gps: `${sexagesimal(latitude, "N", "S")} ${sexagesimal(longitude, "E", "W")}`,
    gps_decimal: `${latitude.toFixed(6)} ${longitude.toFixed(6)}`,
  };
}

function waterVariables(density: number | undefined) {
  if (density === undefined) return { salinity: "", waterType: "" };
  const rounded = Math.round(density);
  const salinity = `${rounded}g/L`;
  if (rounded === 1020) return { salinity, waterType: "EN13319" };
  if (rounded > 1020) return { salinity, waterType: "Salt" };
  return { salinity, waterType: rounded < 1005 ? "Fresh" : "Brackish" };
}

function weightVariables(weights: readonly Weight[], format: Formats) {
  const lines = weights.map(({ name, mass }) => [name, format.weight(mass)].filter(Boolean).join(", "));
  const masses = weights.flatMap(({ mass }) => mass ?? []);
  return {
    sumWeight: masses.length === 0 ? "" : format.weight(masses.reduce((sum, mass) => sum + mass)),
    weightList: lines.map((line) => `${line}; `).join(""),
    weights: lines,
    singleWeight: weights.length <= 1,
    ...Object.fromEntries(lines.slice(0, NUMBERED_WEIGHTS).map((line, index) => [`weight${index}`, line])),
  };
}

function starVariables({ rating, conditions = {} }: Dive) {
  const stars = (value = 0) => Math.min(5, Math.max(0, Math.round(value)));
  return {
    rating: stars(rating),
    visibility: stars(conditions.visibility),
    wavesize: stars(conditions.waves),
    current: stars(conditions.current),
    surge: stars(conditions.surge),
    chill: stars(conditions.chill),
  };
}

const percent = (share: number | undefined) => (share === undefined ? undefined : Math.round(share * 100));

/** What a template knows as `dive`. `id` is the number in the id of its profile's element. */
export function diveVariables(dive: Dive, id: number, cylinderList: readonly string[], format: Formats) {
  const { site = {}, start, computer } = dive;
  const summary = summarizeDive(dive);
  const oxygen = oxygenLoad(dive);
  return {
    id,
    number: dive.number,
    start,
    date: format.date(start),
    longDate: format.longDate(start),
    time: format.time(start),
    timestamp: start === undefined ? undefined : wallClockToSeconds(start),
    duration: format.duration(summary.duration),
    noDive: !summary.duration,
    hasProfile: dive.samples.some((sample) => sample.depth !== undefined),
    depth: format.depth(summary.maxDepth),
    meandepth: format.depth(summary.avgDepth),
    airTemp: format.temperature(dive.airTemperature),
    waterTemp: format.temperature(summary.minTemperature),
    location: site.name ?? site.location ?? "",
    country: site.country ?? "",
    trip: dive.trip?.name ?? "",
    divemaster: dive.divemaster ?? "",
    diveguide: dive.divemaster ?? "",
    buddy: dive.buddies?.join(", ") ?? "",
    suit: dive.suit ?? "",
    notes: dive.notes ?? "",
    tags: dive.tags?.join(", ") ?? "",
    mode: dive.mode ? MODES[dive.mode] : "",
    computer: [computer?.vendor, computer?.product].filter(Boolean).join(" "),
    visibilityDistance: format.depth(dive.visibility),
    sac: format.volume(summary.sac),
    loggedCns: percent(summary.maxCns),
    maxcns: percent(summary.maxCns ?? oxygen?.cns),
    otu: oxygen && Math.round(oxygen.otu),
    cylinderList,
    ...positionVariables(site),
    ...waterVariables(dive.waterDensity),
    ...starVariables(dive),
    ...weightVariables(dive.weights ?? [], format),
    ...cylinderVariables(dive, summary.tanks, format),
  };
}
