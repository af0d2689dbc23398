import type { DiveMode, GasUse, Tank } from "@dive/core";
import { toHex } from "@dive/core/text";
import { psiToBar } from "../../../backend/conversions.js";
import type { FieldCache, SampleDraft } from "../../../backend/field-cache.js";
import type { Layout } from "../models.js";
import { HEADER, MORE_PRESSURES, RECORD, SAMPLE, SINCE, TRANSMITTERS } from "./format.js";
import type { Log } from "./log.js";

/** Channels 0 to 3 are the transmitters T1 to T4. The wired diluent and oxygen sensors follow. */
const WIRED = 4;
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

interface Reading {
  readonly sample: SampleDraft;
  readonly steps: number;
}

/** Gathers tank pressures by channel. Only a channel with a reading becomes a tank. */
export class PressureChannels {
  readonly #log: Log;
  readonly #firstChannel: number;
  readonly #channels = Array.from({ length: WIRED + 2 }, () => ({ readings: [] as Reading[], batteries: 0 }));

  constructor(log: Log) {
    this.#log = log;
    this.#firstChannel = log.byte(HEADER.transmitterMode) === WIRED_MODE ? WIRED : 0;
  }

  readSample(sample: SampleDraft, at: number, type: number): void {
    const { data } = this.#log;
    this.#addWord(sample, this.#firstChannel, data.u16be(at + SAMPLE.firstPressure));
    if (type === RECORD.avelo) return;
    this.#addWord(sample, this.#firstChannel + 1, data.u16be(at + SAMPLE.secondPressure));
  }

  readMorePressures(sample: SampleDraft, record: number): void {
    const { data, version } = this.#log;
    if (version < SINCE.fourTransmitters) return;
    for (const [index, offset] of MORE_PRESSURES.transmitters.entries()) {
      this.#addWord(sample, 2 + index, data.u16be(record + offset));
    }
    if (version < SINCE.wiredSensors) return;
    for (const [index, offset] of MORE_PRESSURES.wired.entries()) {
      const steps = data.u16be(record + offset);
      if (steps !== 0) this.#channels[WIRED + index]?.readings.push({ sample, steps });
    }
  }

  addTanks(fields: FieldCache, mode: DiveMode | undefined, layout: Layout): void {
    for (const [channel, { readings, batteries }] of this.#channels.entries()) {
      const battery = BATTERY_STATES.find(([state]) => batteries & (1 << state));
      if (channel < WIRED) fields.setText(`T${channel + 1} battery`, battery?.[1]);
      if (readings.length === 0) continue;
      const tank = fields.addTank(this.#describe(channel, mode, layout));
      for (const { sample, steps } of readings)
        fields.addPressure(sample, tank, psiToBar(steps * PSI_PER_STEP));
    }
  }

  #addWord(sample: SampleDraft, index: number, word: number): void {
    const channel = this.#channels[index];
    if (!channel || word === 0 || word >= FIRST_STATUS_WORD) return;
    channel.batteries |= 1 << (word >> 12);
    const steps = word & 0x0fff;
    if (steps !== 0) channel.readings.push({ sample, steps });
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
    const hasWiredSensors = this.#channels.slice(WIRED).some(({ readings }) => readings.length > 0);
    const isNamedForUse = (mode === "ccr" || mode === "scr") && !hasWiredSensors;
    const sidemount = isSidemount ? "sidemount" : undefined;
    return { name, transmitter, use: isNamedForUse ? USE_BY_INITIAL.get(name?.[0]) : sidemount };
  }
}
