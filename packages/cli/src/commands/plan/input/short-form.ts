import { type Gas, isDiveError, parseGas, SEA_LEVEL_PRESSURE } from "@dive/core";
import type { PlanLevel, PlanTank, TankRole } from "@dive/deco";
import { UsageError } from "../../../errors.js";
import type { SeriesDive } from "../dipplanner/dives.js";
import { CUBIC_FOOT, measure, PRESSURE, readDepth, readNumber, readTime } from "./quantities.js";

/** The flags that describe the gases of a dive given as `45m 25min`. */
export interface GasFlags {
  readonly gas?: readonly string[];
  readonly deco?: readonly string[];
  readonly travel?: readonly string[];
  readonly bailout?: readonly string[] | true;
  readonly setpoint?: string;
}

function readGas(text: string, flag: string): Gas {
  try {
    return parseGas(text);
  } catch (error) {
    throw isDiveError(error) ? new UsageError(`${flag}: ${error.message}`) : error;
  }
}

function readFill(parts: readonly string[], flag: string): Partial<PlanTank> {
  if (parts.length === 0) return {};
  const [size = "", fill = "", reserve, ...rest] = parts;
  const pressure = measure(fill, PRESSURE);
  // Cubic feet are the gas that the tank holds at this fill, not its water volume.
  const capacity = pressure
    ? measure(size, { cuft: (CUBIC_FOOT * SEA_LEVEL_PRESSURE) / pressure })
    : undefined;
  const volume = measure(size, { l: 1 }) ?? capacity;
  if (volume === undefined || pressure === undefined || rest.length > 0) {
    const expected = "a tank such as 32:12L:200bar:50bar or 32:77cuft:3000psi:1/3";
    throw new UsageError(`${flag}: expected ${expected}, got "${parts.join(":")}" after the mix`);
  }
  const reservePressure = reserve === undefined ? undefined : measure(reserve, PRESSURE);
  return {
    volume,
    pressure,
    reserve: reservePressure === undefined ? reserve : `${+reservePressure.toFixed(2)}b`,
  };
}

/** Reads `MIX[@DEPTH][:SIZE:FILL[:RESERVE]]`. */
function readTank(text: string, role: TankRole, flag: string): PlanTank {
  const [head = "", ...fill] = text.split(":");
  const [mix = "", ...depth] = head.split("@");
  const { o2, he } = readGas(mix, flag);
  const switchDepth = depth.length === 0 ? undefined : readDepth(depth.join("@"), flag);
  return { o2, he, role, switchDepth, ...readFill(fill, flag) };
}

function readTanks(values: readonly string[] | true | undefined, role: TankRole, flag: string): PlanTank[] {
  const texts = values === true ? [] : (values ?? []);
  return texts.flatMap((value) => value.split(",")).map((text) => readTank(text, role, flag));
}

export function readBottomTank({ gas = ["air"], setpoint }: GasFlags): PlanTank {
  const [text, ...more] = gas;
  if (text === undefined || more.length > 0)
    throw new UsageError("--gas is the one bottom gas; add others with --deco");
  return readTank(text, setpoint === undefined ? "bottom" : "diluent", "--gas");
}

export function readSetpoint({ setpoint }: GasFlags): number | undefined {
  return setpoint === undefined ? undefined : readNumber(setpoint, "--setpoint");
}

function readLevels(words: readonly string[], setpoint: number | undefined): PlanLevel[] {
  const levels: PlanLevel[] = [];
  for (let index = 0; index < words.length; index += 2) {
    const where = `Level ${index / 2 + 1}`;
    const depth = readDepth(words[index] ?? "", where);
    levels.push({ depth, time: readTime(words[index + 1] ?? "", where), tank: 0, setpoint });
  }
  return levels;
}

/** A level at the surface parts two dives, so that its time is spent on air and not on the bottom gas. */
export function shortFormDives(words: readonly string[], flags: GasFlags): SeriesDive[] {
  const levels = readLevels(words, readSetpoint(flags));
  const tanks = [
    readBottomTank(flags),
    ...readTanks(flags.travel, "travel", "--travel"),
    ...readTanks(flags.deco, "deco", "--deco"),
    ...readTanks(flags.bailout, "bailout", "--bailout"),
  ];
  let segments: PlanLevel[] = [];
  const dives: SeriesDive[] = [{ plan: { tanks, segments } }];
  for (const [index, level] of levels.entries()) {
    if (level.depth > 0) {
      segments.push(level);
      continue;
    }
    if (segments.length === 0 || index === levels.length - 1) {
      throw new UsageError(`Level ${index + 1}: a surface interval needs a dive before it and one after`);
    }
    segments = [];
    dives.push({ plan: { tanks, segments }, surfaceInterval: level.time });
  }
  return dives;
}
