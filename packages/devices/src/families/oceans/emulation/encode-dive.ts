import { wallClockToSeconds } from "@dive/core";
import type { SimulatedDive, SimulatedSample } from "../../../emulator/simulation/simulated-dive.js";
import { FLAG, MODE } from "../lines.js";

/** Real dives often have higher bits set, whose meaning is not known. */
const UNKNOWN_FLAG = 0x1000;
/** Seconds at the surface between the two descents of a freedive. */
const PAUSE = 25;

const centimeters = (meters: number) => Math.round(meters * 100);

function flagsOf(dive: SimulatedDive, sample: SimulatedSample, index: number): number {
  const isLate = sample.time > dive.duration * 0.7;
  const isShallow = sample.depth > 3 && sample.depth < 6;
  const wasMarked = dive.samples[index - 1]?.event === "bookmark";
  return (
    UNKNOWN_FLAG |
    (sample.event === "bookmark" ? FLAG.pingSent : 0) |
    (wasMarked ? FLAG.pingReceived | FLAG.backlight : 0) |
    (sample.stopDepth > 0 ? FLAG.decoStop : 0) |
    (dive.mode === "oc" && isLate && isShallow ? FLAG.safetyStop : 0) |
    (dive.number % 4 === 0 && isLate ? FLAG.batteryLow : 0)
  );
}

function descent(dive: SimulatedDive, firstFlag: number): string[] {
  return dive.samples.map((sample, index) => {
    const ends = (index === 0 ? firstFlag : 0) | (index === dive.samples.length - 1 ? FLAG.ended : 0);
    return `  ${centimeters(sample.depth)},${Math.round(sample.temperature)},${flagsOf(dive, sample, index) | ends}`;
  });
}

export function encodeDive(dive: SimulatedDive): Uint8Array {
  const isFreedive = dive.mode === "freedive";
  const mode = isFreedive ? MODE.freedive : MODE.scuba;
  const oxygen = Math.round((dive.gases[0]?.o2 ?? 0) * 100);
  const lines = [
    `divelog v1,${dive.interval}s/sample`,
    ` dive ${dive.number},${mode},${oxygen},${wallClockToSeconds(dive.start)}`,
    ...descent(dive, FLAG.started),
    ...(isFreedive ? [` continue 120,${PAUSE}`, ...descent(dive, FLAG.resumed)] : []),
    ` enddive ${centimeters(dive.maxDepth)},${isFreedive ? 2 * dive.duration + PAUSE : dive.duration}`,
    "endlog",
  ];
  return new TextEncoder().encode(`${lines.join("\n")}\n`);
}
