import { type DiveMode, pressureToDepth } from "@dive/core";
import { fahrenheitToCelsius, feetToMeters } from "../../../backend/conversions.js";
import type { FieldCache, SampleDraft } from "../../../backend/field-cache.js";
import {
  calibrationPlace,
  EVENT,
  FREEDIVE_SAMPLE,
  HEADER,
  RECORD,
  RECORD_SIZE,
  SAMPLE,
  SINCE,
  STATUS,
} from "./format.js";
import { breathedGas, readGases } from "./gases.js";
import { isImperial } from "./header.js";
import type { Log } from "./log.js";
import type { PressureChannels } from "./tanks.js";

const DEFAULT_INTERVAL = 10_000; // ms
const FACTORY_CALIBRATION = 2100;
const FIRST_GAS_TIME_STATUS = 0xf0;
/** Temperatures below zero are stored this much too low. */
const FROST_OFFSET = 102;

export interface Cell {
  readonly offset: number;
  readonly barPerMillivolt: number;
}

/** The cells that were calibrated. With the factory's calibration on all of them, their readings mean nothing. */
export function calibratedCells(log: Log, cellFactor: number): Cell[] {
  const mask = log.byte(HEADER.calibratedCells) ?? 0;
  const cells = SAMPLE.cells
    .map((offset, cell) => ({ offset, calibration: log.field(calibrationPlace(cell))?.u16be(0) ?? 0 }))
    .filter((_, cell) => mask & (1 << cell));
  if (cells.every(({ calibration }) => calibration === FACTORY_CALIBRATION)) return [];
  return cells.map(({ offset, calibration }) => ({
    offset,
    barPerMillivolt: (calibration * cellFactor) / 100_000,
  }));
}

/** Turns the records between the opening and the closing into samples and events. */
export class ProfileReader {
  readonly #log: Log;
  readonly #fields: FieldCache;
  readonly #cells: readonly Cell[];
  readonly #channels: PressureChannels;
  readonly #gasIndexes: ReadonlyMap<number, number>;
  readonly #isImperial: boolean;
  readonly #interval: number;
  #count = 0;
  #last?: SampleDraft;
  #gas = 0;
  #mode?: DiveMode;

  constructor(
    log: Log,
    fields: FieldCache,
    mode: DiveMode | undefined,
    cells: Cell[],
    channels: PressureChannels,
  ) {
    this.#log = log;
    this.#fields = fields;
    this.#mode = mode;
    this.#cells = cells;
    this.#channels = channels;
    this.#gasIndexes = readGases(log, mode, fields);
    this.#isImperial = isImperial(log);
    this.#interval =
      (log.version >= SINCE.interval && log.field(HEADER.interval)?.u16be(0)) || DEFAULT_INTERVAL;
  }

  read(): void {
    const log = this.#log;
    for (const record of log.profile) {
      const type = log.typeAt(record);
      const at = log.sampleAt(record);
      if (at !== undefined) this.#readSample(at, type, log.statusAt(record, at));
      else if (type === RECORD.freedive) this.#readFreedive(record);
      else if (type === RECORD.event) this.#readEvent(record);
      else if (type === RECORD.morePressures) this.#channels.readMorePressures(record);
    }
  }

