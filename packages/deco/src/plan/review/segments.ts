import { depthToPressure, type Fraction, pressureToDepth } from "@dive/core";
import type { DecoSettings } from "../../ascent/settings.js";
import { inhaledMix, ppO2At } from "../../gas/mix.js";
import { potency } from "../../gas/narcosis.js";
import { densityAt } from "../../gas/operating-range.js";
import { addOxygen } from "../../oxygen/oxygen-load.js";
import type { Row } from "../profile/recorder.js";
import type { ScheduleSegment, Stop } from "../schedule.js";
import { depthText, sourceText, switchText } from "../wording.js";

type Draft = { -readonly [Key in keyof ScheduleSegment]: ScheduleSegment[Key] };

/** Sums of thirds of a second should still read as whole seconds. */
export function tidy(seconds: number): number {
  return Math.round(seconds * 1e7) / 1e7;
}

/** Reckons gas and oxygen for each row, in the mode that it is dived in. */
export function toSegments(rows: readonly Row[], settings: DecoSettings, cns: Fraction): ScheduleSegment[] {
  const oxygen = { cns, otu: 0 };
  let runtime = 0;
  return rows.map(({ kind, fromDepth, toDepth, time, source, level, reason, isResting, control }) => {
    const from = depthToPressure(fromDepth, settings);
    const to = depthToPressure(toDepth, settings);
    const deepest = Math.max(from, to);
    const inhaled = inhaledMix(source, deepest);
    const consumption = isResting ? settings.decoConsumption : settings.bottomConsumption;
    addOxygen(oxygen, source, from, to, time);
    runtime += time;
    const segment: Draft = {
      kind,
      fromDepth,
      toDepth,
      time: tidy(time),
      runtime: tidy(runtime),
      tank: source.tank,
      gas: source.gas,
      ppO2: ppO2At(source, deepest),
      end: Math.max(0, pressureToDepth(deepest * potency(inhaled, settings.narcotic), settings)),
      density: densityAt(inhaled, deepest),
      gasUsed: source.setpoint > 0 ? 0 : (((from + to) / 2) * time * consumption) / 60,
      cns: oxygen.cns,
      otu: oxygen.otu,
    };
    if (level !== undefined) segment.level = level;
    if (source.setpoint > 0) segment.setpoint = source.setpoint;
    if (control) segment.control = control;
    if (reason) {
      const why = switchText(reason, level !== undefined, settings);
      segment.gasSwitch = {
        reason,
        message: `${sourceText(source)} at ${depthText(fromDepth, settings)}: ${why}`,
      };
    }
    return segment;
  });
}

export function stopsOf(segments: readonly ScheduleSegment[]): Stop[] {
  const stops: Stop[] = [];
  let isHolding = false;
  for (const { kind, fromDepth, toDepth, time } of segments) {
    const isHold = fromDepth === toDepth && kind !== "level";
    if (isHold) stops.push({ depth: toDepth, time: tidy(time + (isHolding ? (stops.pop()?.time ?? 0) : 0)) });
    isHolding = isHold;
  }
  return stops;
}
