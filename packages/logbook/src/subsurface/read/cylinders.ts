import { AIR, type Gas, type GasUse, omitAbsent, type Tank } from "@dive/core";
import { ifPositive, isMix, rounded } from "../../format/values.js";
import { keep } from "../kept.js";
import type { Element } from "./element.js";

/** The gas change event whose flags hold the cylinder, from 1. */
const INDEXED_GAS_CHANGE = 25;

function readFraction(element: Element, name: string): number | undefined {
  const value = element.number(name, "%");
  if (value === undefined) return undefined;
  return value <= 1 && !element.text(name)?.includes("%") ? value : rounded(value / 100, 6);
}

/** A cylinder without `o2` holds air. One with an unreadable mix holds nobody knows what. */
function readMix(element: Element): Gas | undefined {
  const o2 = element.text("o2") === undefined ? 0 : readFraction(element, "o2");
  const he = element.text("he") === undefined ? 0 : readFraction(element, "he");
  if (o2 === undefined || he === undefined) return undefined;
  const mix = { o2: o2 === 0 ? AIR.o2 : o2, he };
  return isMix(mix) ? mix : element.unreadable("o2", "a mix that adds up to 100 % at most");
}

function readUse(cylinder: Element): GasUse | undefined {
  const use = cylinder.text("use")?.toLowerCase();
  return use === "diluent" || use === "oxygen" || use === "bailout" ? use : undefined;
}

/** A dive's cylinders as tanks and gases. Each has a gas of its own, so that a switch between equal mixes shows. */
export class Cylinders {
  readonly tanks: Tank[] = [];
  readonly gases: Gas[] = [];
  readonly keptFields: [string, string][] = [];
  /** How many of the tanks the file lists. The rest stand for transmitters or mixes without a cylinder. */
  readonly listed: number;

  /** `unknownMixes` numbers, from 1, the cylinders that lack `o2` because their mix is not known. */
  constructor(dive: Element, unknownMixes: ReadonlySet<number>) {
    for (const [index, cylinder] of dive.all("cylinder").entries()) {
      const use = readUse(cylinder);
      const isUnknown = unknownMixes.has(index + 1) && cylinder.text("o2") === undefined;
      const mix = isUnknown ? undefined : readMix(cylinder);
      this.tanks.push(
        omitAbsent({
          name: cylinder.text("description"),
          volume: ifPositive(cylinder.number("size", "l")),
          workPressure: ifPositive(cylinder.number("workpressure", "bar")),
          startPressure: ifPositive(cylinder.number("start", "bar")),
          endPressure: ifPositive(cylinder.number("end", "bar")),
          gas: mix && this.gases.push(omitAbsent({ ...mix, use })) - 1,
          use,
        }),
      );
      this.keptFields.push(...keep("cylinder", { ...cylinder.attributes, ...(use && { use: "" }) }, index));
    }
    dive.source.checkCount(this.tanks, dive.line);
    this.listed = this.tanks.length;
  }

  /** The gas breathed until the first switch. */
  firstGas(isRebreather: boolean): number | undefined {
    const diluent = isRebreather ? this.tanks.find(({ use }) => use === "diluent") : undefined;
    return (diluent ?? this.tanks[0])?.gas;
  }

  /** The gas that a `gaschange` event names. Old files give only its mix: O2 % + 65536 × He %. */
  gasOf(event: Element): number | undefined {
    const flagged = event.number("type") === INDEXED_GAS_CHANGE ? (event.number("flags") ?? 0) - 1 : -1;
    const cylinder = event.number("cylinder") ?? flagged;
    if (cylinder >= 0 && cylinder < this.listed) return this.tanks[cylinder]?.gas;

    const value = event.text("o2") === undefined ? ifPositive(event.number("value")) : undefined;
    const mix = value ? { o2: (value % 65536) / 100, he: Math.floor(value / 65536) / 100 } : readMix(event);
    if (!mix) return undefined;
    if (!isMix(mix)) return event.unreadable("value", "a mix");
    const distance = ({ o2, he }: Gas) => Math.max(Math.abs(o2 - mix.o2), Math.abs(he - mix.he));
    const exact = this.gases.findIndex((gas) => distance(gas) < 0.0005);
    // The event's percentages are whole, and the cylinder's need not be.
    const near = exact >= 0 ? exact : this.gases.findIndex((gas) => distance(gas) < 0.0095);
    if (near >= 0) return near;
    // Subsurface, too, adds a cylinder for a mix that is in none.
    const gas = this.gases.push(mix) - 1;
    this.tanks.push({ gas });
    event.source.checkCount(this.tanks, event.line);
    return gas;
  }

  /** Gives a function that finds the tank for each of one computer's pressure sensors. */
  sensorsOf(computer: Element): (sensor: number) => number {
    const mappings = computer.all("tanksensormapping");
    const tanks = new Map<number | undefined, number>();
    for (const mapping of mappings) {
      const cylinder = mapping.number("cylinderindex");
      if (cylinder !== undefined && this.tanks[cylinder]) tanks.set(mapping.number("sensorid"), cylinder);
    }
    return (sensor) => {
      if (mappings.length === 0 && sensor < this.listed && this.tanks[sensor]) return sensor;
      const tank = tanks.get(sensor) ?? this.tanks.push({}) - 1;
      computer.source.checkCount(this.tanks, computer.line);
      tanks.set(sensor, tank);
      return tank;
    };
  }
}
