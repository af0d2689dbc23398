import { type Bar, type Dive, depthToPressure, type Fraction } from "@dive/core";

/** NOAA's limits for a single exposure: ppO2 in bar, and minutes. */
const CNS_LIMITS = [
  [0.5, 870],
  [0.6, 720],
  [0.7, 570],
  [0.8, 450],
  [0.9, 360],
  [1.0, 300],
  [1.1, 240],
  [1.2, 210],
  [1.3, 180],
  [1.4, 150],
  [1.5, 120],
  [1.6, 45],
] as const;
const HARMLESS_PPO2: Bar = 0.5;

function minutesAllowed(ppO2: Bar): number {
  const above = CNS_LIMITS.findIndex(([limit]) => limit >= ppO2);
  const [low, high] = [CNS_LIMITS[above - 1], CNS_LIMITS[above]];
  // Beyond the table, the time goes on shrinking by the factor of its last step.
  if (!low || !high) return Math.max(1, 45 * (45 / 120) ** ((ppO2 - 1.6) / 0.1));
  return low[1] + ((high[1] - low[1]) * (ppO2 - low[0])) / (high[0] - low[0]);
}

/** The oxygen load of this dive alone, from its profile. Absent where what was breathed is not known. */
export function oxygenLoad(dive: Dive): { readonly cns: Fraction; readonly otu: number } | undefined {
  let gas = dive.gases[0];
  let { mode } = dive;
  let loopPpO2: Bar | undefined;
  let last = { time: 0, depth: 0 };
  let load: { cns: Fraction; otu: number } | undefined;
  for (const sample of dive.samples) {
    const { time, depth } = sample;
    if (depth !== undefined) {
      const openPpO2 = gas && gas.o2 * depthToPressure((depth + last.depth) / 2, dive);
      const ppO2 = mode === "ccr" || mode === "scr" ? loopPpO2 : openPpO2;
      const minutes = (time - last.time) / 60;
      if (ppO2 !== undefined) load ??= { cns: 0, otu: 0 };
      if (load && ppO2 !== undefined && ppO2 > HARMLESS_PPO2) {
        load.cns += minutes / minutesAllowed(ppO2);
        load.otu += minutes * ((ppO2 - HARMLESS_PPO2) / HARMLESS_PPO2) ** 0.83;
      }
      last = { time, depth };
    }
    if (sample.gas !== undefined) gas = dive.gases[sample.gas];
    mode = sample.mode ?? mode;
    loopPpO2 = sample.ppO2 ?? sample.setpoint ?? loopPpO2;
  }
  return load;
}
