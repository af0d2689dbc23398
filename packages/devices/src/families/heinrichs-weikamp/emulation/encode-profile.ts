import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import type { SimulatedDive, SimulatedSample } from "../../../emulator/simulation/simulated-dive.js";
import { type FirmwareLine, isAmong } from "../firmware.js";
import { CHANNEL, EVENT, type Layout, SAMPLE } from "../log/format.js";

export interface Encoding {
  readonly layout: Layout;
  readonly firmware: FirmwareLine;
  readonly version: number;
  /** How many of the dive's gases have a slot. The rest are entered during the dive. */
  readonly slotted: number;
}

type ChannelRow = readonly [type: number, size: number, divisor: number];
type Event = readonly [bit: number, data: ArrayLike<number>];

const ALARM_CODES = { "fast-ascent": 1, bookmark: 6 };
const OTHER_ALARM_CODES = [2, 3, 4, 5, 7];
const HEADING_SET = 0x4000;
const SCRUBBER_WARNING = 0x2000;

export const percent = (fraction: number) => Math.round(100 * fraction);
const word = (value: number) => new ByteWriter(2).u16le(0, value).data;

export function channelTable({ chainsEvents: isHwos }: Layout): ChannelRow[] {
  const common: ChannelRow[] = [
    [CHANNEL.temperature, 2, 6],
    [CHANNEL.stop, 2, 3],
    [CHANNEL.gradientFactor, 1, 12],
    [CHANNEL.cells, isHwos ? 9 : 3, 2],
    [CHANNEL.decoPlan, 15, isHwos ? 12 : 0],
    [CHANNEL.cns, isHwos ? 2 : 1, 12],
  ];
  return isHwos ? [...common, [CHANNEL.pressure, 2, 4]] : common;
}

function encodeChannel([type, size]: ChannelRow, sample: SimulatedSample, { firmware, version }: Encoding) {
  const bytes = new ByteWriter(size);
  if (type === CHANNEL.temperature) bytes.u16le(0, 10 * sample.temperature);
  if (type === CHANNEL.stop) bytes.u8(0, sample.stopDepth).u8(1, (sample.stopTime || sample.ndl) / 60);
  if (type === CHANNEL.gradientFactor) bytes.u8(0, sample.stopDepth > 0 ? 60 : 20);
  if (type === CHANNEL.cns) bytes.u8(0, percent(sample.cns));
  if (type === CHANNEL.pressure) {
    bytes.u16le(0, (sample.pressures[sample.gas] ?? 0) * (isAmong(version, firmware.finePressure) ? 10 : 1));
  }
  if (type !== CHANNEL.cells) return [...bytes.data];
  if (isAmong(version, firmware.missingCells)) return [];
  for (const [cell, ppO2] of sample.cells.entries()) {
    if (sample.isOnLoop) bytes.u8((cell * size) / 3, percent(ppO2));
  }
  return [...bytes.data];
}

function breathingEvents(
  dive: SimulatedDive,
  sample: SimulatedSample,
  index: number,
  encoding: Encoding,
): Event[] {
  const { layout, firmware, slotted } = encoding;
  const previous = dive.samples[index - 1];
  const { o2 = 0, he = 0 } = dive.gases[sample.gas] ?? {};
  const mix = [percent(o2), percent(he)];
  if (previous?.isOnLoop && !sample.isOnLoop)
    return [[layout.chainsEvents ? EVENT.bailout : EVENT.continued, mix]];
  if (previous && previous.gas !== sample.gas) {
    return [sample.gas < slotted ? [EVENT.gasChange, [sample.gas + 1]] : [EVENT.manualGas, mix]];
  }
  if (!sample.isOnLoop) return [];
  if (sample.setpoint !== previous?.setpoint) return [[EVENT.setpoint, [percent(sample.setpoint)]]];
  // The diver confirms the diluent.
  return sample.event === "bookmark" ? [[EVENT.gasChange, [firmware.numbersDiluentsApart ? 6 : 1]]] : [];
}

function sensorEvents(dive: SimulatedDive, sample: SimulatedSample, index: number): Event[] {
  const events: Event[] = [];
  if (sample.event === "bookmark") events.push([EVENT.compass, word(HEADING_SET | sample.bearing)]);
  if (index === 0) {
    events.push([EVENT.position, new ByteWriter(8).f32le(0, dive.longitude).f32le(4, dive.latitude).data]);
  }
  if (sample.isOnLoop && sample.time % 600 === 0) {
    const left = 55 - sample.time / 60;
    events.push([EVENT.scrubber, word((left & 0xfff) | (left <= 30 ? SCRUBBER_WARNING : 0))]);
  }
  return events;
}

function alarmCode(dive: SimulatedDive, sample: SimulatedSample, index: number): number {
  if (sample.event) return ALARM_CODES[sample.event];
  const isHalfway = index === dive.samples.length >> 1;
  return (isHalfway && OTHER_ALARM_CODES[dive.number % OTHER_ALARM_CODES.length]) || 0;
}

/** The samples, without the preamble or the end marker. */
export function encodeSamples(dive: SimulatedDive, encoding: Encoding): number[] {
  const { chainsEvents } = encoding.layout;
  const table = channelTable(encoding.layout);
  return dive.samples.flatMap((sample, index) => {
    const events = breathingEvents(dive, sample, index, encoding);
    if (chainsEvents) events.push(...sensorEvents(dive, sample, index));
    const bits = events.reduce((all, [bit]) => all | bit, alarmCode(dive, sample, index));
    const eventBytes = bits > 0xff ? [(bits & 0xff) | EVENT.continued, bits >> 8] : [bits];
    const eventData = events.flatMap(([, data]) => Array.from(data));
    const channels = table
      .filter(([, , divisor]) => divisor > 0 && (index + 1) % divisor === 0)
      .flatMap((row) => encodeChannel(row, sample, encoding));

    const channelsFirst = !chainsEvents && bits & (EVENT.setpoint | EVENT.continued);
    const values = channelsFirst ? [...channels, ...eventData] : [...eventData, ...channels];
    const rest = bits === 0 ? values : [...eventBytes, ...values];
    return [...word(100 * sample.depth), rest.length | (bits === 0 ? 0 : SAMPLE.hasEvents), ...rest];
  });
}
