import type { Bar, DiveMode } from "@dive/core";
import type { FieldCache, SampleDraft } from "../../../backend/field-cache.js";
import type { FitFile, FitMessage } from "./fit-file.js";
import { EVENT, EVENT_KIND, GAS, MESSAGE, MESSAGE_INDEX, SETPOINTS } from "./profile.js";

const DISABLED = 0;
const DILUENT = 1;

const SETPOINT_ALERTS: Readonly<Record<number, keyof typeof SETPOINTS>> = {
  24: "low",
  25: "high",
  26: "low",
  27: "high",
};
/** Whether the diver is on the loop after the alert. */
const LOOP_ALERTS: Readonly<Record<number, boolean>> = { 29: false, 30: true };

interface Slot {
  /** Into the dive's gases. */
  readonly index: number;
  readonly isDiluent: boolean;
  readonly isDisabled: boolean;
}

function readSlots(file: FitFile, fields: FieldCache): Map<number | undefined, Slot> {
  const switches = file
    .all(MESSAGE.event)
    .filter((event) => event.number(EVENT.event) === EVENT_KIND.gasSwitch);
  const breathed = new Set(switches.map((event) => event.number(EVENT.data)));
  const messages = new Map(
    file.all(MESSAGE.gas).map((gas, order) => [gas.number(MESSAGE_INDEX) ?? order, gas]),
  );
  const slots = new Map<number | undefined, Slot>();
  for (const [slot, gas] of [...messages].sort(([first], [second]) => first - second)) {
    const o2 = gas.number(GAS.oxygen, 100);
    const isDisabled = gas.number(GAS.status) === DISABLED;
    if (!o2 || (isDisabled && !breathed.has(slot))) continue;
    const isDiluent = gas.number(GAS.mode) === DILUENT;
    const he = gas.number(GAS.helium, 100) ?? 0;
    const index = fields.addGas({ o2, he, use: isDiluent ? "diluent" : undefined });
    slots.set(slot, { index, isDiluent, isDisabled });
  }
  return slots;
}

/** Follows the gas, the loop and the setpoint through a dive, and marks each change on its sample. */
export class Breathing {
  readonly #slots: ReadonlyMap<number | undefined, Slot>;
  readonly #settings: FitMessage | undefined;
  readonly #hasLoop: boolean;
  #isOnLoop: boolean;
  #level: keyof typeof SETPOINTS = "low";

  constructor(file: FitFile, mode: DiveMode | undefined, fields: FieldCache) {
    this.#slots = readSlots(file, fields);
    this.#settings = file.first(MESSAGE.diveSettings);
    this.#hasLoop = mode === "ccr";
    this.#isOnLoop = this.#hasLoop;
  }

  /** Older firmware logs no switch to the starting gas. A logged one replaces this. */
  start(sample: SampleDraft): void {
    const slots = [...this.#slots.values()];
    const first = slots.find(({ isDiluent, isDisabled }) => !isDisabled && isDiluent === this.#hasLoop);
    if (first) sample.gas = first.index;
    this.#markSetpoint(sample);
  }

  switchGas(slotNumber: number | undefined, sampleOf: () => SampleDraft): void {
    const slot = this.#slots.get(slotNumber);
    if (!slot) return;
    const sample = sampleOf();
    sample.gas = slot.index;
    if (this.#hasLoop && slot.isDiluent !== this.#isOnLoop) this.#changeLoop(slot.isDiluent, sample);
  }

  followAlert(code: number, sampleOf: () => SampleDraft): void {
    if (!this.#hasLoop) return;
    const level = SETPOINT_ALERTS[code];
    if (level) {
      this.#level = level;
      if (this.#isOnLoop) this.#markSetpoint(sampleOf());
    }
    const isOnLoop = LOOP_ALERTS[code] ?? this.#isOnLoop;
    if (isOnLoop !== this.#isOnLoop) this.#changeLoop(isOnLoop, sampleOf());
  }

  #changeLoop(isOnLoop: boolean, sample: SampleDraft): void {
    this.#isOnLoop = isOnLoop;
    sample.mode = isOnLoop ? "ccr" : "oc";
    this.#markSetpoint(sample);
  }

  #markSetpoint(sample: SampleDraft): void {
    const setpoint: Bar | undefined = this.#settings?.number(SETPOINTS[this.#level].setpoint, 100);
    if (this.#isOnLoop && setpoint) sample.setpoint = setpoint;
    else delete sample.setpoint;
  }
}
