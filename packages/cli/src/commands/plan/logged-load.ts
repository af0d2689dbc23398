import { Depth, type Dive, isDiveError, type UnitSystem } from "@dive/core";
import { decoModelName, type Replay, replayInLog } from "@dive/deco";
import type { Fact } from "../../terminal/dive-details.js";
import { readGradientFactors } from "./input/quantities.js";

/** What `dive show` says of a dive's ceiling and oxygen load. */
export interface LoggedLoad {
  readonly facts: readonly Fact[];
  readonly ceiling?: readonly { readonly time: number; readonly depth: number }[];
}

/** The factors that the computer dived with, where it says so. */
function loggedFactors({ fields }: Dive) {
  const [, low, high] = /GF\D{0,2}(\d{1,3})\s*\/\s*(\d{1,3})/i.exec(fields["Deco model"] ?? "") ?? [];
  const [gfLow, gfHigh] = [Number(low) / 100, Number(high) / 100];
  return gfLow >= 0.05 && gfLow <= gfHigh && gfHigh <= 1 ? { gfLow, gfHigh } : {};
}

function factsOf(replay: Replay, units: UnitSystem): Fact[] {
  const ceiling =
    replay.maxCeiling > 0 ? `down to ${Depth.fromMeters(replay.maxCeiling).format(units)}` : "none";
  return [
    ["Ceiling", `${ceiling}, calculated with ${decoModelName(replay.settings)}`],
    ["Oxygen", `CNS ${Math.ceil(replay.cns * 100)} %, ${Math.ceil(replay.otu)} OTU, calculated`],
    ...replay.warnings.map(({ message }): Fact => ["Note", message]),
  ];
}

export function loggedLoad(dive: Dive, log: readonly Dive[], units: UnitSystem, gf?: string): LoggedLoad {
  const factors = gf === undefined ? loggedFactors(dive) : readGradientFactors(gf, "--gf");
  if (dive.samples.length === 0) return { facts: [] };
  try {
    const replay = replayInLog(dive, log, { ...factors, tts: false, displayUnits: units });
    const ceiling = replay.samples.map(({ time, ceiling: depth }) => ({ time, depth }));
    return { facts: factsOf(replay, units), ceiling };
  } catch (error) {
    if (!isDiveError(error)) throw error;
    return { facts: [["Ceiling", `unknown. ${error.message}`]] };
  }
}
