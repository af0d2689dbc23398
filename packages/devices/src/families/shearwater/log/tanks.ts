import type { DiveMode, GasUse, Tank, TankPressure } from "@dive/core";
import { toHex } from "@dive/core/text";
import { psiToBar } from "../../../backend/conversions.js";
import type { FieldCache, SampleDraft } from "../../../backend/field-cache.js";
import type { Layout } from "../models.js";
import { HEADER, MORE_PRESSURES, RECORD, SAMPLE, SINCE, TRANSMITTERS } from "./format.js";
import type { Log } from "./log.js";

/** Channels 0 to 3 are the transmitters T1 to T4. The wired diluent and oxygen sensors follow. */
const WIRED = 4;
const CHANNELS = 6;
const WIRED_MODE = 4;
const FIRST_STATUS_WORD = 0xfff0;
const PSI_PER_STEP = 2;
/** By the top four bits of a pressure word, worst first. */
const BATTERY_STATES = [
  [1, "critical"],
  [2, "warning"],
  [0, "normal"],
] as const;
const USE_BY_INITIAL: ReadonlyMap<string | undefined, GasUse> = new Map([
  ["O", "oxygen"],
  ["D", "diluent"],
]);

/** Gathers tank pressures by channel. Only a channel with a reading becomes a tank. */
export class PressureChannels {
  readonly #log: Log;
  readonly #firstChannel: number;
  readonly #samples: SampleDraft[] = [];
  /** A reading for each channel of each sample, with 0 for none. */
  readonly #steps: Uint16Array;
  readonly #channels = Array.from({ length: CHANNELS }, (_, index) => ({
    index,
    isUsed: false,
    batteries: 0,
  }));

  constructor(log: Log) {
    this.#log = log;
    this.#firstChannel = log.byte(HEADER.transmitterMode) === WIRED_MODE ? WIRED : 0;
    this.#steps = new Uint16Array(CHANNELS * log.profile.length);
  }

  readSample(sample: SampleDraft, at: number, type: number): void {
    const { data } = this.#log;
    this.#samples.push(sample);
    this.#addWord(this.#firstChannel, data.u16be(at + SAMPLE.firstPressure));
    if (type !== RECORD.avelo) this.#addWord(this.#firstChannel + 1, data.u16be(at + SAMPLE.secondPressure));
  }

  /** They belong to the sample before. */
  readMorePressures(record: number): void {
    const { data, version } = this.#log;
    if (version < SINCE.fourTransmitters || this.#samples.length === 0) return;
    this.#addWord(2, data.u16be(record + MORE_PRESSURES.transmitters[0]));
    this.#addWord(3, data.u16be(record + MORE_PRESSURES.transmitters[1]));
    if (version < SINCE.wiredSensors) return;
    this.#addSteps(WIRED, data.u16be(record + MORE_PRESSURES.wired[0]));
    this.#addSteps(WIRED + 1, data.u16be(record + MORE_PRESSURES.wired[1]));
  }

  addTanks(fields: FieldCache, mode: DiveMode | undefined, layout: Layout): void {
    for (const { index, batteries } of this.#channels.slice(0, WIRED)) {
      const battery = BATTERY_STATES.find(([state]) => batteries & (1 << state));
      if (battery) fields.setText(`T${index + 1} battery`, battery[1]);
    }
    const tanks = this.#channels
      .filter(({ isUsed }) => isUsed)
      .map(({ index }) => ({ channel: index, tank: fields.addTank(this.#describe(index, mode, layout)) }));
    if (tanks.length === 0) return;

    let row = 0;
    for (const sample of this.#samples) {
      let count = 0;
      for (const { channel } of tanks) if (this.#steps[row + channel]) count++;
      // Made at its exact size, since an array that is pushed to reserves room for 17.
      const readings = new Array<TankPressure>(count);
      let next = 0;
      for (const { channel, tank } of tanks) {
        const steps = this.#steps[row + channel];
        if (steps) readings[next++] = { tank, pressure: psiToBar(steps * PSI_PER_STEP) };
      }
      if (count > 0) sample.pressures = readings;
      row += CHANNELS;
    }
  }

  #addWord(index: number, word: number): void {
    const channel = this.#channels[index];
    if (!channel || word === 0 || word >= FIRST_STATUS_WORD) return;
    channel.batteries |= 1 << (word >> 12);
    this.#addSteps(index, word & 0x0fff);
  }

  #addSteps(index: number, steps: number): void {
    const channel = this.#channels[index];
    if (!channel || steps === 0) return;
    channel.isUsed = true;
    this.#steps[(this.#samples.length - 1) * CHANNELS + index] = steps;
  }

  #describe(channel: number, mode: DiveMode | undefined, layout: Layout): Tank {
    const places = TRANSMITTERS[channel];
    if (!places) return { use: channel === WIRED ? "diluent" : "oxygen" };
    const log = this.#log;
    const name = log.version >= SINCE.fourTransmitters ? log.field(places.name)?.ascii(0, 2) : undefined;
    const serial = log.version >= places.serialSince ? log.field(places.serial)?.bytes(0, 3) : undefined;
    const transmitter = serial?.some((byte) => byte !== 0)
      ? toHex(layout.reversesTransmitterSerial ? serial.toReversed() : serial)
      : undefined;

    const sources = log.byte(HEADER.gasTimeSources) ?? 0;
    const isSidemount = (sources & (sources - 1)) !== 0 && (sources & (1 << channel)) !== 0;
    const hasWiredSensors = this.#channels.slice(WIRED).some(({ isUsed }) => isUsed);
    const isNamedForUse = (mode === "ccr" || mode === "scr") && !hasWiredSensors;
    const sidemount = isSidemount ? "sidemount" : undefined;
    return { name, transmitter, use: isNamedForUse ? USE_BY_INITIAL.get(name?.[0]) : sidemount };
  }
}
