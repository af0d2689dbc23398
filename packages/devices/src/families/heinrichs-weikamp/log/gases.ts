import type { Bar, Gas, GasUse } from "@dive/core";
import type { FieldCache, SampleDraft } from "../../../backend/field-cache.js";
import { GAS_TYPE } from "./format.js";
import type { Log } from "./log.js";

const NO_INITIAL_GAS = 0xff;

/** A gas slot of the header, or a mix that was entered during the dive. */
interface Supply extends Gas {
  isListed: boolean;
  /** The samples at which the diver switched to it. */
  readonly switches: SampleDraft[];
  tank?: number;
}

function readSlots({ data, layout, isLoop, hasProfile }: Log): Supply[] {
  const { offset, count, size, hasHelium, initial, enabledBits } = layout.gases;
  const slots: Supply[] = [];
  for (let slot = 0; slot < count; slot++) {
    const at = offset + slot * size;
    const o2 = data.u8(at) / 100;
    const he = hasHelium ? data.u8(at + 1) / 100 : 0;
    const isDisabled =
      initial === undefined
        ? data.u8(at + GAS_TYPE.offset) === GAS_TYPE.disabled
        : enabledBits !== undefined && !(data.u8(enabledBits) & (1 << slot));
    // Without a profile there is no telling which of the disabled ones were breathed.
    const isListed = (!isDisabled || !hasProfile) && o2 + he > 0;
    slots.push({ o2, he, use: isLoop ? "diluent" : undefined, isListed, switches: [] });
  }
  return slots;
}

/** The slot number from 1. */
function initialSlot({ data, layout }: Log): number | undefined {
  const { offset, count, size, initial } = layout.gases;
  if (initial !== undefined) return data.u8(initial) === NO_INITIAL_GAS ? undefined : data.u8(initial);
  for (let slot = 0; slot < count; slot++) {
    if (data.u8(offset + slot * size + GAS_TYPE.offset) === GAS_TYPE.first) return slot + 1;
  }
  return undefined;
}

/** Follows what the diver breathes. Gases get their indexes at the end, when it is known which were used. */
export class GasTracker {
  readonly #log: Log;
  readonly #fields: FieldCache;
  readonly #slots: readonly Supply[];
  readonly #entered = new Map<string, Supply>();
  readonly #initial?: Supply;
  /** The slot that tank pressures belong to. */
  #current: Supply;
  #breathed?: Supply;
  #isOnLoop: boolean;

  constructor(log: Log, fields: FieldCache) {
    this.#log = log;
    this.#fields = fields;
    this.#slots = readSlots(log);
    const initial = initialSlot(log);
    this.#initial = initial === undefined ? undefined : this.#slot(initial);
    this.#current = this.#slot(initial ?? 1);
    this.#isOnLoop = log.isLoop;
  }

  begin(sample: SampleDraft): void {
    if (this.#initial) this.#breathe(sample, this.#initial);
  }

  changeSlot(sample: SampleDraft, number: number): void {
    const { isLoop, firmware } = this.#log;
    const { length } = this.#slots;
    const isDiluentNumber =
      isLoop && firmware.numbersDiluentsApart && number > length && number <= 2 * length;
    this.#current = this.#slot(isDiluentNumber ? number - length : number);
    this.#breathe(sample, this.#current);
  }

  /** Switches to the mix whose two bytes are at `offset`. `useOnLoop` is its role on a rebreather dive. */
  enterMix(sample: SampleDraft, offset: number, useOnLoop: GasUse): void {
    const { data, isLoop } = this.#log;
    const o2 = data.u8(offset) / 100;
    const he = data.u8(offset + 1) / 100;
    const use = isLoop ? useOnLoop : undefined;
    const key = `${o2} ${he} ${use}`;
    const supply = this.#entered.get(key) ?? { o2, he, use, isListed: true, switches: [] };
    this.#entered.set(key, supply);
    this.#breathe(sample, supply);
  }

  addPressure(sample: SampleDraft, pressure: Bar): void {
    this.#current.tank ??= this.#fields.addTank();
    this.#fields.addPressure(sample, this.#current.tank, pressure);
  }

  finish(): void {
    for (const { o2, he, use, isListed, switches, tank } of [...this.#slots, ...this.#entered.values()]) {
      if (!isListed) continue;
      const gas = this.#fields.addGas({ o2, he, use });
      for (const sample of switches) sample.gas = gas;
      if (tank !== undefined) this.#fields.updateTank(tank, { gas, use });
    }
  }

  #slot(number: number): Supply {
    const slot = this.#slots[number - 1];
    if (!slot) throw this.#log.data.error(`names gas ${number}; expected 1 to ${this.#slots.length}`);
    return slot;
  }

  #breathe(sample: SampleDraft, supply: Supply): void {
    // Of several switches in one sample, the last counts.
    if (this.#breathed?.switches.at(-1) === sample) this.#breathed.switches.pop();
    this.#breathed = supply;
    supply.isListed = true;
    supply.switches.push(sample);

    const isOnLoop = supply.use === "diluent";
    if (isOnLoop === this.#isOnLoop) return;
    this.#isOnLoop = isOnLoop;
    sample.mode = (isOnLoop && this.#log.mode) || "oc";
    const name = isOnLoop ? "Switched to closed circuit" : "Switched to open circuit bailout";
    this.#fields.addEvent({ time: sample.time, name, severity: "info", type: "mode" });
  }
}
