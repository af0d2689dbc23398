import type { Bar, DiveMode, EventSeverity, Seconds } from "@dive/core";
import type { ByteReader } from "../../../backend/bytes/byte-reader.js";
import type { FieldCache, SampleDraft } from "../../../backend/field-cache.js";
import type { Setup } from "./configuration.js";
import { describeEvent, SEVERITIES } from "./events.js";
import {
  EVENT,
  idOf,
  isLoop,
  KIND,
  kindOf,
  MEASUREMENT,
  MODES,
  POINT,
  RECORD_SIZE,
  signed10,
  timeOf,
  UNLIMITED_NDL,
} from "./format.js";
import type { Gases } from "./gases.js";
import type { Header } from "./header.js";

/** Records come this much too late in normal use. A greater step means that an earlier time was damaged. */
const GREATEST_LAG: Seconds = 5;
const CELLS = 4;
const TRANSMITTERS = 12;
const NO_READING = 0xffff;
const NO_BEARING = 0x8000;
/** Not calibrated, and not fitted. */
const SILENT_CELL_STATES: readonly number[] = [4, 8];
/** The events with which old firmware logs a change of mode. */
const OLD_MODE_EVENTS: Readonly<Record<number, DiveMode>> = { 3: "oc", 4: "ccr", 19: "scr" };

/** Turns the records into samples and events. All records of one second share a sample. */
export class ProfileReader {
  readonly #data: ByteReader;
  readonly #header: Header;
  readonly #setup: Setup;
  readonly #gases: Gases;
  readonly #fields: FieldCache;
  #mode?: DiveMode;
  #hasSite = false;
  #firstBatteries?: number;
  #lastBatteries?: number;

  constructor(data: ByteReader, header: Header, setup: Setup, gases: Gases, fields: FieldCache) {
    this.#data = data;
    this.#header = header;
    this.#setup = setup;
    this.#gases = gases;
    this.#fields = fields;
    this.#mode = header.values.mode;
  }

  read(): void {
    const data = this.#data;
    const { size, startingDiluent } = this.#header;
    const startingGas =
      startingDiluent && this.#gases.indexOf(startingDiluent.o2, startingDiluent.he, "diluent");
    let sample: SampleDraft | undefined;
    for (let at = size; at + RECORD_SIZE <= data.length; at += RECORD_SIZE) {
      if (data.isFilled(at, RECORD_SIZE, 0xff)) continue;
      const word = data.u32le(at);
      const time = timeOf(word);
      if (!sample) {
        sample = this.#fields.addSample(time);
        if (startingGas !== undefined) sample.gas = startingGas;
      } else if (time > sample.time || time < sample.time - GREATEST_LAG) {
        sample = this.#fields.addSample(time);
      }

      const kind = kindOf(word);
      const severity = SEVERITIES[kind];
      // A late reading is stale, but a late gas switch still counts.
      if (severity) this.#readEvent(at, severity, sample);
      else if (time < sample.time) continue;
      else if (kind === KIND.point) this.#readPoint(at, idOf(word), sample);
      else if (kind === KIND.measurement) this.#readMeasurement(at, idOf(word), sample);
    }
    this.#describeBatteries("start", this.#firstBatteries);
    this.#describeBatteries("end", this.#lastBatteries);
  }

  #readPoint(at: number, id: number, sample: SampleDraft): void {
    const data = this.#data;
    sample.depth = data.u16le(at + 4) / 100;
    const ppO2 = data.u16le(at + 6);
    if (ppO2 !== 0) sample.ppO2 = ppO2 / 10_000;
    const word = data.u32le(at + 8);
    if (id === POINT.heading) sample.bearing = word & 0x1ff;
    if (id !== POINT.full && id !== POINT.any) return;

