import { depthToPressure, isDiveError, type Meters, type Seconds } from "@dive/core";
import { ascendByGradient } from "../ascent/ascend.js";
import { Diver, type Observer, type SegmentKind } from "../ascent/diver.js";
import type { Switch } from "../ascent/gas-switches.js";
import type { DecoSettings } from "../ascent/settings.js";
import { switchesAmong, UNLISTED } from "../ascent/time-to-surface.js";
import type { Breath } from "../gas/mix.js";
import { tidy } from "../plan/review/segments.js";
import { GradientLimit } from "../tissues/gradient-limit.js";
import type { Tissues } from "../tissues/tissues.js";
import type { LoggedBreathing } from "./logged-breathing.js";

/** Tries the ascent from each sample of a logged dive. */
export class LookAhead implements Observer {
  /** The first stop of the last ascent tried. Its time is 0 where there was none. */
  stopDepth: Meters = 0;
  stopTime: Seconds = 0;
  private breath: Breath | undefined;
  private switches: readonly Switch[] = [];
  private readonly gases;

  constructor(
    private readonly breathing: LoggedBreathing,
    private readonly limit: GradientLimit,
    private readonly settings: DecoSettings,
  ) {
    this.gases = breathing.openCircuitGases();
  }

  /** Seconds to the surface, or nothing where a stop never clears. */
  timeToSurface(tissues: Tissues, depth: Meters): Seconds | undefined {
    const { breathing, settings } = this;
    const breath = breathing.forAscent(depthToPressure(depth, settings));
    const source = { tank: UNLISTED, gas: breath.gas, setpoint: breath.setpoint };
    if (breath !== this.breath)
      this.switches = breathing.isOnLoop ? [] : switchesAmong(this.gases, source, settings);
    this.breath = breath;
    this.stopTime = 0;
    const limit = new GradientLimit(this.limit.mValues, settings);
    limit.anchor = this.limit.anchor;
    const diver = new Diver(settings, tissues.copy(), source, depth, this);
    try {
      ascendByGradient(diver, limit, { target: 0, switches: this.switches });
    } catch (error) {
      if (isDiveError(error, "limit")) return undefined;
      throw error;
    }
    return tidy(diver.runtime);
  }

  stay({ depth, held }: Diver, kind: SegmentKind, time: Seconds): void {
    if (kind !== "stop" || (this.stopTime > 0 && depth !== this.stopDepth)) return;
    this.stopDepth = depth;
    this.stopTime = held + time;
  }
}
