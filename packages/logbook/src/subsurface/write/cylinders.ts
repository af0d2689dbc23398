import type { Dive, Gas, Tank } from "@dive/core";
import { ifKnown } from "../../format/values.js";
import { restore } from "../kept.js";
import { type Attributes, amount, percent, tag } from "./markup.js";

/** Subsurface has no gas without a cylinder, and no cylinder without a gas. */
export interface Cylinder {
  readonly tank: Tank;
  readonly mix?: Gas;
}

/** The dive's tanks in order, then a cylinder for each gas that is in none of them. */
export function cylindersOf({ tanks, gases, mode }: Dive): Cylinder[] {
  // On open circuit with one gas, there is nothing else that a tank could hold.
  const onlyGas =
    gases.length === 1 && mode !== "ccr" && tanks.every(({ gas }) => gas === undefined) ? 0 : undefined;
  const linked = tanks.map((tank): Tank => ({ ...tank, gas: tank.gas ?? onlyGas }));
  const inTanks = new Set(linked.map(({ gas }) => gas));
  const bare = gases.flatMap((_, gas): Tank[] => (inTanks.has(gas) ? [] : [{ gas }]));
  return [...linked, ...bare].map((tank) => ({ tank, mix: ifKnown(tank.gas, (gas) => gases[gas]) }));
}

export function mixAttributes(mix: Gas | undefined): Attributes {
  return mix ? { o2: percent(mix.o2), he: mix.he > 0 ? percent(mix.he) : undefined } : {};
}

export function writeCylinder({ tank, mix }: Cylinder, index: number, fields: Dive["fields"]): string {
  const use = tank.use ?? mix?.use;
  return tag("cylinder", {
    size: amount(tank.volume, "l"),
    workpressure: amount(tank.workPressure, "bar"),
    description: tank.name,
    ...mixAttributes(mix),
    start: amount(tank.startPressure, "bar"),
    end: amount(tank.endPressure, "bar"),
    ...restore("cylinder", fields, index),
    ...((use === "diluent" || use === "oxygen") && { use }),
  });
}
