import {
  type Bar,
  depthToPressure,
  type Gas,
  type Liters,
  type Meters,
  SEA_LEVEL_PRESSURE,
  type Seconds,
} from "@dive/core";
import { Fields } from "../input/fields.js";
import {
  CONSUMPTION,
  DEPTH,
  describeValue,
  invalid,
  TANK_PRESSURE,
  TANK_VOLUME,
  TIME,
  within,
} from "../input/ranges.js";
import { type Environment, surroundingsOf } from "./environment.js";
import { nitrogenOf, readMix } from "./mix.js";

/** A cylinder with a mix in it. */
export interface FilledTank extends Pick<Gas, "o2" | "he"> {
  /** Water volume in litres. */
  readonly volume: Liters;
  /** In bar. */
  readonly pressure: Bar;
}

/** The gas constant times 15 °C, in L·bar/mol. */
const RT = 0.0831451 * 288.15;

function vanDerWaals(gas: Gas) {
  const mixed = (o2: number, n2: number, he: number) =>
    (gas.o2 * Math.sqrt(o2) + nitrogenOf(gas) * Math.sqrt(n2) + gas.he * Math.sqrt(he)) ** 2;
  return { a: mixed(1.382, 1.37, 0.0346), b: mixed(0.03186, 0.0387, 0.0238) };
}

function pressureOf(gas: Gas, molesPerLiter: number): Bar {
  const { a, b } = vanDerWaals(gas);
  return (molesPerLiter * RT) / (1 - molesPerLiter * b) - a * molesPerLiter ** 2;
}

function molesPerLiter(gas: Gas, pressure: Bar): number {
  const { a, b } = vanDerWaals(gas);
  let moles = pressure / RT;
  // Newton's method. Far above the gases' critical temperatures the curve is nearly straight.
  for (let round = 0; round < 10; round++) {
    const free = 1 - moles * b;
    moles -= ((moles * RT) / free - a * moles ** 2 - pressure) / (RT / free ** 2 - 2 * a * moles);
  }
  return moles;
}

export function contentsOf(gas: Gas, volume: Liters, pressure: Bar): Liters {
  return (volume * molesPerLiter(gas, pressure)) / molesPerLiter(gas, SEA_LEVEL_PRESSURE);
}

export function pressureHolding(gas: Gas, volume: Liters, contents: Liters): Bar {
  return pressureOf(gas, (contents * molesPerLiter(gas, SEA_LEVEL_PRESSURE)) / volume);
}

export function readFilledTank(fields: Fields): FilledTank {
  const volume = fields.number("volume", TANK_VOLUME);
  return { ...readMix(fields), volume, pressure: fields.number("pressure", TANK_PRESSURE) };
}

/**
 * The litres at one atmosphere that a tank holds, by Van der Waals at 15 °C.
 *
 * @example
 * tankContents({ o2: 0.21, he: 0, volume: 12, pressure: 200 }); // 2423
 */
export function tankContents(tank: FilledTank): Liters {
  const filled = readFilledTank(new Fields(tank, "tank"));
  return contentsOf(filled, filled.volume, filled.pressure);
}

/** The pressure in bar that is left after taking litres from a tank. Taking more than it holds is refused. */
export function pressureAfterUse(tank: FilledTank, used: Liters): Bar {
  const contents = tankContents(tank);
  within(used, { min: 0, max: contents, unit: "L, what the tank holds" }, "used");
  return pressureHolding(readMix(new Fields(tank)), tank.volume, contents - used);
}

export function reserveOf(tank: FilledTank, rule: unknown, field: string): Liters {
  const text = typeof rule === "string" ? rule.trim().toLowerCase() : "";
  const bar = Number(/^(\d+(?:\.\d+)?) ?b(?:ar)?$/.exec(text)?.[1]);
  if (bar <= TANK_PRESSURE.max) return contentsOf(tank, tank.volume, bar);
  const parts = Number(/^1\/(\d+)$/.exec(text)?.[1]);
  if (parts >= 2) return contentsOf(tank, tank.volume, tank.pressure) * (1 - 2 / parts);
  throw invalid(
    field,
    `expected a pressure such as "50b" or a share such as "1/3", got ${describeValue(rule)}`,
  );
}

/**
 * The litres that must remain under a rule. `"50b"` keeps what the tank holds at 50 bar. `"1/3"` allows a third
 * for the way in and a third for the way out, so `"1/6"` keeps two thirds.
 */
export function tankReserve(tank: FilledTank, rule: string): Liters {
  return reserveOf(readFilledTank(new Fields(tank, "tank")), rule, "rule");
}

/** A straight line in a dive profile. */
export interface Stretch {
  /** Metres at the start. */
  readonly fromDepth: Meters;
  /** Metres at the end. */
  readonly toDepth: Meters;
  /** Seconds that it takes. */
  readonly time: Seconds;
}

export function readStretch(fields: Fields): Stretch {
  return {
    fromDepth: fields.number("fromDepth", DEPTH),
    toDepth: fields.number("toDepth", DEPTH),
    time: fields.number("time", TIME),
  };
}

/** The litres breathed on open circuit over a stretch, at a surface consumption in L/min. */
export function gasUsed(stretch: Stretch, consumption: number, environment: Environment = {}): Liters {
  const { fromDepth, toDepth, time } = readStretch(new Fields(stretch, "stretch"));
  const pressure = depthToPressure((fromDepth + toDepth) / 2, surroundingsOf(environment));
  return (pressure * time * within(consumption, CONSUMPTION, "consumption")) / 60;
}
