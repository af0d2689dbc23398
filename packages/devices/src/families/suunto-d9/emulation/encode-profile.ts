import type { SimulatedDive, SimulatedSample } from "../../../emulator/simulation/simulated-dive.js";
import { EVENT, NO_HEADING } from "../log/events.js";
import { type GasSlots, ON_LOOP } from "../log/layouts.js";
import { NOTICE_ENDS, NOTICES } from "../log/notices.js";
import { CHANNEL, DIVISORS, NO_PRESSURE } from "../log/profile.js";

const NOTICE = { safetyStop: 0, deepStop: 2, deco: 3, ascent: 4 } as const;
const TEMPERATURE_PERIOD = 3;
const PRESSURE_PERIOD = 2;

const word = (value: number) => [Math.round(value) & 0xff, Math.round(value) >> 8];
const scale = (divisor: number) => DIVISORS.indexOf(divisor) << 2;
const notice = (number: number, isOn: boolean, delay = 0) => [
  EVENT.notice,
  isOn ? number : number | NOTICE_ENDS,
  delay,
];

/** The byte that names a gas. Diluents and open-circuit gases are each counted from 0. */
export function selectorOf({ gases }: SimulatedDive, gas: number): number {
  const isDiluent = gases[gas]?.use === "diluent";
  const earlier = gases.slice(0, gas).filter(({ use }) => (use === "diluent") === isDiluent);
  return earlier.length | (isDiluent ? ON_LOOP : 0);
}

function gasSwitch(dive: SimulatedDive, sample: SimulatedSample, slots: GasSlots): number[] {
  const { o2 = 0, he = 0 } = dive.gases[sample.gas] ?? {};
  const [oxygen, helium] = [Math.round(o2 * 100), Math.round(he * 100)];
  if (slots.tag === undefined) return [EVENT.nitrox, oxygen, 1];
  const setpoint = slots.hasSetpoint ? [Math.round(sample.setpoint * 10)] : [];
  return [EVENT.gas, selectorOf(dive, sample.gas), helium, oxygen, ...setpoint, 1];
}

/** The events after each sample. */
function blocksOf(dive: SimulatedDive, slots: GasSlots): number[][] {
  const hasDeco = dive.mode === "oc" || dive.mode === "ccr";
  const isInDeco = (sample?: SimulatedSample) => hasDeco && (sample?.stopDepth ?? 0) > 0;
  const last = dive.samples.length - 1;
  const hasSafetyStop = hasDeco && !dive.samples.some(isInDeco);

  return dive.samples.map((sample, index) => {
    const before = dive.samples[index - 1];
    const block: number[] = [];
    const hasNewSetpoint = sample.isOnLoop && sample.setpoint !== before?.setpoint;
    if (sample.gas !== (before?.gas ?? 0) || hasNewSetpoint) block.push(...gasSwitch(dive, sample, slots));
    if (isInDeco(sample) !== isInDeco(before)) block.push(...notice(NOTICE.deco, isInDeco(sample)));
    if (hasSafetyStop && (index === last - 9 || index === last - 3)) {
      block.push(...notice(NOTICE.safetyStop, index === last - 9));
    }
    if (sample.event === "fast-ascent") block.push(...notice(NOTICE.ascent, true, 1));
    if (before?.event === "fast-ascent") block.push(...notice(NOTICE.ascent, false));
    if (sample.event === "bookmark") block.push(EVENT.bookmark, 1, 2, ...word(NO_HEADING));
    if (before?.event === "bookmark") block.push(EVENT.bookmark, 2, 0, ...word(2 * sample.bearing + 1));
    // Each dive has one further kind of notice, so that a logbook has them all.
    if (hasDeco && (index === 40 || index === 42)) {
      block.push(...notice((NOTICE.deepStop + 2 * dive.number) % NOTICES.length, index === 40));
    }
    if (index === last) block.push(EVENT.surface, 0, 0);
    return block;
  });
}

/** The channel description and the samples. The first sample is at time 0. */
export function encodeProfile(dive: SimulatedDive, slots: GasSlots): number[] {
  const hasPressure = dive.mode !== "freedive";
  const perDegree = dive.number % 2 === 0 ? 2 : 1;
  const blocks = blocksOf(dive, slots);
  const markers = blocks.flatMap((block, index) => (block.length > 0 ? index + 1 : []));
  const bytes = [3, 0];
  bytes.push(CHANNEL.depth, 1, scale(100));
  bytes.push(CHANNEL.pressure, hasPressure ? PRESSURE_PERIOD : 0, scale(100));
  bytes.push(CHANNEL.temperature, TEMPERATURE_PERIOD, scale(perDegree));
  bytes.push(EVENT.marker, 0, 0, ...word(markers[0] ?? 0));

  for (const [index, sample] of dive.samples.entries()) {
    bytes.push(...word(sample.depth * 100));
    if (hasPressure && index % PRESSURE_PERIOD === 0) {
      // The transmitter is out of reach now and then.
      bytes.push(...word(index % 50 === 24 ? NO_PRESSURE : (sample.pressures[0] ?? 0) * 100));
    }
    if (index % TEMPERATURE_PERIOD === 0) bytes.push(Math.round(sample.temperature * perDegree));
    if (index + 1 !== markers[0]) continue;
    markers.shift();
    const step = (markers[0] ?? index + 1) - (index + 1);
    bytes.push(...(blocks[index] ?? []), EVENT.marker, ...word(index + 1), ...word(step));
  }
  return bytes;
}
