import type { DiveMode, Seconds } from "@dive/core";
import type { FieldCache, SampleDraft } from "../../../backend/field-cache.js";
import { startTime } from "./activity.js";
import { Breathing } from "./breathing.js";
import { describeEvent } from "./events.js";
import type { FitFile, FitMessage } from "./fit-file.js";
import { EVENT, EVENT_KIND, MESSAGE, RECORD, TANK_READING } from "./profile.js";
import { readTanks } from "./tanks.js";

/** A sample's property, its FIT field, and the stored units in one of ours. */
const VALUES = [
  ["depth", RECORD.depth, 1000],
  ["temperature", RECORD.temperature, 1],
  ["heartRate", RECORD.heartRate, 1],
  ["cns", RECORD.cns, 100],
  ["ppO2", RECORD.ppO2, 100],
  ["tts", RECORD.tts, 1],
  ["rbt", RECORD.gasTime, 1],
] as const;

/** In bar, as a fraction, in m/s, in bar/min, and twice in L/min. */
const EXTRAS = [
  ["absolutePressure", RECORD.absolutePressure, 100_000],
  ["nitrogenLoad", RECORD.nitrogenLoad, 100],
  ["verticalSpeed", RECORD.verticalSpeed, 1000],
  ["pressureSac", RECORD.pressureSac, 100],
  ["volumeSac", RECORD.volumeSac, 100],
  ["rmv", RECORD.rmv, 100],
] as const;

function readRecord(record: FitMessage, sample: SampleDraft): void {
  for (const [name, field, scale] of VALUES) {
    const value = record.number(field, scale);
    if (value !== undefined) sample[name] = value;
  }

  const stopDepth = record.number(RECORD.stopDepth, 1000);
  const seconds = record.number(stopDepth ? RECORD.stopTime : RECORD.ndl);
  if (stopDepth) sample.stopDepth = stopDepth;
  if (seconds !== undefined) sample[stopDepth ? "stopTime" : "ndl"] = seconds;

  let extra: Record<string, number> | undefined = record.position(RECORD.position);
  for (const [name, field, scale] of EXTRAS) {
    const value = record.number(field, scale);
    if (value === undefined) continue;
    extra ??= {};
    extra[name] = value;
  }
  if (extra) sample.extra = extra;
}

/** Reads the profile. Records, tank readings and switches of the same second share a sample. */
export function readSamples(file: FitFile, mode: DiveMode | undefined, fields: FieldCache): void {
  const tanks = readTanks(file, fields);
  const breathing = new Breathing(file, mode, fields);
  const start = startTime(file);
  if (start === undefined) return;

  const samples = new Map<Seconds, SampleDraft>();
  const timeOf = (timestamp: number) => Math.max(0, timestamp - start);
  const sampleAt = (timestamp: number) => {
    const time = timeOf(timestamp);
    const sample = samples.get(time) ?? fields.addSample(time);
    samples.set(time, sample);
    return sample;
  };

  if (file.first(MESSAGE.record)) breathing.start(sampleAt(start));
  for (const record of file.all(MESSAGE.record)) {
    if (record.timestamp !== undefined) readRecord(record, sampleAt(record.timestamp));
  }
  for (const reading of file.all(MESSAGE.tankReading)) {
    const tank = tanks.get(reading.number(TANK_READING.sensor));
    const pressure = reading.number(TANK_READING.pressure, 100);
    if (reading.timestamp === undefined || tank === undefined || !pressure) continue;
    fields.addPressure(sampleAt(reading.timestamp), tank, pressure);
  }
  for (const message of file.all(MESSAGE.event)) {
    const { timestamp } = message;
    const [kind, data] = [message.number(EVENT.event), message.number(EVENT.data)];
    if (timestamp === undefined || kind === undefined) continue;
    if (kind === EVENT_KIND.gasSwitch) breathing.switchGas(data, () => sampleAt(timestamp));
    if (kind === EVENT_KIND.alert && data !== undefined)
      breathing.followAlert(data, () => sampleAt(timestamp));
    const event = describeEvent(kind, data);
    if (event) fields.addEvent({ time: timeOf(timestamp), ...event });
  }
}
