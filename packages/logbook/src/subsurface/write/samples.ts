import type { Sample } from "@dive/core";
import { ifKnown } from "../../format/values.js";
import { type Attributes, amount, minutes, tag, whole } from "./markup.js";

const MAX_CELLS = 6;

function measurements(sample: Sample): Attributes {
  const attributes: Attributes = { temp: amount(sample.temperature, "C") };
  for (const { tank, pressure } of sample.pressures ?? [])
    attributes[`pressure${tank}`] = amount(pressure, "bar");
  attributes.ndl = minutes(sample.ndl);
  attributes.tts = minutes(sample.tts);
  attributes.rbt = minutes(sample.rbt);
  attributes.cns = ifKnown(sample.cns, (fraction) => `${whole(fraction * 100)}%`);
  for (const [index, ppO2] of sample.cells?.slice(0, MAX_CELLS).entries() ?? []) {
    attributes[`sensor${index + 1}`] = amount(ppO2, "bar");
  }
  attributes.dc_supplied_ppo2 = amount(sample.ppO2, "bar");
  attributes.po2 = amount(sample.setpoint, "bar");
  attributes.heartbeat = whole(sample.heartRate);
  attributes.bearing = whole(sample.bearing);
  return attributes;
}

/**
 * Subsurface carries a stop forward until it is told otherwise. Many computers never tell: they go back to an
 * NDL, or they repeat the stop on every sample and then fall silent.
 */
function stopWriter(): (sample: Sample, previous: Sample | undefined) => Attributes | undefined {
  let inDeco = false;
  let isRepeated = false;
  return ({ depth, stopDepth, stopTime, stopKind, ndl }, previous) => {
    const wasInDeco = inDeco;
    if (stopDepth === undefined && stopTime === undefined) {
      if (!inDeco || !(ndl || (isRepeated && depth !== undefined))) return undefined;
      inDeco = false;
      return { in_deco: 0, stoptime: minutes(0), stopdepth: amount(0, "m") };
    }
    inDeco = stopKind === undefined && (stopDepth ?? stopTime ?? 0) > 0;
    isRepeated ||=
      inDeco && wasInDeco && stopDepth === previous?.stopDepth && stopTime === previous?.stopTime;
    const flag = inDeco === wasInDeco ? undefined : Number(inDeco);
    return { in_deco: flag, stoptime: minutes(stopTime), stopdepth: amount(stopDepth, "m") };
  };
}

/** Subsurface would draw a sample without a depth as a step, so its values wait for the next depth. */
export function writeSamples(samples: readonly Sample[]): string {
  const stopAttributes = stopWriter();
  const lines: string[] = [];
  let waiting: Attributes = {};
  for (const [index, sample] of samples.entries()) {
    for (const attributes of [measurements(sample), stopAttributes(sample, samples[index - 1])]) {
      for (const name in attributes) {
        if (attributes[name] !== undefined) waiting[name] = attributes[name];
      }
    }
    const isLastChance = index === samples.length - 1 && Object.keys(waiting).length > 0;
    if (sample.depth === undefined && !isLastChance) continue;
    lines.push(tag("sample", { time: minutes(sample.time), depth: amount(sample.depth, "m"), ...waiting }));
    waiting = {};
  }
  return lines.join("");
}
