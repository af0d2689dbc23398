import type { Bar, Fraction, Seconds } from "@dive/core";
import { type Breath, ppO2At } from "../gas/mix.js";
import { INTERVAL, type Range, TIME, within } from "../input/ranges.js";

/** The two measures of oxygen toxicity. */
export interface OxygenLoad {
  /** Share of the NOAA limit for the central nervous system, where 1 is 100 %. */
  readonly cns: Fraction;
  /** Oxygen tolerance units, for the lungs. */
  readonly otu: number;
}

export interface OxygenTally {
  cns: Fraction;
  otu: number;
}

/** NOAA's minutes for one exposure from 0.6 to 1.6 bar in steps of 0.1, after Baker's 900 at 0.5. */
const NOAA_MINUTES = [900, 720, 570, 450, 360, 300, 240, 210, 180, 150, 120, 45];
const HARMLESS: Bar = 0.5;
const ROW: Bar = 0.1;
const TABLE_END: Bar = 1.6;
const LAST_LIMIT = 45;
/** Beyond the table the limit keeps shrinking as it does from 1.5 to 1.6 bar: ln(120 / 45) a row. */
const SHRINK_PER_BAR = 9.80829;
const CNS_HALF_TIME: Seconds = 90 * 60;
const ANY_PPO2: Range = { min: 0, max: 40, unit: "bar" };

function limitInMinutes(ppO2: Bar): number {
  if (ppO2 >= TABLE_END) return LAST_LIMIT * Math.exp(-SHRINK_PER_BAR * (ppO2 - TABLE_END));
  const position = (ppO2 - HARMLESS) / ROW;
  const row = Math.floor(position);
  const below = NOAA_MINUTES[row] ?? LAST_LIMIT;
  return below + ((NOAA_MINUTES[row + 1] ?? LAST_LIMIT) - below) * (position - row);
}

/** The integral of 1 / limit over ppO2, row by row. */
function cnsIntegral(low: Bar, high: Bar): number {
  let sum = 0;
  const first = Math.max(0, Math.floor((low - HARMLESS) / ROW));
  for (let row = first; row < NOAA_MINUTES.length - 1 && HARMLESS + row * ROW < high; row++) {
    const from = Math.max(low, HARMLESS + row * ROW);
    const to = Math.min(high, HARMLESS + (row + 1) * ROW);
    const slope = ((NOAA_MINUTES[row + 1] ?? 0) - (NOAA_MINUTES[row] ?? 0)) / ROW;
    sum += Math.log(limitInMinutes(to) / limitInMinutes(from)) / slope;
  }
  if (high <= TABLE_END) return sum;
  return sum + (1 / limitInMinutes(high) - 1 / limitInMinutes(Math.max(low, TABLE_END))) / SHRINK_PER_BAR;
}

function otuIntegral(ppO2: Bar): number {
  return ppO2 <= HARMLESS ? 0 : (3 / 11) * (2 * ppO2 - 1) ** (11 / 6);
}

/** Adds a steady change of ppO2, integrated exactly, so that cutting it in two changes nothing. */
export function addRamp(tally: OxygenTally, from: Bar, to: Bar, time: Seconds): void {
  const low = Math.min(from, to);
  const high = Math.max(from, to);
  if (high <= HARMLESS) return;
  const minutes = time / 60;
  if (high - low < 1e-7) {
    tally.cns += minutes / limitInMinutes(high);
    tally.otu += minutes * (2 * high - 1) ** (5 / 6);
    return;
  }
  tally.cns += (minutes * cnsIntegral(low, high)) / (high - low);
  tally.otu += (minutes * (otuIntegral(high) - otuIntegral(low))) / (high - low);
}

/** Adds a steady change of ambient pressure. */
export function addOxygen(tally: OxygenTally, breath: Breath, from: Bar, to: Bar, time: Seconds): void {
  const high = Math.max(from, to);
  let low = Math.min(from, to);
  let left = time;
  if (breath.setpoint > 0) {
    // A loop's ppO2 bends where it first reaches the setpoint, and where the diluent alone exceeds it.
    for (const bend of [breath.setpoint, breath.setpoint / breath.gas.o2]) {
      if (bend <= low || bend >= high) continue;
      const part = (left * (bend - low)) / (high - low);
      addRamp(tally, ppO2At(breath, low), ppO2At(breath, bend), part);
      left -= part;
      low = bend;
    }
  }
  addRamp(tally, ppO2At(breath, low), ppO2At(breath, high), left);
}

/**
 * The oxygen load of `time` seconds at a ppO2 in bar, or of a steady change from it to `toPpO2`.
 *
 * @example
 * oxygenLoad(1.4, 30 * 60); // { cns: 0.2, otu: 48.96 }
 */
export function oxygenLoad(ppO2: Bar, time: Seconds, toPpO2: Bar = ppO2): OxygenLoad {
  const tally = { cns: 0, otu: 0 };
  addRamp(
    tally,
    within(ppO2, ANY_PPO2, "ppO2"),
    within(toPpO2, ANY_PPO2, "toPpO2"),
    within(time, TIME, "time"),
  );
  return tally;
}

/** What is left of a CNS load after seconds at the surface. It halves every 90 minutes. */
export function cnsAfterRest(cns: Fraction, time: Seconds): Fraction {
  within(cns, { min: 0, max: Number.MAX_VALUE, unit: "" }, "cns");
  return cns * 0.5 ** (within(time, INTERVAL, "time") / CNS_HALF_TIME);
}
