import { depthToPressure } from "@dive/core";
import type { SimulatedDive, SimulatedSample } from "../../../emulator/simulation/simulated-dive.js";
import { EVENT, EVENT_KIND, MESSAGE, RECORD, TANK_READING } from "../fit/profile.js";
import { enumeration, type MessageDraft, s8, s32, timestamp, u8, u16, u32, u32z } from "./fit-writer.js";

const MARKER = 3;
const TRANSMITTER_LOST = 73;
const ALERT = { deco: 0, surface: 2, time: 7, ascent: 17, low: 24, high: 25, openCircuit: 29 } as const;
const UNLIMITED_NDL = 99 * 60;

export const sensorId = (tank: number) => 356_943_351 + tank;

export interface ProfileOptions {
  /** FIT seconds. */
  readonly start: number;
  readonly transmitters: number;
  /** Older firmware logs neither the starting gas nor the ppO2. */
  readonly isRecent: boolean;
}

function decompression(sample: SimulatedSample, isRecent: boolean) {
  return [
    ...u32(RECORD.stopDepth, sample.stopDepth * 1000),
    ...u32(RECORD.stopTime, sample.stopTime),
    ...u32(RECORD.tts, sample.tts),
    ...u32(RECORD.ndl, sample.ndl < UNLIMITED_NDL ? sample.ndl : 0xffffffff),
    ...u8(RECORD.cns, sample.cns * 100),
    ...u16(RECORD.nitrogenLoad, 100 - sample.ndl / 60),
    ...u8(RECORD.ppO2, isRecent ? sample.ppO2 * 100 : undefined),
  ];
}

function alerts(sample: SimulatedSample, before: SimulatedSample | undefined): number[] {
  const codes: number[] = [];
  if (sample.stopDepth > 0 && before?.stopDepth === 0) codes.push(ALERT.deco);
  if (sample.event) codes.push(sample.event === "bookmark" ? ALERT.time : ALERT.ascent);
  if (sample.depth === 0) codes.push(ALERT.surface);
  if (!before?.isOnLoop || sample.setpoint === before.setpoint) return codes;
  if (!sample.isOnLoop) return [...codes, ALERT.openCircuit];
  return [...codes, sample.setpoint > before.setpoint ? ALERT.high : ALERT.low];
}

/** Records, events and tank readings in order of time. The first record is at the start. */
export function encodeProfile(dive: SimulatedDive, options: ProfileOptions): MessageDraft[] {
  const { start, transmitters, isRecent } = options;
  const hasGases = dive.mode === "oc" || dive.mode === "ccr";
  return dive.samples.flatMap((sample, index): MessageDraft[] => {
    const before = dive.samples[index - 1];
    const now = timestamp(start + sample.time - dive.interval);
    const event = (kind: number, data: number): MessageDraft => [
      MESSAGE.event,
      now,
      u32(EVENT.data, data),
      enumeration(EVENT.event, kind),
      enumeration(EVENT.type, MARKER),
    ];
    const isSwitch = hasGases && (before ? sample.gas !== before.gas : isRecent);
    const heard = sample.pressures.slice(0, index % 3 === 0 ? transmitters : 0);
    return [
      [
        MESSAGE.record,
        now,
        u32(RECORD.absolutePressure, depthToPressure(sample.depth, dive) * 100_000),
        u32(RECORD.depth, sample.depth * 1000),
        s32(RECORD.verticalSpeed, (((before?.depth ?? 0) - sample.depth) / dive.interval) * 1000),
        u8(RECORD.heartRate, sample.heartRate),
        s8(RECORD.temperature, sample.temperature),
        hasGases ? decompression(sample, isRecent) : [],
        transmitters > 0 ? [...u32(RECORD.gasTime, sample.rbt), ...u16(RECORD.rmv, 1500)] : [],
      ],
      ...(isSwitch ? [event(EVENT_KIND.gasSwitch, sample.gas)] : []),
      ...alerts(sample, before).map((code) => event(EVENT_KIND.alert, code)),
      ...(transmitters > 0 && index === 10 ? [event(TRANSMITTER_LOST, sensorId(0))] : []),
      ...heard.map(
        (pressure, tank): MessageDraft => [
          MESSAGE.tankReading,
          now,
          u32z(TANK_READING.sensor, sensorId(tank)),
          u16(TANK_READING.pressure, pressure * 100),
        ],
      ),
    ];
  });
}
