import { type Bar, depthToPressure, type Gas, type Meters, pressureToDepth } from "@dive/core";
import { potency } from "../gas/narcosis.js";
import type { Source, SwitchReason } from "./diver.js";
import type { DecoSettings } from "./settings.js";
import { SAME_DEPTH, stopAtOrAbove } from "./stop-depths.js";

/** Divers reckon 10 m to the bar, which makes oxygen at 6 m 1.6 bar. In real sea water it is up to 2 % more. */
export const PPO2_ALLOWANCE = 1.02;

export interface Switch {
  readonly source: Source;
  readonly depth: Meters;
  readonly reason: SwitchReason;
}

export function depthOfPpO2(gas: Gas, ppO2: Bar, settings: DecoSettings): Meters {
  return pressureToDepth(ppO2 / gas.o2, settings);
}

/** Whether a mix gives less than `least` at a depth. What is as rich as the air at the surface never does. */
export function isHypoxic(ppO2: Bar, least: Bar, { surfacePressure }: DecoSettings): boolean {
  return ppO2 < Math.min(least, 0.205 * surfacePressure) - 1e-9;
}

export function isBreathable(gas: Gas, depth: Meters, settings: DecoSettings): boolean {
  const least = Math.max(settings.minPpO2, settings.absoluteMinPpO2);
  return !isHypoxic(gas.o2 * depthToPressure(depth, settings), least, settings);
}

/** The deepest stop at which a source keeps a ppO2 and the END limit. */
export function deepestSwitch(source: Source, ppO2: Bar, settings: DecoSettings): Switch {
  const limit = Math.min(ppO2, settings.absoluteMaxPpO2) * PPO2_ALLOWANCE;
  const byOxygen = stopAtOrAbove(depthOfPpO2(source.gas, limit, settings), settings);
  const narcotic = depthToPressure(settings.maxEnd, settings) / potency(source.gas, settings.narcotic);
  const byNarcosis = pressureToDepth(narcotic, settings);
  if (byOxygen <= byNarcosis + SAME_DEPTH) return { source, depth: byOxygen, reason: "max-ppo2" };
  return { source, depth: stopAtOrAbove(byNarcosis, settings), reason: "max-end" };
}

/** Orders by mix alone, so that the order of tanks does not matter: most oxygen first, then most helium. */
export function richerFirst(first: Gas, second: Gas): number {
  return second.o2 - first.o2 || second.he - first.he;
}

/** The switches worth making from `current`, deepest first: each is to a richer gas than the one before. */
export function worthwhile(candidates: readonly Switch[], current: Gas, settings: DecoSettings): Switch[] {
  const switches: Switch[] = [];
  let reach = settings.lastStop - 2 * SAME_DEPTH;
  const sorted = candidates.toSorted(
    (a, b) =>
      b.source.gas.o2 - a.source.gas.o2 || b.depth - a.depth || richerFirst(a.source.gas, b.source.gas),
  );
  for (const candidate of sorted) {
    if (candidate.source.gas.o2 <= current.o2 || candidate.depth <= reach + SAME_DEPTH) continue;
    switches.unshift(candidate);
    reach = candidate.depth;
  }
  return switches;
}
