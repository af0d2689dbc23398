import { Pressure, type Seconds, Temperature, wallClockToSeconds } from "@dive/core";
import {
  depthUnit,
  gasMixture,
  gasOf,
  ndlMinutes,
  shownDepth,
  twoDecimals,
  twoDigits,
  withoutNoise,
} from "./cells.js";
import type { TelemetryDive, TelemetrySample } from "./telemetry-dive.js";
import { isExternalPpO2, isGasSwitchNeeded, tankStatus } from "./vendor-values.js";

/** A header, and what gives its cell. That is called once for each sample, in order. */
type Column = readonly [header: string, cell: (sample: TelemetrySample) => string | number | undefined];

const SECONDS_PER_DAY = 86_400;

const flag = (value: boolean) => (value ? "TRUE" : "FALSE");
const percent = (fraction?: number) => (fraction === undefined ? undefined : Math.round(fraction * 100));
/** Time owed is rounded up. */
const minutesOwed = (time?: Seconds) => (time === undefined ? undefined : Math.ceil(time / 60));

function averagePpO2({ ppO2, cells }: TelemetrySample): number | undefined {
  if (ppO2 !== undefined) return ppO2;
  const live = cells?.filter((cell) => cell > 0) ?? [];
  return live.length > 0 ? live.reduce((sum, cell) => sum + cell) / live.length : undefined;
}

function temperatureColumn({ displayUnits }: TelemetryDive): Column {
  const imperial = displayUnits === "imperial";
  return [
    `Water Temp (${imperial ? "°F" : "°C"})`,
    ({ temperature }) => {
      if (temperature === undefined) return undefined;
      return Math.round(
        withoutNoise(imperial ? Temperature.fromCelsius(temperature).fahrenheit : temperature),
      );
    },
  ];
}

/** The first four tanks, unless a later one has readings. Then it is the first four that have any. */
function shownTanks({ samples }: TelemetryDive): (number | undefined)[] {
  const tanks = new Set<number>();
  for (const { pressures = [] } of samples) {
    for (const { tank } of pressures) tanks.add(tank);
  }
  const read = [...tanks].sort((a, b) => a - b);
  const slots = [0, 1, 2, 3];
  return read.every((tank) => tank < slots.length) ? slots : slots.map((slot) => read[slot]);
}

function tankColumns(dive: TelemetryDive): Column[] {
  const unit = dive.pressureUnit ?? (dive.displayUnits === "imperial" ? "psi" : "bar");
  return shownTanks(dive).map((tank, slot) => [
    `Tank ${slot + 1} pressure (${unit})`,
    (sample) => {
      if (tank === undefined) return 0;
      const bar = sample.pressures?.find((reading) => reading.tank === tank)?.pressure;
      if (bar === undefined) return tankStatus(sample, tank) ?? 0;
      return twoDecimals(withoutNoise(unit === "psi" ? Pressure.fromBar(bar).psi : bar));
    },
  ]);
}

function clockColumns({ start }: TelemetryDive): Column[] {
  const first = start === undefined ? undefined : wallClockToSeconds(start);
  const atClock =
    (show: (hour: number, minute: number) => string): Column[1] =>
    ({ time }) => {
      if (first === undefined) return undefined;
      const second = (((first + time) % SECONDS_PER_DAY) + SECONDS_PER_DAY) % SECONDS_PER_DAY;
      return show(Math.floor(second / 3600), Math.floor(second / 60) % 60);
    };
  return [
    ["Actual Time (text)", atClock((hour, minute) => `${hour % 12 || 12}:${twoDigits(minute)}`)],
    ["AM/PM Indicator (text)", atClock((hour) => (hour < 12 ? "am" : "pm"))],
  ];
}

/** The 24 core columns. Existing overlay patterns rely on their spelling, "PP02" with a zero too. */
export function coreColumns(dive: TelemetryDive): Column[] {
  const { displayUnits, timeOffset = 0 } = dive;
  const depthCell = (meters: number) => twoDecimals(shownDepth(meters, displayUnits));
  let deepest = 0;
  const deepestSoFar = ({ depth }: TelemetrySample) => {
    deepest = Math.max(deepest, depth);
    return depthCell(deepest);
  };
  return [
    ["Time (s)", ({ time }) => time + timeOffset],
    [
      `Actual Depth (${depthUnit(displayUnits)})`,
      ({ depth }) => twoDecimals(-shownDepth(depth, displayUnits)),
    ],
    ["First Stop Depth", ({ stopDepth = 0 }) => depthCell(stopDepth)],
    ["Time To Surface", ({ tts }) => minutesOwed(tts)],
    ["Average PP02 (text)", (sample) => twoDecimals(averagePpO2(sample))],
    ["Fraction O2 (text)", (sample) => percent(gasOf(dive, sample)?.o2)],
    ["Fraction He (text)", (sample) => percent(gasOf(dive, sample)?.he)],
    ["First Stop Time", ({ stopTime = 0 }) => minutesOwed(stopTime)],
    ["Current NDL", ndlMinutes],
    ["Current Circuit Mode", ({ mode }) => (mode === "ccr" || mode === "scr" ? 0 : 1)],
    temperatureColumn(dive),
    ["Gas Switch Needed", (sample) => flag(isGasSwitchNeeded(sample))],
    ["External PPO2", (sample) => flag(isExternalPpO2(sample))],
    ...tankColumns(dive),
    ["Seconds", ({ time }) => time % 60],
    ["Display Minutes (text)", ({ time }) => Math.floor(time / 60)],
    ["Display Seconds (text)", ({ time }) => twoDigits(time % 60)],
    ["Max Depth (text)", deepestSoFar],
    ...clockColumns(dive),
    ["Gas Mixture (text)", (sample) => gasMixture(gasOf(dive, sample))],
  ];
}
