import { gasName, type Meters, type Seconds } from "@dive/core";
import type { Diver, Observer, SegmentKind, Source, SwitchReason } from "../../ascent/diver.js";
import { COMPARTMENTS } from "../../tissues/coefficients.js";
import type { CheckedPlan } from "../checked-plan.js";
import type { StopControl } from "../schedule.js";
import { depthText } from "../wording.js";
import type { Model } from "./models.js";

/** A row of the schedule before its gas and oxygen are reckoned. */
export interface Row {
  kind: SegmentKind;
  readonly fromDepth: Meters;
  toDepth: Meters;
  time: Seconds;
  /** In m/min; 0 at constant depth. */
  readonly rate: number;
  readonly source: Source;
  readonly level: number | undefined;
  readonly reason: SwitchReason | undefined;
  /** Whether the diver breathes at the deco rate. */
  isResting: boolean;
  control: StopControl | undefined;
}

const WATCH_STEP: Seconds = 15;

/** Writes down the diver's moves, joining those that continue one another. */
export class Recorder implements Observer {
  readonly rows: Row[] = [];
  /** The entered segment that is being dived. */
  level: number | undefined;
  private reason: SwitchReason | undefined;

  constructor(
    private readonly plan: CheckedPlan,
    private readonly model: Model,
  ) {}

  change(reason: SwitchReason): void {
    this.reason = reason;
  }

  travel(diver: Diver, to: Meters, time: Seconds, rate: number): void {
    this.add(diver, to > diver.depth ? "descent" : "ascent", to, time, rate);
  }

  stay(diver: Diver, kind: SegmentKind, time: Seconds): void {
    const row = this.add(diver, kind, diver.depth, time, 0);
    if (kind === "stop") row.control ??= this.model.control?.(diver);
    this.watchCeiling(diver, time);
  }

  private add(diver: Diver, kind: SegmentKind, toDepth: Meters, time: Seconds, rate: number): Row {
    this.model.observe?.(diver);
    const { source, depth: fromDepth } = diver;
    const { level } = this;
    const last = this.rows.at(-1);
    const hasChanged = last && (last.source.tank !== source.tank || last.source.setpoint !== source.setpoint);
    const reason = hasChanged ? this.reason : undefined;
    const continues = last?.kind === kind || (last?.kind === "switch" && kind === "stop");
    if (last && continues && !hasChanged && last.level === level && last.rate === rate) {
      last.kind = kind;
      last.toDepth = toDepth;
      last.time += time;
      last.isResting ||= kind === "stop" && last.reason !== "bailout";
      return last;
    }
    const isResting = kind === "safety-stop" || (kind !== "level" && diver.hasStopped);
    const row = {
      kind,
      fromDepth,
      toDepth,
      time,
      rate,
      source,
      level,
      reason,
      isResting,
      control: undefined,
    };
    this.rows.push(row);
    return row;
  }

  /** Helium can enter faster than nitrogen leaves, and bring the ceiling down past a diver who does not move. */
  private watchCeiling(diver: Diver, time: Seconds): void {
    if (diver.source.gas.he === 0) return;
    const breathed = diver.inspired();
    let lastPeak = 0;
    for (let index = 0; index < COMPARTMENTS; index++) {
      lastPeak = Math.max(lastPeak, diver.tissues.peakTime(index, breathed));
    }
    if (lastPeak === 0) return;
    const trial = diver.fork();
    for (let left = Math.min(time, 2 * lastPeak), step = WATCH_STEP; left > 0; left -= step, step *= 1.1) {
      trial.stay("level", Math.min(left, step));
      if (!this.model.limit.isBroken(trial.tissues, trial.depth)) continue;
      const where = `${gasName(diver.source.gas)} at ${depthText(diver.depth, diver.settings)}`;
      const problem = `on ${where}, helium enters faster than nitrogen leaves and the ceiling sinks below the diver`;
      throw this.plan.fields.invalid(`tanks[${diver.source.tank}].he`, problem);
    }
  }
}
