import { type Gas, omitAbsent, type Tank } from "@dive/core";
import type { UddfDive, UddfTankData, UddfWaypoint } from "../../schema/elements.js";
import type { Link } from "../definitions.js";
import { type Context, linksOf, tankDataOf } from "./context.js";
import { readMix } from "./linked.js";
import { isTankReading, toLiters, toTankBar, trimmed } from "./units.js";

/** Where one of a dive's tanks comes from. */
export interface TankSource {
  /** Absent for a pressure curve that has no `<tankdata>`. */
  readonly element?: UddfTankData;
  /** The keys of the pressure curves that are this tank's. */
  readonly curves: string[];
  /** The id of the diver's `<tank>`. */
  readonly equipmentId?: string;
}

export interface Cylinders {
  readonly gases: Gas[];
  readonly mixIds: string[];
  readonly tanks: Tank[];
  readonly sources: TankSource[];
  readonly gasOfMix: ReadonlyMap<string, number>;
  readonly tankOfCurve: ReadonlyMap<string, number>;
}

/** A curve is known by its `ref`, or else by its place in the waypoint. No trimmed ref starts with a space. */
export function curveKey(ref: string | undefined, position: number): string {
  return ref?.trim() || (position === 0 ? " 0" : ` ${position}`);
}

/** Gases count in the order of the dive's own links, then of its tanks, then of its switches. */
function readGases(links: readonly Link[], { definitions, quirks, remarks }: Context) {
  const gases: Gas[] = [];
  const gasOfMix = new Map<string, number>();
  for (const mix of definitions.follow("mix", links)) {
    const id = mix.id?.trim() ?? "";
    if (gasOfMix.has(id)) continue;
    const gas = readMix(mix, remarks);
    if (!gas) {
      remarks.warn("unreadable-value", `The mix "${id}" states no oxygen, and was left out`);
      continue;
    }
    gasOfMix.set(id, gases.length);
    gases.push(quirks.diluentsByName && /^CC\d$/.test(mix.name ?? "") ? { ...gas, use: "diluent" } : gas);
  }
  return { gases, gasOfMix, mixIds: [...gasOfMix.keys()] };
}

function curvesOf(waypoints: readonly UddfWaypoint[], zeroCounts: boolean): Set<string> {
  const curves = new Set<string>();
  for (const { tankpressure } of waypoints) {
    tankpressure?.forEach(({ ref, value }, position) => {
      if (value !== undefined && (isTankReading(value) || (zeroCounts && value === 0)))
        curves.add(curveKey(ref, position));
    });
  }
  return curves;
}

/** A `<tankdata>` whose only figure is a pressure of 0 is an unused slot, or just names a gas. */
export function describesTank(element: UddfTankData, { definitions }: Pick<Context, "definitions">): boolean {
  const { link, tankvolume = 0, tankpressurebegin, tankpressureend = 0 } = element;
  if (tankvolume > 0 || isTankReading(tankpressurebegin ?? 0) || isTankReading(tankpressureend)) return true;
  if (definitions.follow("tank", link).length > 0) return true;
  return tankpressurebegin === undefined && definitions.follow("mix", link).length > 0;
}

/** Gives each curve to the tank that its ref names, or that its number points at, or else to a new tank. */
function assignCurves(
  curves: ReadonlySet<string>,
  slots: readonly TankSource[],
  context: Context,
): TankSource[] {
  const named = new Map<string | undefined, TankSource>();
  for (const slot of slots.toReversed()) {
    for (const { ref } of slot.element?.link ?? []) named.set(trimmed(ref), slot);
  }
  for (const slot of slots) named.set(trimmed(slot.element?.id), slot);
  const isTank = ({ element }: TankSource) => element !== undefined && describesTank(element, context);
  const numberOf = (curve: string) =>
    Number(/(?<!\d)\d{1,3}$/.exec(curve)?.[0] ?? 0) - (curve.startsWith(" ") ? 0 : 1);

  const unnamed = [...curves].filter((curve) => !named.get(curve)?.curves.push(curve));
  const unnumbered = unnamed
    .sort((first, second) => numberOf(first) - numberOf(second))
    .filter((curve) => {
      const slot = slots[numberOf(curve)];
      const free =
        slot && (slot.curves.length === 0 || curve.startsWith(" ")) && (isTank(slot) || !slot.element?.link);
      return !(free && slot.curves.push(curve));
    });
  const spare = slots.filter((slot) => slot.curves.length === 0 && isTank(slot));
  // With more spare tanks than curves, there is no telling which tank a curve is from.
  const paired = spare.length === unnumbered.length;
  if (paired) for (const [index, curve] of unnumbered.entries()) spare[index]?.curves.push(curve);
  const tanks = slots.filter((slot) => slot.curves.length > 0 || isTank(slot));
  return paired ? tanks : [...tanks, ...unnumbered.map((curve) => ({ curves: [curve] }))];
}

function readTank(
  { element, curves }: TankSource,
  gasOfMix: ReadonlyMap<string, number>,
  context: Context,
): Tank {
  const { definitions, remarks } = context;
  const links = element ? (element.link ?? []) : curves.map((ref) => ({ ref }));
  const [owned] = definitions.follow("tank", links);
  return omitAbsent({
    name: trimmed(owned?.name),
    volume: toLiters(element?.tankvolume, remarks) ?? toLiters(owned?.tankvolume, remarks),
    workPressure: toTankBar(element?.tankworkingpressure, remarks),
    startPressure: toTankBar(element?.tankpressurebegin, remarks),
    endPressure: toTankBar(element?.tankpressureend, remarks),
    gas: links.flatMap(({ ref }) => gasOfMix.get(ref?.trim() ?? "") ?? [])[0],
  });
}

export function switchesOf(waypoints: readonly UddfWaypoint[]): Link[] {
  const switches: Link[] = [];
  for (const { switchmix } of waypoints) if (switchmix) switches.push(switchmix);
  return switches;
}

export function readCylinders(
  element: UddfDive,
  waypoints: readonly UddfWaypoint[],
  context: Context,
): Cylinders {
  const tankData = tankDataOf(element);
  const links = [...linksOf(element), ...tankData.flatMap(({ link = [] }) => link), ...switchesOf(waypoints)];
  const { gases, gasOfMix, mixIds } = readGases(links, context);
  const slots = tankData.map((data) => ({
    element: data,
    curves: [],
    equipmentId: context.definitions.follow("tank", data.link)[0]?.id?.trim(),
  }));
  const sources = assignCurves(curvesOf(waypoints, !context.quirks.zeroPressure), slots, context);
  const used = new Set(sources.map((source) => source.element));
  if (tankData.some((data) => !used.has(data) && !data.link)) context.remarks.correct("unused-tank");
  return {
    gases,
    mixIds,
    tanks: sources.map((source) => readTank(source, gasOfMix, context)),
    sources,
    gasOfMix,
    tankOfCurve: new Map(
      sources.flatMap(({ curves }, tank) => curves.map((curve) => [curve, tank] as const)),
    ),
  };
}
