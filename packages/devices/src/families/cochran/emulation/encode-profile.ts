import { celsiusToFahrenheit, metersToFeet } from "../../../backend/conversions.js";
import type { SimulatedDive, SimulatedSample } from "../../../emulator/simulation/simulated-dive.js";
import { CODE } from "../log/events.js";
import { CYCLE } from "../log/record-profile.js";

const DEPTH_ALARM = 0xc4;
const FAST_ASCENT = { begin: 0xc1, end: 0xe1 } as const;
const UNLIMITED_NDL = 99 * 60;
const NO_TEMPERATURE_CHANGE = 0x80;

export const halfDegreesOf = (celsius: number) => Math.round((celsiusToFahrenheit(celsius) - 20) * 2);

const depthByte = (change: number) => (change < 0 ? 0x40 | -change : change);
const stopsOf = (sample: SimulatedSample | undefined) => (sample?.stopDepth ?? 0) / 3;

/** Minutes less one, low byte first. */
function timeBytes(seconds: number): number[] {
  const stored = seconds === Number.POSITIVE_INFINITY ? 0xffff : Math.max(0, seconds / 60 - 1);
  return [stored & 0xff, stored >> 8];
}

function times(sample: SimulatedSample): number[] {
  if (sample.stopDepth > 0) return [...timeBytes(sample.stopTime), ...timeBytes(sample.tts)];
  return [...timeBytes(sample.ndl < UNLIMITED_NDL ? sample.ndl : Number.POSITIVE_INFINITY), 0, 0];
}

function events(sample: SimulatedSample, before: SimulatedSample | undefined, hasTimes: boolean): number[] {
  const [stops, stopsBefore] = [stopsOf(sample), stopsOf(before)];
  const bytes: number[] = [];
  for (let moved = 0; moved < Math.abs(stops - stopsBefore); moved++) {
    bytes.push(stops > stopsBefore ? CODE.ceilingDeeper : CODE.ceilingShallower);
    if (hasTimes) bytes.push(...timeBytes(sample.stopTime), ...timeBytes(sample.tts));
  }
  if (stops > 0 !== stopsBefore > 0) bytes.push(stops > 0 ? CODE.decoBegins : CODE.decoEnds);
  if (before && sample.gas !== before.gas) bytes.push(sample.gas === 0 ? CODE.firstGas : CODE.secondGas);
  if (sample.event) bytes.push(sample.event === "bookmark" ? DEPTH_ALARM : FAST_ASCENT.begin);
  if (before?.event === "fast-ascent") bytes.push(FAST_ASCENT.end);
  return bytes;
}

/** A record for each second, from a start depth of 0. */
export function encodeRecords({ samples }: SimulatedDive, recordSize: number): number[] {
  const bytes: number[] = [CODE.fixedOxygen, CODE.firstGas];
  let quarters = 0;
  let cycleTimes: number[] = [];
  for (const [time, sample] of samples.entries()) {
    const change = Math.round(metersToFeet(sample.depth) * 4) - quarters;
    quarters += change;
    const speed = change < 0 ? 0x80 | -change : change;
    bytes.push(...events(sample, samples[time - 1], true));
    bytes.push(depthByte(change), time % 2 === 1 ? halfDegreesOf(sample.temperature) : speed);
    const second = time % CYCLE.length;
    if (second === CYCLE.firstTime) cycleTimes = times(sample);
    // Tissue loads fill the rest of the cycle.
    if (recordSize > 2) bytes.push(cycleTimes[second - CYCLE.firstTime] ?? 0x90 + second);
  }
  return bytes;
}

/** A Commander TM's profile, brought to `size` bytes with changes of temperature by 0. */
export function encodeChanges({ samples, airTemperature }: SimulatedDive, size: number): number[] {
  let temperature = Math.round(celsiusToFahrenheit(airTemperature) * 2);
  let depth = 0;
  const bytes = [temperature, depth];
  for (const [index, sample] of samples.entries()) {
    const warming = Math.round(celsiusToFahrenheit(sample.temperature) * 2) - temperature;
    const change = Math.round(metersToFeet(sample.depth) * 2) - depth;
    temperature += warming;
    depth += change;
    if (warming !== 0) bytes.push(NO_TEMPERATURE_CHANGE | (warming < 0 ? 0x10 | -warming : warming));
    bytes.push(...events(sample, samples[index - 1], false));
    while (index === samples.length - 1 && bytes.length < size - 1) bytes.push(NO_TEMPERATURE_CHANGE);
    bytes.push(depthByte(change));
  }
  return bytes;
}
