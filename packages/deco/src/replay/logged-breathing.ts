import {
  AIR,
  type Bar,
  type Dive,
  DiveError,
  type DiveMode,
  type DiveWarning,
  type Gas,
  gasName,
  type Sample,
  type Seconds,
} from "@dive/core";
import { type Breath, checkedMix } from "../gas/mix.js";
import { describeValue, invalid } from "../input/ranges.js";

/** Computers often log the first gas, setpoint or cell reading a few samples into the dive. */
const LATE_START: Seconds = 120;

function isReading(value: Bar | undefined): value is Bar {
  return typeof value === "number" && value >= 0.05 && value <= 3;
}

function measuredPpO2({ ppO2, cells }: Sample): Bar | undefined {
  if (isReading(ppO2)) return ppO2;
  const readings = cells?.filter(isReading).sort((first, second) => first - second);
  // The median outvotes a failed cell. Of two the lower is taken, which means more inert gas.
  return readings?.[Math.floor((readings.length - 1) / 2)];
}

function refuseFreedive(field: string): never {
  throw new DiveError("unsupported", "A freedive cannot be replayed: the model assumes breathing at depth", {
    field,
  });
}

/** Follows what a logged diver breathes, sample by sample. */
export class LoggedBreathing {
  /** What loads the tissues. */
  breath: Breath = { gas: AIR, setpoint: 0 };
  /** The loop's ppO2 where the cells give it. */
  measured: Bar | undefined;
  private mode: DiveMode;
  private gas: Gas;
  private setpoint: Bar | undefined;
  private blindTime: Seconds = 0;
  private readonly checkedGases = new Map<number, Gas>();

  constructor(
    private readonly dive: Dive,
    assumedGas: Gas | undefined,
    private readonly warnings: DiveWarning[],
  ) {
    if (dive.mode === "freedive") refuseFreedive("mode");
    this.mode = dive.mode ?? (dive.samples.some(({ setpoint }) => isReading(setpoint)) ? "ccr" : "oc");
    this.gas = this.firstGas(assumedGas);
    if (dive.mode === "gauge")
      this.warn("gauge-mode", "In gauge mode the computer may not have known the gas");
    this.update();
  }

  get isOnLoop(): boolean {
    return this.mode === "scr" || (this.mode === "ccr" && this.setpoint !== 0);
  }

  /** The mixes that the dive breathes on open circuit. One that is only listed may not have been carried. */
  openCircuitGases(): Gas[] {
    const follower = new LoggedBreathing(this.dive, this.gas, []);
    const gases = new Set<Gas>();
    let before: Breath | undefined;
    this.dive.samples.forEach((sample, index) => {
      follower.follow(sample, index);
      if (follower.breath !== before && !follower.isOnLoop) gases.add(follower.gas);
      before = follower.breath;
    });
    return [...gases];
  }

  /** What an ascent from here would be made on. */
  forAscent(pressure: Bar): Breath {
    const { gas, measured, setpoint } = this;
    if (this.mode === "ccr") return setpoint ? { gas, setpoint } : this.breath;
    if (this.mode !== "scr" || measured === undefined || gas.o2 === 1) return this.breath;
    // A semi-closed loop keeps its share of oxygen rather than its ppO2.
    const o2 = Math.min(gas.o2, measured / pressure);
    return { gas: { o2, he: (gas.he * (1 - o2)) / (1 - gas.o2) }, setpoint: 0 };
  }

  /** Takes up what a sample says about the time after it. */
  follow(sample: Sample, index: number): void {
    const { gas, mode, setpoint, ppO2, cells } = sample;
    if (gas === undefined && mode === undefined && setpoint === undefined && ppO2 === undefined && !cells)
      return;
    if (gas !== undefined) this.gas = this.gasAt(gas, `samples[${index}].gas`);
    if (mode === "freedive") refuseFreedive(`samples[${index}].mode`);
    if (mode !== undefined && mode !== this.mode) {
      this.mode = mode;
      this.measured = undefined;
      if (this.setpoint === 0) this.setpoint = undefined;
    }
    const measured = measuredPpO2(sample);
    // Logs mark a bailout with setpoint 0, but so do computers that only watch the cells.
    const isBailout = setpoint === 0 && measured === undefined && this.setpoint !== undefined;
    if ((isBailout || isReading(setpoint)) && setpoint !== this.setpoint) {
      this.setpoint = setpoint;
      this.measured = undefined;
    }
    this.measured = this.isOnLoop ? (measured ?? this.measured) : undefined;
    this.update();
  }

  /** Notes time under water, in case a loop's ppO2 is unknown. */
  spend(time: Seconds): void {
    if (!this.isOnLoop || this.breath.setpoint > 0) return;
    this.blindTime += time;
    if (this.blindTime <= LATE_START) return;
    if (this.mode === "scr") {
      const message =
        "A semi-closed dive without a logged ppO2 cannot be replayed: its loop is leaner than its gas";
      throw new DiveError("unsupported", message, { field: "mode" });
    }
    const message =
      "Where no setpoint or ppO2 is logged, the diluent counts as open circuit, which understates oxygen";
    this.warn("unknown-setpoint", message);
  }

  private update(): void {
    const held = this.mode === "ccr" ? this.setpoint : undefined;
    const setpoint = this.isOnLoop ? (this.measured ?? held ?? 0) : 0;
    if (setpoint !== this.breath.setpoint || this.gas !== this.breath.gas)
      this.breath = { gas: this.gas, setpoint };
  }

  private gasAt(index: number, field: string): Gas {
    const listed = this.dive.gases[index];
    if (!listed) throw invalid(field, `the dive has no gas ${describeValue(index)}`);
    const gas = this.checkedGases.get(index) ?? checkedMix(listed, `gases[${index}]`);
    this.checkedGases.set(index, gas);
    return gas;
  }

  private firstGas(assumedGas: Gas | undefined): Gas {
    const { samples, gases } = this.dive;
    const index = samples.findIndex(({ gas }) => gas !== undefined);
    const marked = samples[index];
    if (marked?.gas !== undefined && marked.time <= LATE_START / 4)
      return this.gasAt(marked.gas, `samples[${index}].gas`);
    if (gases.length === 0) {
      if (!assumedGas) this.warn("assumed-gas", "The dive names no gas, so air is assumed");
      return assumedGas ?? AIR;
    }
    const fits = ({ use }: Gas) =>
      this.isOnLoop ? use === "diluent" : use !== "diluent" && use !== "oxygen";
    const usable = gases.findIndex(fits);
    const gas = this.gasAt(
      Math.max(0, usable < 0 ? gases.findIndex(({ use }) => use !== "oxygen") : usable),
      "gases",
    );
    if (gases.length > 1)
      this.warn("assumed-gas", `The dive does not say which gas it starts on, so ${gasName(gas)} is assumed`);
    return gas;
  }

  private warn(code: string, message: string): void {
    if (!this.warnings.some((warning) => warning.code === code)) this.warnings.push({ code, message });
  }
}
