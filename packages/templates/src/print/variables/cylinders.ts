import {
  type Dive,
  type Gas,
  gasName,
  SEA_LEVEL_PRESSURE,
  type Tank,
  type TankUse,
  Volume,
} from "@dive/core";
import { type Formats, optional } from "./formats.js";

const NUMBERED_CYLINDERS = 8;

interface Cylinder extends TankUse {
  readonly tank: Tank;
  readonly gas: Gas | undefined;
  readonly used: boolean;
}

/** `air`, `EAN32`, `oxygen` or `(18/45)`. */
const mixName = /* @__PURE__ */ optional((gas: Gas) => {
  const name = gasName(gas);
  if (name.includes("/")) return `(${name})`;
  return name.startsWith("EAN") ? name : name.toLowerCase();
});

/** The gases that samples switch to; where none does, all of them. */
function breathedGases(dive: Dive): Set<number> {
  const breathed = new Set<number>();
  for (const { gas } of dive.samples) if (gas !== undefined) breathed.add(gas);
  return breathed.size > 0 ? breathed : new Set(dive.gases.keys());
}

/** The tanks, then a bare cylinder for each gas that is in none, since templates know gases only so. */
function cylindersOf(dive: Dive, uses: readonly TankUse[]): Cylinder[] {
  const breathed = breathedGases(dive);
  const gasOf = (tank: Tank) => tank.gas ?? (dive.gases.length === 1 ? 0 : undefined);
  const tanks = dive.tanks.map((tank, index) => {
    const use = uses[index] ?? {};
    const gas = gasOf(tank);
    const fell = use.endPressure !== undefined && (use.startPressure ?? 0) > use.endPressure;
    const used = fell || dive.tanks.length === 1 || (gas !== undefined && breathed.has(gas));
    return { ...use, tank, gas: gas === undefined ? undefined : dive.gases[gas], used };
  });
  const linked = new Set(dive.tanks.map(gasOf));
  const bare = dive.gases.flatMap((gas, index) =>
    linked.has(index) ? [] : { tank: {}, gas, used: breathed.has(index) },
  );
  return [...tanks, ...bare];
}

/** An imperial size is the gas held at working pressure: an AL80 is 80cuft, not 0.39. */
function sizeOf({ volume, workPressure }: Tank, format: Formats): string {
  if (volume === undefined) return "";
  if (format.metric || !workPressure) return `${format.number(volume, 1)}L`;
  return `${format.number(Volume.fromLiters((volume * workPressure) / SEA_LEVEL_PRESSURE).cubicFeet, 0)}cuft`;
}

function pressureRange({ startPressure, endPressure }: TankUse, format: Formats): string {
  if (startPressure === undefined && endPressure === undefined) return "";
  const known = (bar: number | undefined) => format.barePressure(bar) || "?";
  return `${known(startPressure)} - ${known(endPressure)}${format.unit.pressure}`;
}

function summaryOf(cylinder: Cylinder, format: Formats): string {
  const { tank, gas } = cylinder;
  const parts = [
    tank.name ?? "unknown",
    sizeOf(tank, format),
    format.pressure(tank.workPressure),
    pressureRange(cylinder, format),
    mixName(gas),
  ];
  return parts.filter(Boolean).join(", ");
}

function cylinderObject(cylinder: Cylinder, format: Formats) {
  const { tank, gas } = cylinder;
  const [o2, he] = gas ? [Math.round(gas.o2 * 100), Math.round(gas.he * 100)] : [];
  return {
    description: tank.name ?? "",
    size: sizeOf(tank, format),
    waterVolume: format.volume(tank.volume),
    workingPressure: format.pressure(tank.workPressure),
    startPressure: format.pressure(cylinder.startPressure),
    endPressure: format.pressure(cylinder.endPressure),
    gasMix: gas ? gasName(gas).toUpperCase() : "",
    gasO2: o2,
    gasHe: he,
    gasN2: o2 === undefined || he === undefined ? undefined : 100 - o2 - he,
    used: cylinder.used,
  };
}

export function cylinderVariables(dive: Dive, uses: readonly TankUse[], format: Formats) {
  const cylinders = cylindersOf(dive, uses);
  const used = cylinders.filter((cylinder) => cylinder.used);
  const summaries = cylinders.map((cylinder) => summaryOf(cylinder, format));
  const distinct = (names: readonly string[]) => [...new Set(names.filter(Boolean))];
  return {
    gas: distinct(used.map(({ tank, gas }) => `${tank.name ?? ""} ${mixName(gas)}`.trim())).join(" / "),
    mixes: distinct(used.map(({ gas }) => (gas ? gasName(gas) : ""))),
    cylinders: summaries.map((summary) => ({ _text: summary, description: summary })),
    cylinderObjects: cylinders.map((cylinder) => cylinderObject(cylinder, format)),
    getCylinder: used.map(({ tank }) => tank.name ?? ""),
    startPressure: used.map(({ startPressure }) => format.pressure(startPressure)),
    endPressure: used.map(({ endPressure }) => format.pressure(endPressure)),
    firstGas: used.map(({ gas }) => mixName(gas)),
    ...Object.fromEntries(
      summaries.slice(0, NUMBERED_CYLINDERS).map((text, index) => [`cylinder${index}`, text]),
    ),
  };
}
