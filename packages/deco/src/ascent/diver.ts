import { depthToPressure, type Meters, type Seconds } from "@dive/core";
import type { Breath } from "../gas/mix.js";
import { type Inspired, inspired, type Tissues } from "../tissues/tissues.js";
import type { DecoSettings } from "./settings.js";

/** What a row of a plan is for. A `switch` is a hold for a gas switch where no stop is owed. */
export type SegmentKind = "descent" | "level" | "ascent" | "stop" | "switch" | "oxygen-break" | "safety-stop";

/**
 * Why the gas or setpoint changes at a depth.
 *
 * - `entered`: the plan's segment says so
 * - `switch-depth`: the tank's own `switchDepth`
 * - `max-ppo2`, `max-end`: the last stop depth within that limit
 * - `min-ppo2`: the bottom gas has become breathable
 * - `bailout`, `deco-setpoint`, `oxygen-break`, `break-over`: as named
 */
export type SwitchReason =
  | "entered"
  | "switch-depth"
  | "max-ppo2"
  | "max-end"
  | "min-ppo2"
  | "bailout"
  | "deco-setpoint"
  | "oxygen-break"
  | "break-over";

/** A tank as it is breathed. */
export interface Source extends Breath {
  readonly tank: number;
}

/** Sees each move just before the diver makes it. */
export interface Observer {
  travel?(diver: Diver, to: Meters, time: Seconds, rate: number): void;
  stay(diver: Diver, kind: SegmentKind, time: Seconds): void;
  change?(reason: SwitchReason): void;
}

/** A diver on the way through a dive. A fork tries a move out unseen. */
export class Diver {
  runtime: Seconds = 0;
  /** Seconds at the present depth, and on the present source. */
  held: Seconds = 0;
  onSource: Seconds = 0;
  /** Whether this ascent has had a stop. */
  hasStopped = false;

  constructor(
    readonly settings: DecoSettings,
    readonly tissues: Tissues,
    public source: Source,
    public depth: Meters = 0,
    private readonly observer?: Observer,
  ) {}

  fork(observer?: Observer): Diver {
    const fork = new Diver(this.settings, this.tissues.copy(), this.source, this.depth, observer);
    fork.runtime = this.runtime;
    fork.held = this.held;
    fork.onSource = this.onSource;
    fork.hasStopped = this.hasStopped;
    return fork;
  }

  inspired(): Inspired {
    return inspired(this.source, this.dryPressure(this.depth));
  }

  switchTo(source: Source, reason: SwitchReason): void {
    if (source.tank === this.source.tank && source.setpoint === this.source.setpoint) return;
    this.observer?.change?.(reason);
    this.source = source;
    this.onSource = 0;
  }

  stay(kind: SegmentKind, time: Seconds): void {
    if (time <= 1e-6) return;
    if (kind === "stop") this.hasStopped = true;
    this.observer?.stay(this, kind, time);
    this.breathe(this.depth, time);
    this.held += time;
  }

  /** Goes straight to a depth at a rate in m/min. */
  travel(to: Meters, rate: number): void {
    if (to === this.depth) return;
    const time = (Math.abs(to - this.depth) * 60) / rate;
    this.observer?.travel?.(this, to, time, rate);
    this.breathe(to, time);
    this.held = 0;
  }

  /** Goes up without a stop, at the rate of each band on the way. */
  rise(to: Meters): void {
    const { ascentRate, ascentRates, decoAscentRate } = this.settings;
    const fastest = this.hasStopped ? decoAscentRate : Number.POSITIVE_INFINITY;
    let rate = ascentRate;
    for (const band of ascentRates) {
      if (band.above <= to + 1e-6) break;
      if (band.above < this.depth - 1e-6) this.travel(band.above, Math.min(rate, fastest));
      rate = band.rate;
    }
    this.travel(to, Math.min(rate, fastest));
  }

  private dryPressure(depth: Meters) {
    return depthToPressure(depth, this.settings) - this.settings.waterVapour;
  }

  private breathe(to: Meters, time: Seconds): void {
    this.tissues.breathe(this.source, this.dryPressure(this.depth), this.dryPressure(to), time);
    this.depth = to;
    this.runtime += time;
    this.onSource += time;
  }
}