  #nextSample(): SampleDraft {
    this.#last = this.#fields.addSample((++this.#count * this.#interval) / 1000);
    return this.#last;
  }

  #readSample(at: number, type: number, status: number): void {
    const { data, hasLongSamples, version } = this.#log;
    const sample = this.#nextSample();
    const depth = data.u16be(at + SAMPLE.depth) / 10;
    sample.depth = this.#isImperial ? feetToMeters(depth) : depth;
    const stored = data.i8(at + SAMPLE.temperature);
    const temperature = stored < 0 ? Math.min(0, stored + FROST_OFFSET) : stored;
    sample.temperature = this.#isImperial ? fahrenheitToCelsius(temperature) : temperature;
    if (hasLongSamples) sample.cns = data.u8(at + SAMPLE.cns) / 100;

    this.#readDecompression(sample, at);
    this.#readBreathing(sample, at, status);
    if (!hasLongSamples || version < SINCE.transmitters) return;
    this.#channels.readSample(sample, at, type);
    const gasTime = data.u8(at + SAMPLE.gasTime);
    if (gasTime < FIRST_GAS_TIME_STATUS) sample.rbt = gasTime * 60;
  }

  #readDecompression(sample: SampleDraft, at: number): void {
    const { data } = this.#log;
    const stopDepth = data.u16be(at + SAMPLE.stopDepth);
    const seconds = data.u8(at + SAMPLE.minutes) * 60;
    if (stopDepth === 0) {
      sample.ndl = seconds;
    } else {
      sample.stopDepth = this.#isImperial ? feetToMeters(stopDepth) : stopDepth;
      sample.stopTime = seconds;
    }
    const tts = data.u16be(at + SAMPLE.tts);
    if (tts !== 0) sample.tts = tts * 60;
  }

  #readBreathing(sample: SampleDraft, at: number, status: number): void {
    const log = this.#log;
    const { data } = log;
    const gas = breathedGas(log, at, status);
    if (gas !== 0 && gas !== this.#gas) {
      const index = this.#gasIndexes.get(gas);
      if (index !== undefined) sample.gas = index;
      this.#gas = gas;
    }

    const isOnLoop = !(status & STATUS.openCircuit);
    if (isOnLoop !== (this.#mode === "ccr" || this.#mode === "scr")) {
      const loopMode = status & STATUS.semiClosed ? "scr" : "ccr";
      this.#mode = isOnLoop ? loopMode : "oc";
      sample.mode = this.#mode;
    }
    if (!isOnLoop) return;

    const place = status & STATUS.highSetpoint ? HEADER.highSetpoint : HEADER.lowSetpoint;
    sample.setpoint = (log.hasLongSamples ? data.u8(at + SAMPLE.setpoint) : (log.byte(place) ?? 0)) / 100;
    if (status & STATUS.noCells) return;
    sample.ppO2 = data.u8(at + SAMPLE.ppO2) / 100;
    if (this.#cells.length === 0) return;
    const cells = new Array<number>(this.#cells.length);
    let next = 0;
    for (const { offset, barPerMillivolt } of this.#cells)
      cells[next++] = data.u8(at + offset) * barPerMillivolt;
    sample.cells = cells;
  }

  #readFreedive(record: number): void {
    const log = this.#log;
    const water = {
      surfacePressure: (log.field(HEADER.surfacePressure)?.u16be(0) ?? 0) / 1000,
      waterDensity: log.field(HEADER.waterDensity)?.u16be(0),
    };
    if (!water.waterDensity) throw log.data.error("logs pressures but no water density");
    for (let at = record; at < record + RECORD_SIZE; at += FREEDIVE_SAMPLE.size) {
      if (log.data.isFilled(at, FREEDIVE_SAMPLE.size, 0)) break;
      const sample = this.#nextSample();
      sample.depth = pressureToDepth(log.data.u16be(at + FREEDIVE_SAMPLE.pressure) / 1000, water);
      sample.temperature = log.data.i16be(at + FREEDIVE_SAMPLE.temperature) / 10;
    }
  }

  #readEvent(record: number): void {
    const { data } = this.#log;
    if (data.u8(record + EVENT.code) !== EVENT.tagCode) return;
    const value = data.u32be(record + EVENT.kind);
    this.#fields.addEvent({
      time: this.#last?.time ?? 0,
      name: "Tag",
      severity: "info",
      type: "bookmark",
      value,
    });
    const bearing = data.u32be(record + EVENT.bearing);
    if (bearing === EVENT.noBearing) return;
    this.#last ??= this.#fields.addSample(0);
    this.#last.bearing = bearing;
  }
}
