import { type Dive, type DiveEvent, gasName, type Sample, type UnitSystem } from "@dive/core";
import type { Replay } from "@dive/deco";
import { MEASURES } from "../measures.js";

/** One line of a profile, with a value or `null` for each sample, in the diver's units. */
export interface Curve {
  readonly name: string;
  readonly scale: "depth" | "pressure" | "temperature";
  readonly color: string;
  readonly look: "area" | "steps" | "dashes" | "line";
  readonly values: readonly (number | null)[];
}

const TANK_COLORS = ["#2f9e63", "#9268d8", "#b08a1e", "#d0599b"];

/** A safety stop is advice, and a no-stop limit means that nothing is owed. */
function loggedCeiling({ stopDepth, stopKind, ndl }: Sample): number | undefined {
  if (stopDepth !== undefined) return stopKind ? 0 : stopDepth;
  return ndl === undefined ? undefined : 0;
}

/** A transmitter that is out of range reads 0. */
function pressureOf({ pressures }: Sample, tank: number): number | undefined {
  return pressures?.find((reading) => reading.tank === tank)?.pressure || undefined;
}

/** The curves for which the dive has readings. */
export function curvesOf({ samples, tanks }: Dive, units: UnitSystem, replay?: Replay): Curve[] {
  const curve = (
    look: Omit<Curve, "values">,
    read: (sample: Sample, index: number) => number | undefined,
  ) => {
    const values = samples.map((sample, index) => {
      const value = read(sample, index);
      return value === undefined ? null : MEASURES[units][look.scale].fromMetric(value);
    });
    const isCeiling = look.look === "steps" || look.look === "dashes";
    return values.some((value) => (isCeiling ? value : value !== null)) ? [{ ...look, values }] : [];
  };
  return [
    curve({ name: "Depth", scale: "depth", color: "#1b84c4", look: "area" }, ({ depth }) => depth),
    curve({ name: "Logged ceiling", scale: "depth", color: "#e5484d", look: "steps" }, loggedCeiling),
    curve(
      { name: "Calculated ceiling", scale: "depth", color: "#c2410c", look: "dashes" },
      (_, index) => replay?.samples[index]?.ceiling,
    ),
    ...tanks.map((_, tank) => {
      const color = TANK_COLORS[tank % TANK_COLORS.length] ?? "";
      return curve({ name: `Tank ${tank + 1}`, scale: "pressure", color, look: "line" }, (sample) =>
        pressureOf(sample, tank),
      );
    }),
    curve(
      { name: "Temperature", scale: "temperature", color: "#e09a2b", look: "line" },
      ({ temperature }) => temperature,
    ),
  ].flat();
}

/** The reading that is in force at a sample. */
export function readingAt({ values }: Curve, index: number): number | undefined {
  return values.findLast((value, at) => at <= index && value !== null) ?? undefined;
}

/** An event or gas switch, with the index of the first sample from its time on. */
export interface Marker extends Pick<DiveEvent, "time" | "name" | "severity"> {
  readonly index: number;
  readonly isGasSwitch?: boolean;
}

export function markersOf({ samples, events, gases }: Dive): Marker[] {
  const markers: Marker[] = [];
  let breathed: number | undefined;
  for (const [index, { time, gas }] of samples.entries()) {
    const mix = gas === undefined || gas === breathed ? undefined : gases[gas];
    if (mix && (breathed !== undefined || gases.length > 1)) {
      markers.push({ time, index, name: gasName(mix), isGasSwitch: true });
    }
    breathed = gas ?? breathed;
  }
  let index = 0;
  for (const { time, name, severity, phase } of events) {
    while (index < samples.length - 1 && (samples[index]?.time ?? time) < time) index++;
    markers.push({ time, index, severity, name: phase === "end" ? `${name} ends` : name });
  }
  return markers.sort((first, second) => first.time - second.time);
}
