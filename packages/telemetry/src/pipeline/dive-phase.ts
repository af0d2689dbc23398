import { type Dive, DiveError, isWallClock, type UnitSystem } from "@dive/core";
import { pluginError, valueFrom } from "../plugin/guard.js";
import type { ConfiguredPlugin } from "../plugin/plugin.js";
import { carryForward } from "./carry-forward.js";
import type { TelemetryDive, TelemetrySample } from "./telemetry-dive.js";

/** A plugin that changes the dive in place then throws, and cannot spoil it for the next one. */
function freeze<Value>(value: Value): Value {
  if (typeof value !== "object" || value === null || Object.isFrozen(value) || ArrayBuffer.isView(value))
    return value;
  Object.freeze(value);
  if (Array.isArray(value)) value.forEach(freeze);
  else for (const key in value) freeze(value[key]);
  return value;
}

function sampleFault(
  sample: TelemetrySample | undefined,
  previous: TelemetrySample | undefined,
): string | undefined {
  if (typeof sample?.time !== "number" || typeof sample.depth !== "number") return "lacks a time or a depth";
  if (!Number.isInteger(sample.time) || sample.time < 0)
    return `has the time ${sample.time}, not whole seconds from 0`;
  if (previous && sample.time <= previous.time) return "is not later than the one before";
  for (const key in sample) {
    const value: unknown = sample[key as keyof TelemetrySample];
    if (typeof value === "number" && !Number.isFinite(value)) return "holds a number that is not finite";
  }
  return undefined;
}

/** `checked` is a dive whose samples are known to be sound. */
function diveFault(dive: TelemetryDive | undefined, checked?: TelemetryDive): string | undefined {
  if (!dive || !Array.isArray(dive.samples) || !Array.isArray(dive.gases))
    return "lacks its samples or gases";
  if (dive.displayUnits !== "metric" && dive.displayUnits !== "imperial")
    return "has units other than metric or imperial";
  if (![undefined, "psi", "bar"].includes(dive.pressureUnit))
    return "has a pressure unit other than psi or bar";
  if (!Number.isInteger(dive.timeOffset ?? 0)) return "has a time offset that is not whole seconds";
  if (dive.start !== undefined && !isWallClock(dive.start)) return "has a start that is no time";
  if (dive.samples === checked?.samples) return undefined;
  for (let index = 0; index < dive.samples.length; index++) {
    const fault = sampleFault(dive.samples[index], dive.samples[index - 1]);
    if (fault) return `has a sample, number ${index + 1}, that ${fault}`;
  }
  return undefined;
}

function prepare(dive: Dive, units: UnitSystem | undefined): TelemetryDive {
  const prepared = {
    // A copy is frozen, never the caller's dive.
    ...structuredClone({ ...dive, samples: [] }),
    samples: carryForward(dive).filter(({ time }) => !(time < 0)),
    displayUnits: units ?? dive.displayUnits ?? "metric",
  };
  const fault = prepared.samples.length === 0 ? "has no depth profile" : diveFault(prepared);
  if (fault) throw new DiveError("invalid-input", `The dive ${fault}`);
  return freeze(prepared);
}

/** Completes a dive's samples, and hands it through the dive plugins in order. */
export function runDivePhase(
  source: Dive,
  units: UnitSystem | undefined,
  plugins: readonly ConfiguredPlugin[],
) {
  let dive = prepare(source, units);
  for (const plugin of plugins) {
    if (plugin.phase !== "dive") continue;
    const changed = valueFrom(plugin.id, () => plugin.transform(dive));
    const fault =
      diveFault(changed, dive) ?? (changed.samples.length === 0 ? "has no samples left" : undefined);
    if (fault) throw pluginError(plugin.id, `returned a dive that ${fault}`);
    dive = freeze(changed);
  }
  return dive;
}
