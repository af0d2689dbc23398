import type { Seconds } from "@dive/core";
import type { SimulatedDive, SimulatedSample } from "../../../emulator/simulation/simulated-dive.js";

/** The dive's samples, and those that the computer goes on recording at the surface. */
export function withSurfaceTime({ samples, interval }: SimulatedDive, seconds: Seconds): SimulatedSample[] {
  const afloat = samples.slice(-1).map((last) => ({ ...last, depth: 0 }));
  return [...samples, ...Array.from({ length: seconds / interval }, () => afloat).flat()];
}