    sample.temperature = signed10(word, 20) / 10;
    const ndl = word & 0x3ff;
    const tts = (word >>> 10) & 0x3ff;
    const ceiling = data.u16le(at + 12);
    if (sample.ndl !== undefined) delete sample.ndl;
    if (sample.stopDepth !== undefined) delete sample.stopDepth;
    if (ceiling !== 0) sample.stopDepth = ceiling / 100;
    else if (ndl < UNLIMITED_NDL) sample.ndl = ndl * 60;
    if (tts !== 0) sample.tts = tts * 60;
    const setpoint = data.u8(at + 15);
    if (setpoint !== 0) sample.setpoint = setpoint / 100;
  }

  #readMeasurement(at: number, id: number, sample: SampleDraft): void {
    if (id === MEASUREMENT.cells || id === MEASUREMENT.voltages) {
      this.#readCells(at, id === MEASUREMENT.voltages, sample);
    } else if (id === MEASUREMENT.pressures) {
      this.#readPressures(at, sample);
    } else if (id === MEASUREMENT.batteries) {
      this.#firstBatteries ??= at;
      this.#lastBatteries = at;
    } else if (id === MEASUREMENT.position && !this.#hasSite) {
      const [latitude, longitude] = [this.#data.i32le(at + 4) / 1e6, this.#data.i32le(at + 8) / 1e6];
      this.#hasSite =
        (latitude !== 0 || longitude !== 0) && Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180;
      if (this.#hasSite) this.#fields.set({ site: { latitude, longitude } });
    }
  }

  #readCells(at: number, areVoltages: boolean, sample: SampleDraft): void {
    const cells: Bar[] = [];
    for (let cell = 0; cell < CELLS; cell++) {
      const value = this.#data.u16le(at + 4 + 2 * cell);
      if (!areVoltages) {
        if (value !== 0 && value !== NO_READING) cells.push(value / 10_000);
        continue;
      }
      const calibration = this.#setup.calibration[cell];
      const isSilent = SILENT_CELL_STATES.includes(this.#data.u8(at + 12 + cell));
      if (calibration && !isSilent) cells.push((value * calibration) / 10_000_000);
    }
    if (cells.length > 0) sample.cells = cells;
  }

  #readPressures(at: number, sample: SampleDraft): void {
    const { tanks } = this.#setup;
    for (let slot = 0; slot < TRANSMITTERS; slot++) {
      const value = this.#data.u8(at + 4 + slot);
      if (value === 0 || value === 0xff) continue;
      const tank = tanks.get(slot) ?? this.#fields.addTank();
      tanks.set(slot, tank);
      this.#fields.addPressure(sample, tank, 2 * value);
    }
  }

  #readEvent(at: number, severity: EventSeverity, sample: SampleDraft): void {
    const data = this.#data;
    const code = data.u16le(at + 4);
    if (code === EVENT.manualSetpoint || code === EVENT.automaticSetpoint) {
      if (data.u8(at + 6) !== 0) sample.setpoint = data.u8(at + 6) / 100;
    } else if (code === EVENT.gas || code === EVENT.diluent) {
      this.#switchGas(at, code === EVENT.diluent, sample);
    } else if (code === EVENT.mode) {
      const mode = MODES[data.u8(at + 8)];
      this.#switchGas(at, isLoop(mode), sample);
      this.#changeMode(mode, sample);
    } else if (code === EVENT.cns) {
      sample.cns = data.u16le(at + 6) / 100;
    } else if (code === EVENT.waypoint) {
      if (!(data.u16le(at + 8) & NO_BEARING)) sample.bearing = data.u16le(at + 8);
    } else {
      this.#changeMode(OLD_MODE_EVENTS[code], sample);
    }
    const event = describeEvent(data, at);
    if (event) this.#fields.addEvent({ time: sample.time, severity, ...event });
  }

  #switchGas(at: number, isDiluent: boolean, sample: SampleDraft): void {
    const use = isDiluent ? "diluent" : undefined;
    sample.gas = this.#gases.indexOf(this.#data.u8(at + 6), this.#data.u8(at + 7), use);
  }

  #changeMode(mode: DiveMode | undefined, sample: SampleDraft): void {
    if (mode === undefined || mode === this.#mode) return;
    this.#mode = mode;
    sample.mode = mode;
  }

  #describeBatteries(moment: "start" | "end", at: number | undefined): void {
    if (at === undefined) return;
    for (const [index, name] of ["Battery", "Second battery"].entries()) {
      const millivolts = this.#data.u16le(at + 4 + 4 * index);
      if (millivolts === NO_READING) continue;
      const percent = this.#data.u8(at + 6 + 4 * index);
      const charge = percent <= 100 ? ` (${percent}%)` : "";
      this.#fields.setText(`${name} at ${moment}`, `${(millivolts / 1000).toFixed(2)} V${charge}`);
    }
  }
}
